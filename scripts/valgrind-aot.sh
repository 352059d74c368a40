#!/usr/bin/env bash
# Builds each program with the checking runtime and runs it under valgrind's memcheck, or helgrind.
# Exits with 0 if all are clean, 1 if any fails, and 2 for a wrong call.
set -uo pipefail
source "$(dirname "$0")/lib/install.sh"
source "$root/scripts/lib/programs.sh"
usage="scripts/valgrind-aot.sh [--helgrind] [FILE|DIR ...]"

tool=(--tool=memcheck --leak-check=full --show-leak-kinds=definite,indirect --errors-for-leak-kinds=definite,indirect)
places=()
for word in "$@"; do
  case $word in
    --helgrind) tool=(--tool=helgrind --fair-sched=yes) ;;
    -h | --help) echo "usage: $usage" && exit 0 ;;
    *.arc) places+=("$word") ;;
    -*) wrong_call "unknown option $word" ;;
    *) places+=("$word") ;;
  esac
done

# The verdict comes from valgrind's log, since a program may exit with any code by design.
check() {
  build program --debug -g
  local log=$work/valgrind.log
  run program env ORI_CHECK_LEAKS=1 valgrind "${tool[@]}" --log-file="$log" "$work/program"
  sed -i '1,/Parent PID/d' "$log"
  grep -q 'ERROR SUMMARY: 0 errors' "$log" || fail "valgrind found errors" "$log"
  ! grep -q '^ori: .*(memory leak)' "$work/program.err" || fail "it leaks" "$work/program.err"
  [[ -n $wanted_status ]] || ! grep -q 'Process terminating with default action' "$log" ||
    fail "it crashed" "$work/program.err" "$log"
}

find_programs "${places[@]}"
need_clang
need_tool valgrind
install_missing
check_all
