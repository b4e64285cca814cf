# SPDX-License-Identifier: LGPL-2.1-or-later
"""The kernel's vivid driver as a capture card: it captures what its output node is fed."""
import re
import signal
from pathlib import Path
from typing import NamedTuple

import raster
from support import UserTest

RATE = 50
TRACING = Path("/sys/kernel/tracing")
# V4L2's names, with GStreamer's and the bytes in a pixel.
FORMATS = {"UYVY": ("UYVY", 2), "YUYV": ("YUY2", 2), "GREY": ("GRAY8", 1)}


def set_size(test: UserTest, node: str, width: int, height: int, rate: int = RATE) -> None:
    # Only this kind of timings allows any width.
    test.run_command("v4l2-ctl", "-d", node, "--set-dv-bt-timings",
                     f"cvt,reduced-blanking=2,width={width},height={height},fps={rate}")


class Card:
    """Shows `pictures` frames in a loop. One alone is a signal without flaws however busy the
    machine is, since vivid then repeats it by itself."""

    def __init__(self, test: UserTest, fourcc: str = "UYVY", *, pictures: int = 1,
                 multi_planar: bool = False, padding: int = 0) -> None:
        self.test = test
        first = 2 if multi_planar else 0
        self.device, self.output = f"/dev/video{first}", f"/dev/video{first + 1}"
        name, pixel_bytes = FORMATS[fourcc]
        width = raster.LINE_BYTES // pixel_bytes
        self.caps = f"video/x-raw,format={name},width={width},height={raster.LINES}"
        for node in (self.output, self.device):
            set_size(test, node, width, raster.LINES)
        self.control(f"--set-fmt-video=pixelformat={fourcc},field=none,"
                     f"bytesperline={raster.LINE_BYTES + padding}",
                     "--set-ctrl=loop_video=1,osd_text_mode=2,percentage_of_dropped_buffers=0")

        self.buffers = raster.card_buffers(pictures)
        (test.folder / "feed").write_bytes(b"".join(self.buffers))
        feeder = test.start(
            "v4l2-ctl", "-d", self.output, "--stream-out-mmap", "--stream-from=feed",
            "--stream-loop", "--silent",
            f"--set-fmt-video-out=pixelformat={fourcc},field=none,bytesperline={raster.LINE_BYTES}")
        test.wait_until(self.has_signal)
        if pictures == 1:
            feeder.send_signal(signal.SIGSTOP)

    def control(self, *arguments: str) -> str:
        return self.test.run_command("v4l2-ctl", "-d", self.device, *arguments)

    def set(self, control: str, value: int = 1) -> None:
        self.control(f"--set-ctrl={control}={value}")

    def format(self) -> list[str]:
        return self.control("--get-fmt-video").splitlines()[1:4]

    def has_signal(self) -> bool:
        self.control("--stream-mmap", "--stream-count=1", "--stream-to=sample")
        return raster.code(0x9D) in (self.test.folder / "sample").read_bytes()


class Dequeued(NamedTuple):
    flagged: bool
    sequence: int


class DriverTrace:
    """The kernel's own record of the buffers that programs take from the cards, from here on."""

    def __init__(self, test: UserTest) -> None:
        switch = TRACING / "events/v4l2/v4l2_dqbuf/enable"
        (TRACING / "trace").write_text("")
        switch.write_text("1")
        test.addCleanup(switch.write_text, "0")
        self.test = test

    def buffers(self) -> list[Dequeued]:
        return [Dequeued("ERROR" in flags, int(sequence)) for flags, sequence in re.findall(
            r"type = VIDEO_CAPTURE.*?, flags = ([^,]*),.*sequence = (\d+)",
            (TRACING / "trace").read_text())]

    def wait_for_buffers(self, count: int) -> None:
        enough = len(self.buffers()) + count
        self.test.wait_until(lambda: len(self.buffers()) >= enough)
