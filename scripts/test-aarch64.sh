#!/usr/bin/env bash
# Cross-compiles file tests for AArch64 and runs them under qemu-user: all of them, or the files and folders named.
# MODES chooses among checking, -O0 and release.
set -euo pipefail
source "$(dirname "$0")/lib/install.sh"

places=()
for place in "$@"; do places+=("$(realpath -e --relative-to="$root" -- "$place")"); done
need_clang
need_aarch64_tools
install_missing
cd "$root"
TARGET=aarch64-linux-gnu CASES=${places[*]:-test/cases} MODES=${MODES:-checking,-O0,release} exec npx vitest run native/cases
