# Installs what a script needs and is missing. Source it, then call the need_* functions and `install_missing`.
# Debian packages are installed as root or through sudo; without the rights, the exact command is printed.

root=$(cd -P "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
oric=$root/bin/oric.js
missing=()

has() { command -v "$1" >/dev/null 2>&1; }

# need_tool COMMAND [PACKAGE]
need_tool() { has "$1" || missing+=("${2:-$1}"); }

need_package() {
  [[ $(dpkg-query -W -f '${Status}' "$1" 2>/dev/null) == *"ok installed" ]] || missing+=("$1")
}

# The clang that the figures come from. The scripts use it if it is there and ORI_CLANG is not set.
preferred_clang=clang-19

# has_clang OLDEST
has_clang() {
  local name
  for name in $(compgen -c clang | grep -E '^clang(-[0-9]+)?$'); do
    (($("$name" -dumpversion 2>/dev/null | cut -d. -f1) + 0 >= $1)) && return
  done
  return 1
}

is_packaged() { [[ -n $(apt-cache show "$1" 2>/dev/null) ]]; }

# Any clang from 14 on will do. 14 cannot be left to vectorize, so it is bettered if that takes no asking.
need_clang() {
  if [[ -n ${ORI_CLANG:-} ]] || has "$preferred_clang" || has_clang 15; then return; fi
  if ! has_clang 14 || { is_packaged "$preferred_clang" && { [[ $(id -u) == 0 ]] || sudo -n true 2>/dev/null; }; }; then
    missing+=("$preferred_clang")
  fi
}

# need_clang_version VERSION, with its linker plugin
need_clang_version() {
  need_tool "clang-$1"
  need_package "llvm-$1-linker-tools"
}

need_benchmark_peers() {
  need_tool ocamlopt ocaml-nox
  need_package libmimalloc-dev
}

# For building AArch64 programs, and running them under emulation.
need_aarch64_tools() {
  [[ $(uname -m) != aarch64 ]] || return 0
  need_tool qemu-aarch64 qemu-user
  local package
  for package in binutils-aarch64-linux-gnu libc6-dev-arm64-cross libgcc-12-dev-arm64-cross; do need_package "$package"; done
}

# What the programs in examples/c link with.
need_example_libraries() {
  need_package libsqlite3-dev
  need_package zlib1g-dev
}

# The tests use one clang of each kind: 14 lacks link-time optimization, and 15 is the first with it.
need_test_tools() {
  local version tool
  for version in 14 15 19; do need_clang_version "$version"; done
  need_package libclang-rt-14-dev
  need_package libclang-rt-19-dev
  # Its symbolizer puts names in the sanitizers' reports.
  need_package llvm-19
  need_benchmark_peers
  need_aarch64_tools
  need_example_libraries
  need_tool objdump binutils
  need_tool ninja ninja-build
  for tool in gcc valgrind gdb make git python3; do need_tool "$tool"; done
}

install_debian_packages() {
  ((${#missing[@]} > 0)) || return 0
  local as_root=()
  if [[ $(id -u) != 0 ]]; then
    as_root=(sudo)
    # sudo may ask for a password only where someone can answer.
    if ! has sudo || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
      echo "Some tools are missing. Install them with this command, then try again:" >&2
      echo "  sudo apt-get update && sudo apt-get install -y ${missing[*]}" >&2
      exit 2
    fi
  fi
  if ! has apt-get; then
    echo "Some tools are missing, and there is no apt-get. Install your system's packages for: ${missing[*]}" >&2
    exit 2
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || true
  # Another release of the system may have another clang.
  if [[ " ${missing[*]} " == *" $preferred_clang "* ]] && ! is_packaged "$preferred_clang"; then
    missing=("${missing[@]/#"$preferred_clang"/clang}")
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >&2 || exit 2
}

# Leaves bin/oric.js built from the current source.
install_oric() {
  if (($(node -p 'parseInt(process.versions.node)') < 20)); then
    echo "oric needs Node.js 20 or later, and this is $(node --version). See https://nodejs.org/en/download" >&2
    exit 2
  fi
  if [[ ! -x $root/node_modules/.bin/esbuild ]]; then
    (cd "$root" && npm ci --include=dev --no-audit --no-fund >&2) || exit 2
  fi
  local built=$root/dist/cli/main.cjs
  if [[ ! -f $built || -n $(find "$root/src" -newer "$built" -print -quit) ]]; then
    (cd "$root" && npm run --silent build >&2) || exit 2
  fi
}

install_missing() {
  need_tool node nodejs
  need_tool npm
  install_debian_packages
  if has "$preferred_clang"; then export ORI_CLANG=${ORI_CLANG:-$preferred_clang}; fi
  install_oric
}
