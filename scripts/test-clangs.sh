#!/usr/bin/env bash
# Runs the file tests under each clang that it is given, installing it first if it is a version that is missing.
# Exits with 0 if all pass, 1 if any fails, and 2 for a wrong call.
set -uo pipefail
source "$(dirname "$0")/lib/install.sh"
source "$root/scripts/lib/programs.sh"
usage="scripts/test-clangs.sh [--modes checking,-O0,release,address,thread] [--cases FILE|DIR]... VERSION|CLANG..."

modes=checking,-O0,release
cases=()
clangs=()
while (($# > 0)); do
  case $1 in
    -h | --help) echo "usage: $usage" && exit 0 ;;
    --modes)
      [[ ${2:-}, =~ ^((checking|-O0|release|address|thread),)+$ ]] || wrong_call "unknown modes '${2:-}'"
      modes=$2 && shift
      ;;
    --cases)
      [[ -e ${2:-} ]] || wrong_call "there is no file or folder '${2:-}'"
      cases+=("$(realpath --relative-to "$root" -- "$2")") && shift
      ;;
    -*) wrong_call "unknown option $1" ;;
    1[4-9] | [2-9][0-9]) clangs+=("$1") ;;
    *)
      has "$1" || wrong_call "$1 is neither a command nor a version from 14 on"
      clangs+=("$(realpath --no-symlinks -- "$(command -v "$1")")")
      ;;
  esac
  shift
done
((${#clangs[@]} > 0)) || wrong_call "name at least one clang"

for index in "${!clangs[@]}"; do
  version=${clangs[index]}
  [[ $version != /* ]] || continue
  clangs[index]=clang-$version
  has "clang-$version" || need_clang_version "$version"
  [[ ! $modes =~ address|thread ]] || need_package "libclang-rt-$version-dev"
done
install_missing
cd "$root" || exit 2

verdicts=()
for clang in "${clangs[@]}"; do
  if ORI_CLANG=$clang MODES=$modes CASES=${cases[*]:-test/cases} npx vitest run native/cases; then
    verdicts+=("PASS $clang")
  else
    verdicts+=("FAIL $clang")
  fi
done
printf '%s\n' "${verdicts[@]}"
[[ ${verdicts[*]} != *"FAIL "* ]]
