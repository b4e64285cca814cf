# SPDX-License-Identifier: LGPL-2.1-or-later
"""Runs in the guest, on the kernel's vivid, ftdi_sio and 8250 drivers.

A busy machine may drop a buffer at any time, so no test counts on there being no drop, and none
on a length of time: each goes on until it has seen what it is about.
"""
import json
import os
import re
import signal
import sys
import unittest
from collections import Counter
from itertools import pairwise
from typing import Any

import raster
import usb_adapter
from card import RATE, Card, DriverTrace
from live_pipeline import LivePipeline
from support import PIPELINES, UserTest, is_finished, play, program

UART = "/dev/ttyS1"  # Its camera talks at 38400 baud.
CHECK, FCBCTL = program("bt656-check"), program("fcbctl")
PICTURE = raster.picture(0)
RING_BUFFERS = 32


class Readme(UserTest):
    def test_the_line_shows_the_picture_and_zooms(self) -> None:
        Card(self, "YUYV")  # What v4l2src chooses when it has no caps.
        readme = (PIPELINES.parent / "README.md").read_text()
        line = re.findall(r"^gst-launch-1.0 v4l2src .*?autovideosink$", readme, re.M | re.S)[0]
        os.mkfifo(self.folder / "screen")
        launch = self.start("bash", "-c", "exec " + line.replace(
            "autovideosink", "filesink location=screen --verbose >log"))
        with (self.folder / "screen").open("rb") as screen:
            # The lens has to arrive first, since the interface clear of fcbctl would halt it.
            arrival = re.compile("zoom-position = [1-9].*zoom-moving = false", re.S)
            self.wait_until(lambda: screen.read(len(PICTURE)) == PICTURE
                            and arrival.search((self.folder / "log").read_text()))
            launch.send_signal(signal.SIGINT)
            screen.read()
        self.finish(launch)
        ratio = self.run_command(FCBCTL, "-d", usb_adapter.PORT, "get", "zoom-ratio")
        self.assertEqual(ratio, "5\n")


class Recipes(UserTest):
    def assert_recorded(self, name: str, size: tuple[int, int]) -> None:
        self.assertEqual({frame[1:3] for frame in play(self.folder / name)}, {size})
        self.assertTrue(is_finished(self.folder / name))

    def test_record_keeps_the_cards_format_and_finds_the_baud_rate(self) -> None:
        card = Card(self, "GREY")
        before = card.format()
        self.run_command(PIPELINES / "record.sh", "-n", "3", "-d", UART, "-s", "mirror=true",
                         card.device, "film.mkv")
        self.assertEqual(card.format(), before)
        self.assert_recorded("film.mkv", (raster.WIDTH, raster.HEIGHT))
        self.assertIn("true", self.run_command(FCBCTL, "-d", UART, "get", "mirror"))

    def test_record_asks_for_the_caps_that_it_is_given(self) -> None:
        card = Card(self)
        before = card.format()
        card.control("--set-fmt-video=pixelformat=GREY")
        self.run_command(PIPELINES / "record.sh", "-n", "3", "-c", card.caps, card.device, "a.mkv")
        self.assertEqual(card.format(), before)
        self.assert_recorded("a.mkv", (raster.WIDTH, raster.HEIGHT))

    def test_decoded_card_keeps_a_planar_format(self) -> None:
        card = Card(self)
        card.control("--set-fmt-video=pixelformat=NV12")
        before = card.format()
        self.run_command(PIPELINES / "decoded-card.sh", "-n", "2", "-d", usb_adapter.PORT,
                         card.device, "film.mkv")
        self.assertEqual(card.format(), before)
        self.assert_recorded("film.mkv", (raster.CLOCKS, raster.LINES))

    def test_loop_back_reads_the_card_itself_and_so_counts_its_buffers(self) -> None:
        card = Card(self)
        trace = DriverTrace(self)
        loop_back = self.start(PIPELINES / "loop-back.sh", "720p50", card.device)
        trace.wait_for_buffers(RING_BUFFERS + 3)
        os.killpg(loop_back.pid, signal.SIGINT)
        # The card shows another raster than the pattern's.
        self.assertRegex(self.finish(loop_back, status=1), r"(?s)640x320.* \d+ buffers")

    def test_the_recorder_keeps_the_cards_format(self) -> None:
        card = Card(self, multi_planar=True)
        before = card.format()
        self.run_command(program("fcb-record"), "--duration", "0.06", card.device, ".")
        self.assertEqual(card.format(), before)
        self.assert_recorded("fcb-000001.mkv", (raster.WIDTH, raster.HEIGHT))


