#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: run.sh [-DOPTION=VALUE...] [ARGUMENT_OF_MESON_TEST...]
# Installs the Debian packages that it lacks, builds the project and runs the tests.
set -euo pipefail
# shellcheck source=tests/support/testing.sh
source "$(dirname "$0")/support/testing.sh"

options=() selection=()
for argument; do
  case $argument in
    -h | --help) sed -n '3,4s/^# //p' "$0" && exit ;;
    -D*) options+=("$argument") ;;
    *) selection+=("$argument") ;;
  esac
done

if ! (install_packages "${test_packages[@]}" && build_project -Dtests=enabled "${options[@]}"); then
  echo '0 passed, 1 failed, 0 skipped'
  exit 1
fi
run_tests "${selection[@]}"
