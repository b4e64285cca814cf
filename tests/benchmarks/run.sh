#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: run.sh [parser|pipeline|control|check]...
# Builds the benchmarks and runs those that are named, or all. Leave the machine idle meanwhile.
set -euo pipefail
# shellcheck source=pipelines/lib/setup.sh
source "$(dirname "$0")/../../pipelines/lib/setup.sh"

(($# > 0)) || set -- parser pipeline control check
for name; do
  [[ -f $source_dir/tests/benchmarks/${name}_benchmark.cpp ]] ||
    die "there is no benchmark '$name'; there are: parser, pipeline, control and check"
done

install_packages "${build_packages[@]}" "${run_packages[@]}" libbenchmark-dev
build_project -Dbenchmarks=enabled -Dbuildtype=release
for name; do
  say "$name"
  "$build_dir/tests/benchmarks/$name-benchmark"
done
