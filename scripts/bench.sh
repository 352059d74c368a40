#!/usr/bin/env bash
# Installs what is missing, then times the workloads of examples/bench against their peers. See --help.
set -euo pipefail
source "$(dirname "$0")/lib/install.sh"

need_clang
need_benchmark_peers
install_missing
exec "$root/node_modules/.bin/tsx" "$root/scripts/bench/run.ts" "$@"
