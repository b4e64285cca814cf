#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Python can set properties, emit actions and read FcbCameraMeta."""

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


def main() -> None:
    Gst.init(None)
    with tempfile.TemporaryDirectory() as directory:
        pipeline = Gst.parse_launch(
            "fcbsimsrc name=camera ! fakesink videotestsrc is-live=true"
            " ! fcbcontrol name=control ! videoconvert ! appsink name=sink"
        )
        control = pipeline.get_by_name("control")
        pipeline.get_by_name("camera").props.link = f"{directory}/camera"
        control.props.device = f"{directory}/camera"
        control.props.zoom_ratio = 2.0
        pipeline.set_state(Gst.State.PAUSED)
        try:
            assert control.emit("send", "81 09 04 00 FF") == "90 50 02 FF"
            pipeline.set_state(Gst.State.PLAYING)
            deadline = time.monotonic() + 60
            while zoom_of_next_frame(pipeline.get_by_name("sink")) != 2.0:
                assert time.monotonic() < deadline
        finally:
            pipeline.set_state(Gst.State.NULL)


main()
