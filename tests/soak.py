#!/usr/bin/python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Passes an hour's worth of damaged 1080p60 through bt656parse and fcbcontrol, as fast as it goes,
while the camera's link fails at random. Passes if no clean frame is lost or altered, memory stays
flat, and the camera ends up as it was last set.

Run it with the plugins and fcbctl installed, or as: meson devenv -C build ../tests/soak.py
"""
import argparse
import collections
import random
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import gi

gi.require_version("Gst", "1.0")
from gi.repository import Gst  # noqa: E402

# A bt1120-cy frame starts with the EAV of line 1, and its active words are UYVY as they stand.
LINE, ROW, LINES, FIRST_ROW, ROWS = 4400, 3840, 1125, 41, 1080
STAMP_ROW, STAMP_SIZE = 540, 8
STAMP_OFFSET = (FIRST_ROW + STAMP_ROW + 1) * LINE - ROW
MOST_GROWTH_MIB = 8

MISHAPS = ("unplug 0.5", "re-enumerate", "silence 1", "power-cycle 0.2", "network-change",
           "standby", "motion")
SETTINGS: dict[str, list[Any]] = {"mirror": [True, False], "flip": [True, False],
                                  "zoom-position": [0, 0x400, 0x800], "sharpness": [2, 9, 14]}


class Video:
    """Makes numbered frames, damages some, and checks what comes out."""

    def __init__(self, chance: random.Random, rate: float) -> None:
        self.chance, self.rate = chance, rate
        pipeline = Gst.parse_launch("videotestsrc num-buffers=1 ! bt656enc standard=1080p60"
                                    " layout=bt1120-cy ! appsink name=sink")
        pipeline.set_state(Gst.State.PLAYING)
        frame = pipeline.get_by_name("sink").emit("pull-sample").get_buffer()
        pipeline.set_state(Gst.State.NULL)
        self.raster: bytes = frame.extract_dup(0, LINE * LINES)
        self.head = Gst.Buffer.new_wrapped(self.raster[:STAMP_OFFSET])
        self.tail = Gst.Buffer.new_wrapped(self.raster[STAMP_OFFSET + STAMP_SIZE:])
        self.picture = b"".join(self.raster[line * LINE - ROW:line * LINE]
                                for line in range(FIRST_ROW + 1, FIRST_ROW + ROWS + 1))
        self.awaited: collections.deque[tuple[int, bool]] = collections.deque()
        self.counts: collections.Counter[str] = collections.Counter()
        self.last_damage = -1
        self.last_time = 0
        self.problems: list[str] = []

    def pieces(self, number: int) -> list[Any]:
        stamp = b"%08d" % number
        if number < 2 or self.chance.random() >= self.rate:
            self.awaited.append((number, number == self.last_damage + 1 or number % 100 == 0))
            self.counts["clean frames in"] += 1
            return [self.head, Gst.Buffer.new_wrapped(stamp), self.tail]
        self.last_damage = number
        self.counts["damaged frames in"] += 1
        frame = bytearray(self.raster)
        frame[STAMP_OFFSET:STAMP_OFFSET + STAMP_SIZE] = stamp
        self.damage(frame)
        return [Gst.Buffer.new_wrapped(bytes(frame))]

    def damage(self, frame: bytearray) -> None:
        chance = self.chance
        place = chance.randrange(len(frame))
        size = chance.choice((1, 2, 7, 512, 16384, 400_001))
        kind = chance.choice(("lost", "added", "noise", "dead", "cut", "bad code", "false code"))
        if kind == "lost":
            del frame[place:place + size]
        elif kind == "added":
            frame[place:place] = chance.randbytes(size)
        elif kind in ("noise", "dead"):
            frame[place:place + size] = chance.randbytes(size) if kind == "noise" else bytes(size)
        elif kind == "cut":
            del frame[place + 1:]
        elif kind == "bad code":
            frame[place // LINE * LINE + chance.randrange(8)] ^= chance.randrange(1, 256)
        else:
            frame[place:place + 8] = self.raster[:8]

    def check(self, _sink: Any, frame: Any, _pad: Any) -> None:
        self.counts["frames out"] += 1
        if frame.pts < self.last_time:
            self.problems.append(f"time ran backwards at {frame.pts}")
        self.last_time = frame.pts
        stamp = frame.extract_dup(STAMP_ROW * ROW, STAMP_SIZE)
        if frame.has_flags(Gst.BufferFlags.CORRUPTED) or not stamp.isdigit():
            return
        while self.awaited and self.awaited[0][0] <= int(stamp):
            number, compare = self.awaited.popleft()
            if number != int(stamp):
                self.problems.append(f"clean frame {number} was lost or flagged")
                continue
            self.counts["clean frames out"] += 1
            if compare:
                self.compare(number, frame.extract_dup(0, ROW * ROWS))

    def compare(self, number: int, picture: bytes) -> None:
        self.counts["compared bit for bit"] += 1
        start, end = STAMP_ROW * ROW, STAMP_ROW * ROW + STAMP_SIZE
        if picture[:start] != self.picture[:start] or picture[end:] != self.picture[end:]:
            self.problems.append(f"clean frame {number} was altered")


class Link:
    """A simulated camera on a bad line, and a user who keeps changing its settings."""

    def __init__(self, chance: random.Random, port: Path, control: Any) -> None:
        self.chance, self.control = chance, control
        self.camera = subprocess.Popen(
            ["fcbctl", "simulate", "--link", str(port), "--seed", str(chance.randrange(1 << 31))],
            stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, text=True)
        self.port = port
        self.wanted: dict[str, Any] = {}
        self.mishaps = 0
        self.next_change = self.next_mishap = time.monotonic() + 1
        control.set_property("device", str(port))
        control.set_property("power", True)
        control.set_property("motion-detection", True)

    def order(self, line: str) -> None:
        print(line, file=self.camera.stdin, flush=True)

    def meddle(self) -> None:
        now = time.monotonic()
        if now >= self.next_change:
            self.next_change = now + self.chance.uniform(0, 0.5)
            name = self.chance.choice(list(SETTINGS))
            self.wanted[name] = self.chance.choice(SETTINGS[name])
            self.control.set_property(name, self.wanted[name])
        if now >= self.next_mishap:
            self.next_mishap = now + self.chance.uniform(0, 8)
            self.order("faults all=0.02")
            self.order(self.chance.choice(MISHAPS))
            self.mishaps += 1

    def heal(self) -> None:
        """After a last power cycle, only settings that were applied again can be right."""
        self.order("faults")
        self.order("power-cycle 0")
        time.sleep(10)

    def wrong_settings(self) -> list[str]:
        problems = []
        for name, value in self.wanted.items():
            reply = subprocess.run(["fcbctl", "-d", str(self.port), "get", name],
                                   capture_output=True, text=True).stdout.strip()
            if reply not in (str(value).lower(), f"0x{value:04X}"):
                problems.append(f"the camera has {name}={reply}, not {value}")
        return problems


def peak_memory_mib() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def drain_messages(pipeline: Any, counts: collections.Counter[str]) -> None:
    while message := pipeline.get_bus().pop():
        if message.type == Gst.MessageType.ERROR:
            sys.exit(f"FAIL: {message.parse_error().gerror.message}")
        if message.type == Gst.MessageType.ELEMENT:
            counts[message.get_structure().get_name()] += 1


def soak(pipeline: Any, video: Video, link: Link, frames: int) -> list[str]:
    source = pipeline.get_by_name("source")
    pipeline.get_by_name("sink").connect("handoff", video.check)
    pipeline.set_state(Gst.State.PLAYING)
    peaks = []
    for number in range(frames):
        for piece in video.pieces(number):
            source.emit("push-buffer", piece)
        link.meddle()
        drain_messages(pipeline, video.counts)
        if (number + 1) % (frames // 10) == 0:
            peaks.append(peak_memory_mib())
            print(f"{number + 1} frames, peak memory {peaks[-1]:.1f} MiB", flush=True)
    link.heal()
    source.emit("end-of-stream")
    pipeline.get_bus().timed_pop_filtered(60 * Gst.SECOND, Gst.MessageType.EOS)
    pipeline.set_state(Gst.State.NULL)

    problems = video.problems + link.wrong_settings()
    problems += [f"clean frame {number} never came" for number, _ in video.awaited]
    if peaks[-1] - peaks[0] > MOST_GROWTH_MIB:
        problems.append(f"memory grew by {peaks[-1] - peaks[0]:.1f} MiB after the first tenth")
    return problems


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frames", type=int, default=216_000)
    parser.add_argument("--damage", type=float, default=0.02, help="share of frames to damage")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    if options.frames < 20_000:
        parser.error("--frames takes 20000 or more, or the first tenth is too short to warm up")

    Gst.init(None)
    pipeline = Gst.parse_launch(
        "appsrc name=source block=true max-bytes=1 ! bt656parse framerate=60/1"
        " ! video/x-raw,format=UYVY ! fcbcontrol name=control required=false"
        " ! fakesink name=sink sync=false signal-handoffs=true")
    video = Video(random.Random(options.seed), options.damage)
    with tempfile.TemporaryDirectory() as folder:
        link = Link(random.Random(options.seed), Path(folder) / "camera",
                    pipeline.get_by_name("control"))
        try:
            problems = soak(pipeline, video, link, options.frames)
        finally:
            link.camera.terminate()
            link.camera.wait()
    for name, count in (*sorted(video.counts.items()), ("link mishaps", link.mishaps)):
        print(f"{name}: {count}")
    print("\n".join(problems[:20]) + f"\nFAIL: {len(problems)} problems" if problems else "PASS")
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
