#!/usr/bin/env bash
# Installs what is missing, then compiles and runs a program: scripts/run-example.sh [FILE [ARGUMENT ...]]
set -euo pipefail
source "$(dirname "$0")/lib/install.sh"

need_clang
install_missing
exec "$oric" run "${1:-$root/examples/hello.arc}" -- "${@:2}"
