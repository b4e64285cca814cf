#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: loop-back.sh [OPTION...] STANDARD SOURCE [OUTPUT]
# Checks SOURCE against the test pattern, bit for bit, until it ends or Ctrl-C. Meanwhile sends the
# pattern to OUTPUT, a transmitter's device or a pipe: 600 frames, unless -n says otherwise.
# STANDARD is such as 1080p60. The source 'simulator' is a perfect wire.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 2 3 "$@"
standard=${arguments[0]}
output=${arguments[2]:-}
[[ -z $output || -c $output || -p $output ]] || wrong_usage "$output is not a device or a pipe"
choose_source "${arguments[1]}"

send=(bt656-check --generate "$standard" --frames "${frames:-600}" -)
receive=(gst-launch-1.0 --quiet "${source_elements[@]}" ! fdsink sync=false)
if [[ ${arguments[1]} == simulator ]]; then
  receive=("${send[@]}")
elif [[ -n $output ]]; then
  "${send[@]}" >"$output" &
  trap 'kill $! 2>/dev/null || true' EXIT
fi
check=(bt656-check --pattern --expect "$standard")
if is_capture_card "${arguments[1]}" && [[ -z $card_caps ]]; then
  "${check[@]}" "${arguments[1]}" # It sees which buffers the driver dropped.
else
  "${receive[@]}" | "${check[@]}" -
fi
