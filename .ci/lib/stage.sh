# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Sourced by .ci/run and by every stage. Each stage builds in a folder of its own under build-ci/.
# shellcheck disable=SC2034 # The stages use these variables.

set -euo pipefail
# shellcheck source=tests/support/testing.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../tests/support/testing.sh"
cd "$source_dir"

ci_dir=$source_dir/build-ci
build_dir=$ci_dir/${0##*/}
release_dir=$ci_dir/tests
unset GST_FCB_BUILD_DIR GST_PLUGIN_PATH GST_PLUGIN_PATH_1_0
export LC_ALL=C.UTF-8 G_DEBUG=fatal-criticals GST_REGISTRY=$ci_dir/${0##*/}.registry
mkdir -p "$ci_dir"

install_packages "${test_packages[@]}" git libbenchmark-dev clang clang-format clang-tidy \
  libclang-rt-dev llvm shellcheck flake8 mypy g++-aarch64-linux-gnu qemu-user build-essential \
  debhelper lintian lld gstreamer1.0-plugins-base-apps gstreamer1.0-plugins-bad qemu-system-x86 v4l-utils

# fail MESSAGE: the stage goes on, to show its other errors too, and ends with `exit "$status"`.
status=0
fail() {
  say "$@"
  status=1
}

# configure [MESON_OPTION...]: a unity build with the tests, in which warnings are errors.
configure() {
  local options=(-Dunity=on -Dunity_size=100 -Dtests=enabled -Dwerror=true -Db_ndebug=false "$@")
  # An earlier build is kept, for speed, only if it had the same options.
  if [[ $(cat "$build_dir/options" 2>/dev/null) == "${options[*]}" ]]; then
    meson setup --reconfigure "$build_dir"
  else
    rm -rf "$build_dir"
    meson setup "${options[@]}" "$build_dir"
    echo "${options[*]}" >"$build_dir/options"
  fi
}

# build TARGET...
build() { ninja -C "$build_dir" -j "$(nproc)" -k 0 "$@"; }

# The project's files that match the patterns, also those not committed yet; each ends in a NUL.
project_files() { git ls-files -z --cached --others --exclude-standard -- "$@"; }

# Moves to an empty folder outside the checkout, which is removed at exit.
enter_scratch_folder() {
  scratch=$(mktemp -d)
  trap 'rm -rf "$scratch"' EXIT
  cd "$scratch"
}

# unpack_packages FOLDER ARCHITECTURE PACKAGE...: Debian's packages, without installing them, unless
# FOLDER exists. The name of the current kernel's package changes, so 'linux-image' stands for it.
unpack_packages() (
  local folder=$1 architecture=$2 package kernel
  shift 2
  [[ ! -d $folder ]] || exit 0
  enter_scratch_folder
  mkdir -p lists/partial
  local options=(--quiet -o APT::Architecture="$architecture" -o APT::Architectures="$architecture"
    -o Acquire::Retries=3 -o APT::Sandbox::User="$(id -un)" -o Dir::State::Lists="$scratch/lists"
    -o Dir::State::status=/dev/null -o Dir::Cache="$scratch")
  apt-get "${options[@]}" update || say "apt-get update failed; trying the package lists that it got"
  kernel=$(apt-cache "${options[@]}" depends "linux-image-$architecture" |
    awk '$1 == "Depends:" { print $2 }')
  apt-get "${options[@]}" download "${@/#linux-image/$kernel}"
  rm -rf "$folder.part"
  for package in ./*.deb; do
    dpkg-deb --extract "$package" "$folder.part"
  done
  mv "$folder.part" "$folder"
)

need_release_build() {
  [[ -f $release_dir/build.ninja ]] || die "run .ci/stages/tests first; this stage uses its build"
  ninja -C "$release_dir" -j "$(nproc)" >/dev/null || die "the build of .ci/stages/tests fails"
}
