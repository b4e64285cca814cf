#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: steered.sh [OPTION...] SOURCE FILE.mkv WHERE
# Records, and lets other programs steer the camera meanwhile. WHERE is a new path, which becomes
# their serial port, or an address such as tcp://127.0.0.1:5678, which is open to all who reach it.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 3 3 "$@"
choose_source "${arguments[0]}"
[[ -n $device ]] || wrong_usage "name the camera's port with -d"

where=${arguments[2]}
[[ $where == /* || $where == *://* ]] || where=$PWD/$where
say "to steer, from a second shell: $(command -v fcbctl || echo fcbctl) -d ${where@Q} set zoom-ratio=4"
record "${arguments[1]}" "${source_elements[@]}" ! bt656parse \
  "${control[@]}" "$(property share "$where")" "${limit[@]}"
