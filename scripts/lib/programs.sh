# Runs a check on many .arc programs, a few at a time, and prints a PASS or FAIL line for each, in order.
#
# A program may say how it is run, in comment lines: `// args: WORD` and `// stdin: LINE` (once for each), `// exit: N`,
# `// with: FILE` (another .arc, .c or .o file of the program), `// flags: -lNAME` (a C library) and
# `// heavy: yes` (not for the interpreter).
# Files marked `// library:` or `// error:` cannot run and are listed as SKIP.

time_limit=${ORI_TIME_LIMIT:-600}

wrong_call() {
  echo "${0##*/}: $1" >&2
  echo "usage: $usage" >&2
  exit 2
}

# directive FILE NAME prints each value on a line.
directive() { tr -d '\r' <"$1" | sed -n -E "s|^// $2:( (.*))?\$|\\2|p"; }

# Sets `programs` from files and folders, or from the examples if there are none.
find_programs() {
  programs=()
  local place
  for place in "${@:-$root/examples}"; do
    [[ $place == -* ]] && place=./$place
    if [[ -d $place ]]; then
      mapfile -d '' -O "${#programs[@]}" programs < <(find -H "$place" -name '*.arc' ! -type d -print0 | sort -z)
    elif [[ -f $place ]]; then
      programs+=("$place")
    else
      wrong_call "there is no file or folder $place"
    fi
  done
  ((${#programs[@]} > 0)) || wrong_call "there is no .arc file in $*"
  if grep -qsE '^// flags:.* -l(sqlite3|z)\b' "${programs[@]}"; then need_example_libraries; fi
}

# Ends the check of one program. The start of each FILE is shown below the reason.
fail() {
  echo "FAIL $program: $1"
  shift
  (($# == 0)) || cat "$@" | head -n 30 | sed 's/^/    /'
  exit 1
}

# build NAME FLAGS... makes the executable $work/NAME.
build() {
  "$oric" build "${sources[@]}" "${libraries[@]}" "${@:2}" -o "$work/$1" 2>"$work/build.err" || fail "does not compile" "$work/build.err"
}

# run NAME COMMAND... leaves $work/NAME.out and $work/NAME.err, and sets `status`.
run() {
  status=0
  { timeout --foreground "$time_limit" "${@:2}" "${args[@]}" <"$work/stdin" >"$work/$1.out"; } 2>"$work/$1.err" || status=$?
  [[ $status != 124 || $wanted_status == 124 ]] || fail "$1 ran for more than $time_limit seconds"
  [[ -z $wanted_status || $status == "$wanted_status" ]] ||
    fail "$1 exited with $status, not $wanted_status" "$work/$1.err"
}

check_program() {
  program=$1
  work=$2
  mkdir "$work"
  if [[ -n $(directive "$program" library)$(directive "$program" error) ]]; then
    echo "SKIP $program: not a program that runs"
    return
  fi
  sources=("$program")
  local other
  while IFS= read -r other; do sources+=("$(dirname "$program")/$other"); done < <(directive "$program" with)
  mapfile -t libraries < <(directive "$program" flags | tr ' ' '\n' | grep '^-l')
  mapfile -t args < <(directive "$program" args)
  directive "$program" stdin >"$work/stdin"
  wanted_status=$(directive "$program" exit)
  check
  echo "PASS $program"
}

# Calls the script's `check` on each of `programs`, and exits with 1 if any fails.
check_all() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  # Background jobs do not get a terminal's Ctrl-C, so each has a process group of its own that can be ended.
  set -m
  trap 'for pid in $(jobs -p); do kill -- "-$pid" 2>/dev/null; done; wait; exit 130' INT TERM HUP
  local pids=() started=0 index failed=0 width
  width=$(nproc)
  for index in "${!programs[@]}"; do
    while ((started < ${#programs[@]} && started < index + width)); do
      check_program "${programs[started]}" "$scratch/$started" >"$scratch/$started.said" 2>&1 </dev/null &
      pids+=($!)
      ((++started))
    done
    wait "${pids[index]}" || ((++failed))
    cat "$scratch/$index.said"
  done
  echo "${#programs[@]} checked, $failed failed"
  exit $((failed > 0))
}
