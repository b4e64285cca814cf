#!/bin/bash
# SPDX-License-Identifier: LGPL-2.1-or-later
# Runs the main job in the current folder, with the plugins and programs that the environment finds.
set -euxo pipefail

timeout 300 gst-launch-1.0 -m fcbsimsrc link=camera settings=video-mode=720p30 num-buffers=30 \
  ! bt656parse ! fcbcontrol device=camera zoom-ratio=2 ! filesink location=frames.uyvy >messages
grep -q fcb-connected messages
if grep fcb-command-failed messages; then
  exit 1
fi
(($(stat -c %s frames.uyvy) == 30 * 1280 * 720 * 2))

bt656-check --generate 625i --frames 3 pattern.raw
bt656-check --expect 625i --pattern pattern.raw
fcbctl --version
