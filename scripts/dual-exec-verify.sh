#!/usr/bin/env bash
# Runs each program in the interpreter, built with -O0 and built optimized, and compares output and exit codes.
# Exits with 0 if all agree, 1 if any differs, and 2 for a wrong call.
set -uo pipefail
source "$(dirname "$0")/lib/install.sh"
source "$root/scripts/lib/programs.sh"
usage="scripts/dual-exec-verify.sh [FILE|DIR ...]"

for word in "$@"; do
  case $word in
    -h | --help) echo "usage: $usage" && exit 0 ;;
    *.arc) ;;
    -*) wrong_call "unknown option $word" ;;
  esac
done

# compare NAME COMMAND... runs the command and compares it with the -O0 run.
compare() {
  run "$@"
  ((status == plain_status)) || fail "$1 exited with $status, but -O0 with $plain_status" "$work/$1.err"
  diff -u --label -O0 --label "$1" "$work/-O0.out" "$work/$1.out" >"$work/diff" ||
    fail "$1 and -O0 print different output" "$work/diff"
}

check() {
  build plain -O0
  build optimized
  run -O0 "$work/plain"
  plain_status=$status
  compare optimized "$work/optimized"
  # The interpreter cannot call C.
  if [[ -z $(directive "$program" heavy) ]] && ! grep -qE '^\s*extern\s+fn\s' "${sources[@]}"; then
    compare interpreter "$oric" run --interpret "${sources[@]}" --
  fi
}

find_programs "$@"
need_clang
install_missing
check_all
