# shellcheck shell=bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Sourced by the stages that run under a sanitizer.

# shellcheck source=.ci/lib/stage.sh
source "$(dirname "${BASH_SOURCE[0]}")/stage.sh"

# configure_sanitized SANITIZERS [MESON_OPTION...]
configure_sanitized() {
  local list=$source_dir/.ci/lib/uninstrumented.txt
  CXX=clang++ CXX_LD=lld configure -Db_sanitize="$1" -Db_lundef=false -Doptimization=0 -Ddebug=false \
    -Dcpp_args="['-gline-tables-only', '-fno-sanitize-recover=all', '-D_GLIBCXX_ASSERTIONS',
      '-fsanitize-ignorelist=$list', '-fsanitize-coverage-ignorelist=$list',
      '-fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth',
      '-Wno-unused-command-line-argument', '-ferror-limit=0']" "${@:2}"
}

# run_sanitized_tests ARGUMENT_OF_MESON_TEST...
run_sanitized_tests() {
  # The tests scan plugins in their own process; this leaves them only ours to scan.
  GST_REGISTRY=$build_dir/test-registry.bin gst-inspect-1.0 --exists fakesink

  # Fixed addresses make the fuzzers repeatable, and Clang 14's sanitizers fail at random on kernels
  # that randomise many address bits. Some containers do not allow it.
  local wrapper=()
  if setarch --addr-no-randomize true 2>/dev/null; then
    wrapper=(--wrapper 'setarch --addr-no-randomize')
  fi
  G_SLICE=always-malloc GST_FCB_SCHEDULES=100 BT656_TEST_ROUNDS=50 \
    run_tests --timeout-multiplier 3 "${wrapper[@]}" "$@"
}
