#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: record.sh [OPTION...] SOURCE FILE.mkv
# Records until the source ends, or Ctrl-C.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 2 2 "$@"
choose_source "${arguments[0]}"

record "${arguments[1]}" "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}"
