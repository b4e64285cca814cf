#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: to-png.sh [OPTION...] SOURCE FOLDER
# Writes each frame, pixel for pixel, as a PNG file into a new folder.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 2 2 "$@"
choose_source "${arguments[0]}"

folder=${arguments[1]}
[[ ! -e $folder ]] || die "$folder exists; choose another name"
mkdir -p -- "$folder"
# multifilesink reads its location as a printf format.
launch "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}" \
  ! videoconvert ! video/x-raw,format=RGB ! pngenc compression-level=1 \
  ! multifilesink "$(property location "${folder//%/%%}/frame-%06d.png")" || {
  rmdir --ignore-fail-on-non-empty -- "$folder"
  exit 1
}
