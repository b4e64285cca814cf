#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Usage: stream-rtp.sh [OPTION...] SOURCE [HOST [UDP_PORT]]
# Sends VP8 over RTP, by default to port 5004 of this machine.

# shellcheck source=pipelines/lib/recipe.sh
source "$(dirname "$0")/lib/recipe.sh"
parse_arguments 1 3 "$@"
host=${arguments[1]:-127.0.0.1}
port=${arguments[2]:-5004}
if [[ ! $port =~ ^[1-9][0-9]{0,4}$ ]] || ((port > 65535)); then
  wrong_usage "UDP_PORT is a number from 1 to 65535, not '$port'"
fi
choose_source "${arguments[0]}"

say "to watch: gst-launch-1.0 udpsrc port=$port" \
  "caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=VP8" \
  "! rtpjitterbuffer ! rtpvp8depay ! vp8dec ! videoconvert ! autovideosink"
launch "${source_elements[@]}" ! bt656parse "${control[@]}" "${limit[@]}" \
  ! queue ! "${encode[@]}" ! rtpvp8pay ! udpsink "$(property host "$host")" "port=$port"
