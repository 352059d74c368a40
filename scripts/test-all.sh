#!/usr/bin/env bash
# Installs what is missing, then runs every test. Arguments go to vitest: scripts/test-all.sh --project unit
set -euo pipefail
source "$(dirname "$0")/lib/install.sh"

need_test_tools
install_missing
cd "$root"
exec npx vitest run "$@"
