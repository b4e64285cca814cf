#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""fcbctl steers a running gst-launch-1.0 pipeline through fcbcontrol's share.

Usage: steering_test.py FCBCTL
"""

import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

PIPELINE = """fcbsimsrc model=ex980p link=camera ! bt656parse
    ! fcbcontrol device=camera zoom-ratio=2 share=steering
    ! multifilesink location=frame%05d max-files=4"""
ROW_BYTES = 720 * 2


def wait_for(what: str, condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)


def latest_luma_row(folder: Path) -> bytes:
    """From the middle of the latest whole frame; empty if that has just been removed."""
    try:
        frame = sorted(folder.glob("frame*"))[-2].read_bytes()
    except (IndexError, FileNotFoundError):
        return b""
    return frame[288 * ROW_BYTES:289 * ROW_BYTES][1::2]


def steer(folder: Path) -> None:
    def fcbctl(*words: str) -> "subprocess.CompletedProcess[str]":
        command = [str(Path(sys.argv[1]).resolve()), *words]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=60)

    def is_notified(text: str) -> bool:
        return text in (folder / "log").read_text()

    wait_for("the pipeline's own zoom",
             lambda: fcbctl("-d", "steering", "get", "zoom-ratio").stdout == "2\n")
    assert "share=" in fcbctl("-d", "camera", "info").stderr

    assert fcbctl("-d", "steering", "set", "zoom-ratio=3").stdout == "zoom-ratio=3\n"
    wait_for("notify::zoom-ratio", lambda: is_notified("zoom-ratio = 3\n"))

    wait_for("a picture", lambda: len(set(latest_luma_row(folder))) > 1)
    assert fcbctl("-d", "steering", "set", "mute=on").returncode == 0
    wait_for("a blank picture", lambda: len(set(latest_luma_row(folder))) == 1)

    assert fcbctl("-d", "steering", "send", "01 04 22 00 00 00 07").stdout == "90 61 41 FF\n"
    wait_for("the owner's warning", lambda: is_notified("share-eeprom."))


def main() -> None:
    with tempfile.TemporaryDirectory() as name, open(f"{name}/log", "w") as log:
        command = ["gst-launch-1.0", "-v", *PIPELINE.split()]
        with subprocess.Popen(command, cwd=name, stdout=log, stderr=log) as pipeline:
            try:
                steer(Path(name))
                pipeline.send_signal(signal.SIGINT)
                assert pipeline.wait(60) == 0
            finally:
                pipeline.kill()
                print(Path(log.name).read_text()[-4000:])
        assert not Path(name, "steering").is_symlink()


main()
