# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Sourced by tests/run.sh and the CI stages.

# shellcheck source=pipelines/lib/setup.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../pipelines/lib/setup.sh"

# shellcheck disable=SC2034 # For the scripts that source this one.
test_packages=("${build_packages[@]}" "${run_packages[@]}" libgtest-dev libgmock-dev python3-gi
  gir1.2-gstreamer-1.0 gir1.2-gst-plugins-base-1.0 python3-gst-1.0 xz-utils
  iverilog sigrok-cli xxd bsdextrautils gdb)

# run_tests [ARGUMENT_OF_MESON_TEST...]: runs the tests of $build_dir and prints their count.
run_tests() {
  local status=0
  rm -f "$build_dir"/*.xml "$build_dir"/meson-logs/testlog*.json
  meson test -C "$build_dir" --no-rebuild --print-errorlogs "$@" || status=$?
  python3 "$source_dir/tests/support/count_results.py" "$build_dir" "$status"
}
