# shellcheck shell=bash
# What the scripts share. Sourcing this moves to the top of the checkout.

CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." || exit
# shellcheck source=scripts/lib/packages.sh
source scripts/lib/packages.sh

export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$CMAKE_BUILD_PARALLEL_LEVEL}

unpacked_pfr=$PWD/build/boost-pfr

heading() { printf '\n== %s\n' "$*"; }

fail() {
  printf 'error: %s\n' "$1" >&2
  exit "${2:-1}"
}

is_installed() { dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed; }

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "sudo is not installed. As root, install the packages above; then run this again."
  fi
}

# Debian's default Boost, 1.74, has no PFR, and installing 1.81 would remove it and all that depends on it.
# PFR needs no other part of Boost, so its headers are taken from the package instead.
unpack_pfr() (
  heading "Unpacking Boost.PFR from $pfr_package into $unpacked_pfr"
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
  cd "$work" || exit
  apt-get download "$pfr_package"
  dpkg-deb --fsys-tarfile ./*.deb | tar -x --wildcards './usr/include/boost/pfr*' './usr/share/doc/*/copyright'
  rm -rf "$unpacked_pfr"
  mkdir -p "$unpacked_pfr"
  mv usr/include/boost "$unpacked_pfr"
  sed -n '/^ Boost Software License - Version 1.0/,/^$/{s/^ \.\?//;p}' usr/share/doc/*/copyright >"$unpacked_pfr/LICENSE_1_0.txt"
)

# Installs those of the given packages that are missing, and never removes one.
install_missing() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get, so nothing is installed. On Debian the packages are: $*"
    return
  fi
  local package missing=() needs_unpacking=false
  for package in "$@"; do
    if is_installed "$package"; then
      continue
    elif [[ $package == "$pfr_package" && -d /usr/include/boost/pfr ]]; then
      continue
    elif [[ $package == "$pfr_package" ]] && is_installed libboost1.74-dev; then
      export CMAKE_INCLUDE_PATH=$unpacked_pfr${CMAKE_INCLUDE_PATH:+:$CMAKE_INCLUDE_PATH}
      [[ -d $unpacked_pfr/boost ]] || needs_unpacking=true
    else
      missing+=("$package")
    fi
  done
  if ((${#missing[@]} > 0)); then
    heading "Installing ${missing[*]}"
    update_package_lists
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends --no-remove "${missing[@]}"
  elif $needs_unpacking; then
    heading "Boost 1.74 is installed and stays. Updating the package lists, to fetch $pfr_package"
    update_package_lists
  fi
  if $needs_unpacking; then unpack_pfr; fi
}

# One broken third-party source fails the update, though the packages may well be had from the others.
update_package_lists() { as_root apt-get update -qq || echo "Going on with the package lists as they are." >&2; }

# build PRESET [ARGUMENTS OF cmake --build]
build() {
  heading "Building in build/$1"
  cmake --preset "$1" --log-level=WARNING
  cmake --build --preset "$@"
}