class IoModes(UserTest):
    def launch(self, card: Card, mode: str, status: int = 0) -> str:
        return self.run_command(
            "gst-launch-1.0", "v4l2src", f"device={card.device}", f"io-mode={mode}",
            "num-buffers=25", "!", card.caps, "!", "bt656parse", "on-error=drop", "!", "filesink",
            "location=frames", status=status)

    def test_each_gives_the_picture(self) -> None:
        card = Card(self)
        for mode in ("mmap", "userptr", "dmabuf", "rw"):
            with self.subTest(mode):
                self.launch(card, mode)
                frames = (self.folder / "frames").read_bytes()
                self.assertTrue(frames and frames == PICTURE * (len(frames) // len(PICTURE)))

    def test_dmabuf_import_is_refused_since_the_parser_has_no_dmabufs(self) -> None:
        self.assertIn("ERROR", self.launch(Card(self), "dmabuf-import", status=1))


class LostBuffers(UserTest):
    PICTURES = 16

    def tears(self, live: LivePipeline, dropped: bool) -> Counter[tuple[int, int]]:
        """The pictures whose top and bottom meet wrongly between two buffers."""
        # The jump from the first buffer's offset means nothing.
        return Counter(((old.number + 1) % self.PICTURES, new.number)
                       for old, new in pairwise(live.buffers[1:])
                       if (new.offset > old.offset + 1) == dropped
                       and new.number != (old.number + 1) % self.PICTURES)

    def assert_drops_show(self, live: LivePipeline) -> None:
        live.wait_for_clean_frames(5)
        caps = live["sink"].sinkpads[0].get_current_caps().to_string()
        stats = live.finish()
        # vivid's loop itself repeats and skips pictures, and no offset tells of that.
        unnoticed = Counter((frame.top, frame.bottom) for frame in live.frames
                            if not frame.damaged and not frame.whole and frame.buffers_before > 3)
        self.assertEqual(unnoticed - self.tears(live, dropped=False), Counter())
        self.assertGreater(stats.get_value("damaged-frames"), 0)

        second, last = live.buffers[1], live.buffers[-1]
        self.assertEqual(stats.get_value("lost-buffers"),
                         last.offset - second.offset - (len(live.buffers) - 2))
        # Frame numbers keep step with the driver's.
        steps = {live.buffers[frame.buffers_before - 1].offset - frame.offset
                 for frame in live.frames[3:] if not frame.damaged}
        self.assertEqual(len(steps), 1, steps)
        self.assertIn(f"framerate=(fraction){RATE}/1", caps)

    def test_no_frame_that_the_driver_tore_passes_as_clean(self) -> None:
        card = Card(self, pictures=self.PICTURES)
        live = LivePipeline(self, card)
        live.wait_for_clean_frames(5)
        card.set("percentage_of_dropped_buffers", 15)
        live.wait_until(lambda: self.tears(live, dropped=True).total() >= 8)
        self.assert_drops_show(live)

    def test_nor_one_that_a_slow_consumer_tore(self) -> None:
        live = LivePipeline(self, Card(self, pictures=self.PICTURES))
        for _ in range(20):
            live.wait_for_clean_frames(8)
            live.stall_seconds = 0.45
            if self.tears(live, dropped=True).total() >= 2:
                return self.assert_drops_show(live)
        self.fail("the stalls cost no buffers")

    def test_both_frames_with_rows_from_a_flagged_buffer_are_damaged(self) -> None:
        card = Card(self)
        live = LivePipeline(self, card)
        for count in (1, 2, 3):
            live.wait_for_clean_frames(5)
            card.set("inject_v4l2_buf_flag_error")
            live.wait_until(lambda: sum(buffer.flagged for buffer in live.buffers) == count)
        live.wait_for_clean_frames(5)
        self.assertEqual(live.finish().get_value("corrupted-buffers"), 3)
        flagged = [place for place, buffer in enumerate(live.buffers, 1) if buffer.flagged]
        touched = [frame.damaged for frame in live.frames for place in flagged
                   if frame.buffers_before in (place, place + 1)]
        self.assertEqual(set(touched), {True})
        self.assertTrue(all(frame.whole for frame in live.frames if not frame.damaged))


class Replug(UserTest):
    def test_video_goes_on_and_control_returns(self) -> None:
        adapter = usb_adapter.UsbAdapter()
        self.addCleanup(adapter.close)
        live = LivePipeline(self, Card(self), f"! fcbcontrol name=camera device={usb_adapter.PORT}")

        def zoom_in_last_frame() -> Any:
            frame = live["sink"].get_property("last-sample").get_buffer()
            return frame.get_custom_meta("FcbCameraMeta").get_structure().get_value("zoom-position")

        live.wait_until(lambda: live["camera"].get_property("connected"))
        live.wait_for_clean_frames(5)
        self.assertTrue(adapter.pull())
        live.wait_until(lambda: "fcb-disconnected" in live.messages)
        live.wait_until(lambda: not os.path.exists(usb_adapter.PORT))
        live["camera"].set_property("zoom-position", 0x0400)
        live.wait_for_clean_frames(10)
        live.wait_until(adapter.plug)
        live.wait_until(lambda: zoom_in_last_frame() == 0x0400)
        self.assertTrue(live["camera"].get_property("connected"))
        self.assertEqual(live.finish().get_value("signal-losses"), 0)
        self.assertTrue(all(frame.whole for frame in live.frames if not frame.damaged))


class Check(UserTest):
    def report(self, check: Any, *causes: str) -> Any:
        """Holds the findings to the causes given, and to dropped buffers if there were any."""
        report = json.loads(check.communicate(timeout=self.patience)[0])
        expected = {*causes, *["dropped-buffers"][:report["buffers"]["dropped"]]}
        self.assertEqual({finding.get("cause") for finding in report["findings"]}, expected, report)
        self.assertEqual(check.returncode, 1 if expected else 0)
        return report

    def check(self, card: Card, frames: int, *causes: str) -> Any:
        report = self.report(self.start(CHECK, "--json", card.device, "--frames", str(frames)),
                             *causes)
        self.assertEqual(report["buffers"]["received"], frames)
        return report

    def test_reads_the_current_format_without_its_padding(self) -> None:
        for multi_planar, fourcc in ((False, "GREY"), (True, "UYVY")):
            with self.subTest(multi_planar=multi_planar):
                card = Card(self, fourcc, multi_planar=multi_planar, padding=96)
                before = card.control("--get-fmt-video")
                self.assertIn(str(raster.LINE_BYTES + 96), before)
                report = self.check(card, 12)
                self.assertEqual(card.control("--get-fmt-video"), before)
                self.assertEqual(report["bytes"], 12 * raster.LINES * raster.LINE_BYTES)
                self.assertEqual([report["format"][name] for name in (
                    "layout", "width", "height", "clocks_per_line", "total_lines")],
                    ["bt1120-cy", raster.WIDTH, raster.HEIGHT, raster.CLOCKS, raster.LINES])

    def test_counts_dropped_buffers_and_blames_no_wire(self) -> None:
        card = Card(self)
        card.set("percentage_of_dropped_buffers", 30)
        trace = DriverTrace(self)
        report = self.check(card, 40, "dropped-buffers")
        numbers = [buffer.sequence for buffer in trace.buffers()[:40]]
        self.assertEqual(report["buffers"]["dropped"], numbers[-1] - numbers[0] + 1 - len(numbers))

    def test_counts_flagged_buffers(self) -> None:
        card = Card(self)
        trace = DriverTrace(self)
        check = self.start(CHECK, "--json", card.device)
        trace.wait_for_buffers(5)
        card.set("inject_v4l2_buf_flag_error")
        self.wait_until(lambda: any(buffer.flagged for buffer in trace.buffers()))
        trace.wait_for_buffers(RING_BUFFERS)  # The check may have that many waiting.
        self.assertIn("stop the program", self.run_command(CHECK, card.device, status=2))
        check.send_signal(signal.SIGINT)
        self.assertEqual(self.report(check, "flagged-buffers")["buffers"]["flagged"], 1)

    def test_reports_what_it_read_before_the_driver_failed(self) -> None:
        card = Card(self)
        trace = DriverTrace(self)
        check = self.start(CHECK, card.device)
        trace.wait_for_buffers(5)
        card.set("inject_fatal_streaming_error")
        output = self.finish(check, status=2)
        self.assertIn("bt1120-cy", output)
        self.assertIn(f"; {len(trace.buffers())} buffers", output)
        self.assertIn(f"cannot capture from {card.device}", output)

    def test_explains_what_it_cannot_read(self) -> None:
        card = Card(self)
        self.assertIn("does not capture", self.run_command(CHECK, card.output, status=2))
        card.set("percentage_of_dropped_buffers", 100)
        self.assertIn("no buffer", self.run_command(CHECK, card.device, status=2))
        card.control("--set-fmt-video=pixelformat=NV12")
        self.assertIn("NV12", self.run_command(CHECK, card.device, status=2))


def main() -> None:
    UserTest.patience = 30  # On the guest's own clock.
    run = unittest.main(exit=False, verbosity=2).result
    failed = {getattr(test, "test_case", test).id() for test, _ in run.failures + run.errors}
    print(f"{run.testsRun - len(failed)} passed, {len(failed)} failed, 0 skipped", file=sys.stderr)


if __name__ == "__main__":
    main()
