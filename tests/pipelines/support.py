# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs the scripts and the recorder as a user would, and reads what they leave behind."""
import os
import shutil
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any, Callable, NamedTuple, Union

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst  # noqa: E402

PIPELINES = Path(__file__).resolve().parents[2] / "pipelines"
BUILD = Path(os.environ["GST_FCB_BUILD_DIR"])
PATIENCE = 120
Argument = Union[str, Path]

Gst.init(None)


class Frame(NamedTuple):
    time: float
    width: int
    height: int
    luma: bytes  # Scaled to 64 x 36.


def program(name: str) -> Path:
    return next(path for path in BUILD.rglob(name) if path.is_file())


def pull_frames(pipeline: Any, most: int = 10_000) -> list[Frame]:
    """Reads a pipeline from decoding_pipeline() to its end, and stops it."""
    frames: list[Frame] = []
    try:
        while len(frames) < most and (sample := pipeline.get_by_name("sink").emit(
                "try-pull-sample", PATIENCE * Gst.SECOND)):
            size = pipeline.get_by_name("scale").sinkpads[0].get_current_caps().get_structure(0)
            buffer = sample.get_buffer()
            frames.append(Frame(buffer.pts / Gst.SECOND, size.get_value("width"),
                                size.get_value("height"), buffer.extract_dup(0, 64 * 36)))
    finally:
        pipeline.set_state(Gst.State.NULL)
    return frames


def decoding_pipeline(source: str) -> Any:
    return Gst.parse_launch(
        f"{source} ! videoscale name=scale method=nearest-neighbour add-borders=false"
        " ! videoconvert ! video/x-raw,format=GRAY8,width=64,height=36"
        " ! appsink name=sink sync=false")


def play(path: Path) -> list[Frame]:
    pipeline = decoding_pipeline("filesrc name=file ! decodebin")
    pipeline.get_by_name("file").set_property("location", str(path))
    pipeline.set_state(Gst.State.PLAYING)
    return pull_frames(pipeline)


def is_finished(path: Path) -> bool:
    """Whether a Matroska file has its index, which is written last."""
    return bytes.fromhex("1C53BB6B") in path.read_bytes()[-4096:]


class UserTest(unittest.TestCase):
    patience = PATIENCE

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="fcb-test-"))
        self.addCleanup(shutil.rmtree, self.folder)

    def start(self, *command: Argument, **options: Any) -> "subprocess.Popen[str]":
        options.setdefault("stdin", subprocess.PIPE)
        process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.PIPE, text=True,
                                   stderr=subprocess.STDOUT, start_new_session=True, **options)
        self.addCleanup(self.stop, process)
        return process

    @staticmethod
    def stop(process: "subprocess.Popen[str]") -> None:
        with process:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)

    def finish(self, process: "subprocess.Popen[str]", status: int = 0) -> str:
        output = process.communicate(timeout=self.patience)[0]
        self.assertEqual(process.returncode, status, output)
        return output

    def run_command(self, *command: Argument, status: int = 0, **options: Any) -> str:
        return self.finish(self.start(*command, **options), status)

    def wait_until(self, condition: Callable[[], object]) -> None:
        deadline = time.monotonic() + self.patience
        while not condition():
            self.assertLess(time.monotonic(), deadline, "waited in vain")
            time.sleep(0.02)

    def capture(self, frames: int, standard: str = "625i", name: str = "capture.raw") -> Path:
        self.run_command("gst-launch-1.0", "videotestsrc", f"num-buffers={frames}", "pattern=ball",
                         "!", "bt656enc", f"standard={standard}", "!", "filesink", "location=new")
        return (self.folder / "new").rename(self.folder / name)

    def camera(self, *options: str) -> tuple[Path, "subprocess.Popen[str]"]:
        """A simulated camera that stands for the user's own, and its port."""
        link = self.folder / "camera port"
        process = self.start(program("fcbctl"), "simulate", "--model", "ev7520", "--link", link,
                             *options)
        self.wait_until(link.exists)
        return link, process
