#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: analogue-ex980.sh [OPTION...] SOURCE FILE.mkv
# Records an analogue FCB-EX980 through a BT.656 decoder chip, deinterlaced and with square pixels.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 2 2 "$@"
simulator=(model=ex980)
choose_source "${arguments[0]}"

record "${arguments[1]}" "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}" \
  ! deinterlace ! videoscale ! video/x-raw,pixel-aspect-ratio=1/1
