#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Python can set properties, emit actions and read FcbCameraMeta.

Usage: python_test.py FCBCTL
"""

import os
import subprocess
import sys
import tempfile
import time

SKIPPED = 77

try:
    import gi  # type: ignore

    gi.require_version("Gst", "1.0")
    from gi.repository import Gst  # type: ignore
except (ImportError, ValueError):
    sys.exit(SKIPPED)


def zoom_of_next_frame(sink: Gst.Element) -> float:
    buffer = sink.emit("try-pull-sample", 60 * Gst.SECOND).get_buffer()
    fields = buffer.get_custom_meta("FcbCameraMeta").get_structure()
    return float(fields.get_value("zoom-ratio") or 0)


def use_camera(device: str) -> None:
    deadline = time.monotonic() + 120
    while not os.path.exists(device):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    pipeline = Gst.parse_launch(
        "videotestsrc is-live=true ! fcbcontrol name=control"
        " ! videoconvert ! appsink name=sink"
    )
    control = pipeline.get_by_name("control")
    control.props.device = device
    control.props.zoom_ratio = 2.0
    pipeline.set_state(Gst.State.PLAYING)
    try:
        assert control.emit("send", "81 09 04 00 FF") == "90 50 02 FF"
        while zoom_of_next_frame(pipeline.get_by_name("sink")) != 2.0:
            assert time.monotonic() < deadline
    finally:
        pipeline.set_state(Gst.State.NULL)


def main() -> None:
    Gst.init(None)
    with tempfile.TemporaryDirectory() as directory:
        device = f"{directory}/camera"
        command = [sys.argv[1], "simulate", "--link", device]
        with subprocess.Popen(command, stdin=subprocess.DEVNULL) as camera:
            try:
                use_camera(device)
            finally:
                camera.terminate()


main()
