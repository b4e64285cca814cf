#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: decoded-card.sh [OPTION...] SOURCE FILE.mkv
# Controls the camera and records, where the card strips the codes itself and gives plain video.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 2 2 "$@"
choose_source "${arguments[0]}"
[[ -n $device ]] || wrong_usage "name the camera's port with -d"

if ! is_capture_card "${arguments[0]}"; then
  source_elements+=(! bt656parse) # Stands in for the card.
fi
record "${arguments[1]}" "${source_elements[@]}" "${control[@]}" "${limit[@]}" ! queue ! videoconvert
