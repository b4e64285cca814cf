#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Ramps the simulated camera's zoom, and prints each frame's camera data and the events."""
import gi

gi.require_versions({"Gst": "1.0", "GstController": "1.0"})
from gi.repository import Gst, GstController  # noqa: E402

Gst.init(None)
pipeline = Gst.parse_launch("fcbsimsrc name=source settings=video-mode=720p30 ! bt656parse"
                            " ! fcbcontrol name=camera ! appsink name=frames max-buffers=4")
source, camera, frames = (pipeline.get_by_name(name) for name in ("source", "camera", "frames"))
source.set_state(Gst.State.READY)  # Now the simulator has a port.
camera.set_property("device", source.get_property("device"))
camera.set_property("motion-detection", True)
Gst.util_set_object_arg(camera, "white-balance", "outdoor")

ramp = GstController.InterpolationControlSource(mode=GstController.InterpolationMode.LINEAR)
ramp.set(0, 1.0)
ramp.set(2 * Gst.SECOND, 2.0)
camera.add_control_binding(
    GstController.DirectControlBinding.new_absolute(camera, "zoom-ratio", ramp))

pipeline.set_state(Gst.State.PLAYING)
try:
    moved = False
    while not moved:
        if sample := frames.emit("try-pull-sample", Gst.SECOND):
            frame = sample.get_buffer()
            zoom = frame.get_custom_meta("FcbCameraMeta").get_structure().get_value("zoom-ratio")
            print(f"{frame.pts / Gst.SECOND:.3f} s: zoom {zoom}")
            if zoom and zoom > 1.99:
                source.emit("motion", 1)
        while message := pipeline.get_bus().pop():
            if message.type == Gst.MessageType.ERROR:
                raise SystemExit(message.parse_error().gerror.message)
            if message.has_name("fcb-event"):
                print("event:", message.get_structure().get_value("type"))
                moved = True
finally:
    pipeline.set_state(Gst.State.NULL)
