# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Sourced by the scripts in pipelines/ and by tests/run.sh: finds, or installs and builds, what they need.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_dir=${GST_FCB_BUILD_DIR:-$source_dir/build}

build_packages=(g++ meson ninja-build pkg-config libgstreamer1.0-dev
  libgstreamer-plugins-base1.0-dev libhwy-dev libserialport-dev libfmt-dev libcli11-dev
  nlohmann-json3-dev libpng-dev libzip-dev libexpat1-dev)
run_packages=(gstreamer1.0-tools gstreamer1.0-plugins-base gstreamer1.0-plugins-good)

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

die() {
  say "$@"
  exit 1
}

# install_packages PACKAGE...: installs those that are missing, and says so first.
install_packages() {
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian, so nothing is installed for you; it needs the like of: $*"
    return 0
  fi
  local package states missing=() as_root=()
  states=$(dpkg-query --show --showformat=' ${Package}=${db:Status-Status} ' "$@" 2>/dev/null) || true
  for package; do
    [[ $states == *" $package=installed "* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  if ((EUID != 0)); then
    command -v sudo >/dev/null ||
      die "packages are missing and there is no sudo; run as root: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  say "installing the missing Debian packages: ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get --quiet --yes
    -o DPkg::Lock::Timeout=300)
  # One unreachable source fails the update, though the others may have all that is needed.
  "${apt[@]}" update >&2 </dev/null || say "apt-get update failed; trying the package lists at hand"
  "${apt[@]}" install --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    die "could not install ${missing[*]}; see the messages from apt-get above"
}

# One for each core, as far as memory lasts: each compiler of a unity build is allowed a GiB.
compiler_count() {
  awk -v cores="$(nproc)" '$1 == "MemAvailable:" {
    gibibytes = int($2 / 2 ^ 20)
    print gibibytes < 1 ? 1 : gibibytes < cores ? gibibytes : cores
  }' /proc/meminfo
}

# build_project [MESON_OPTION...]: configures $build_dir and brings it up to date.
# shellcheck disable=SC2120 # The options come from tests/run.sh.
build_project() {
  if [[ ! -f $build_dir/build.ninja ]]; then
    say "building in $build_dir"
    meson setup --unity on -Dunity_size=100 "$@" "$build_dir" "$source_dir" >&2 ||
      die "could not configure the build; see the messages from meson above"
  elif (($# > 0)); then
    meson configure "$@" "$build_dir" >&2 || die "could not reconfigure $build_dir"
  fi
  ninja -C "$build_dir" -j "$(compiler_count)" -k 0 >&2 ||
    die "the build failed; see the messages above"
}

# Puts the plugins and programs of $build_dir ahead of any that are installed.
use_build() {
  [[ -d $build_dir/gst/bt656 ]] || die "$build_dir is not a build of gst-fcb; check GST_FCB_BUILD_DIR"
  build_dir=$(cd "$build_dir" && pwd)
  export GST_PLUGIN_PATH=$build_dir/gst/bt656:$build_dir/gst/fcb${GST_PLUGIN_PATH:+:$GST_PLUGIN_PATH}
  local program
  while IFS= read -r program; do
    PATH=${program%/*}:$PATH
  done < <(find "$build_dir" -maxdepth 4 -type f -executable \
    \( -name bt656-check -o -name fcbctl -o -name fcb-record \))
}

# Unless told otherwise, --exists wants a version as high as GStreamer's own.
has_element() { gst-inspect-1.0 --exists --atleast-version=0.0 "$1"; }

# Makes the elements and programs available, from the first of: the build that GST_FCB_BUILD_DIR
# names, as it is; this checkout's build, brought up to date; an installation; a new build.
prepare_plugins() {
  install_packages "${run_packages[@]}"
  if [[ -n ${GST_FCB_BUILD_DIR:-} ]]; then
    use_build
  elif [[ -f $build_dir/build.ninja ]] || ! has_element bt656parse; then
    [[ -f $source_dir/meson.build ]] ||
      die "GStreamer cannot find bt656parse; add the folder of the gst-fcb plugins to GST_PLUGIN_PATH"
    install_packages "${build_packages[@]}"
    build_project
    use_build
  fi
}
