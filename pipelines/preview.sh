#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: preview.sh [OPTION...] SOURCE
# Shows the picture. VIDEO_SINK may name another sink than autovideosink, such as kmssink.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 1 1 "$@"
choose_source "${arguments[0]}"

read -r -a sink <<<"${VIDEO_SINK:-autovideosink}"
launch "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}" \
  ! queue ! deinterlace ! videoconvert ! "${sink[@]}"
