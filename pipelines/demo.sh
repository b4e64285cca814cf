#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: demo.sh [OPTION...] [SOURCE [PORT]]
# Zooms in and records it, to demo.mkv or the next free name. With no arguments the camera is
# simulated. Installs the Debian packages that it lacks, and builds the project.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 0 2 "$@"

capture=${arguments[0]:-simulator}
device=${arguments[1]:-$device}
simulator=(settings=video-mode=720p30)
if [[ $capture == simulator ]] || is_capture_card "$capture"; then
  frames=${frames:-150}
fi
if [[ $capture == simulator || -n $device ]]; then
  # A raw position, unlike a ratio, also suits a camera whose model is unknown.
  settings=(zoom-position=0x2A00 "${settings[@]}")
fi
choose_source "$capture"

file=demo.mkv
for ((number = 2; ; number++)); do
  [[ -e $file || -L $file ]] || break
  file=demo-$number.mkv
done

record "$file" "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}"
say "recorded $PWD/$file"
