# SPDX-License-Identifier: LGPL-2.1-or-later
"""fcb-record."""
import json
import os
import re
import resource
import signal
import subprocess
import termios
import unittest
from pathlib import Path
from typing import Any

from support import Argument, UserTest, is_finished, play, program

RECORD = program("fcb-record")
SMALL = ("--encoder", "videoscale method=nearest-neighbour ! video/x-raw,width=64,height=48"
         " ! jpegenc")


def read_data(path: Path) -> list[Any]:
    """The whole lines of a file that may be growing."""
    text = path.read_text() if path.exists() else ""
    return [json.loads(line) for line in text.split("\n")[:-1]]


class Recorder(UserTest):
    def video(self, number: int) -> Path:
        return self.folder / "out" / f"fcb-{number:06}.mkv"

    def data(self, number: int) -> list[Any]:
        return read_data(self.video(number).with_suffix(".jsonl"))

    def camera_now(self, name: str) -> Any:
        lines = self.data(1)
        return (lines[-1]["camera"] or {}).get(name) if lines else None

    def start_simulated(self, *arguments: Argument, **options: Any) -> "subprocess.Popen[str]":
        return self.start(RECORD, *SMALL, *arguments, "simulator", "out",
                          env={**os.environ, "TMPDIR": str(self.folder)}, **options)

    def assert_data_matches_video(self, number: int) -> int:
        frames, lines = play(self.video(number)), self.data(number)
        self.assertEqual([line["frame"] for line in lines], list(range(len(frames))))
        for frame, line in zip(frames, lines):
            self.assertAlmostEqual(frame.time, line["time"], delta=0.001)
        self.assertTrue(is_finished(self.video(number)))
        return len(frames)

    def test_cuts_segments_and_loses_no_frame(self) -> None:
        self.run_command(RECORD, "--segment", "0.2", self.capture(12), "out")
        self.assertEqual([self.assert_data_matches_video(n) for n in (1, 2, 3)], [5, 5, 2])

    def test_starts_a_segment_when_the_picture_size_changes(self) -> None:
        both = self.capture(3).read_bytes() + self.capture(3, "525i").read_bytes()
        (self.folder / "both.raw").write_bytes(both)
        self.run_command(RECORD, "--encoder", "jpegenc", "both.raw", "out")
        self.assertEqual([play(self.video(n))[0].height for n in (1, 2)], [576, 486])

    def test_the_parser_gives_i420_unless_the_encoder_can_keep_all_chroma(self) -> None:
        capture = self.capture(1)
        for encoder, expected in (("vp8enc deadline=1", "I420"), ("jpegenc", "UYVY")):
            log = self.run_command(RECORD, "--encoder", encoder, capture, "out", env={
                **os.environ, "GST_DEBUG": "GST_EVENT:4", "GST_DEBUG_NO_COLOR": "1"})
            formats = re.findall(r"video/x-raw, format=\(string\)(\w+)", log)
            self.assertEqual(set(formats), {expected})

    def test_takes_no_keys_out_of_a_capture_on_stdin(self) -> None:
        self.capture(5)
        self.run_command("sh", "-c", 'cat capture.raw | "$@"', "sh", RECORD, *SMALL, "-", "out")
        self.assertEqual([line["damaged"] for line in self.data(1)], [False] * 5)

    def test_keeps_all_that_a_failing_source_gave(self) -> None:
        source = "videotestsrc ! bt656enc standard=625i ! identity error-after=11"
        self.run_command(RECORD, "--pipeline", source, "out", status=1)
        self.assertEqual(self.assert_data_matches_video(1), 10)

    def test_never_overwrites(self) -> None:
        self.video(7).parent.mkdir()
        self.video(1).write_text("earlier")
        self.video(7).with_suffix(".jsonl").write_text("earlier")
        self.run_command(RECORD, *SMALL, "--duration", "0.08", self.capture(4), "out")
        self.assertEqual(self.video(1).read_text(), "earlier")
        self.assertEqual(self.video(7).with_suffix(".jsonl").read_text(), "earlier")
        self.assertEqual(self.assert_data_matches_video(8), 2)

    def test_keys_drive_the_lens_and_ctrl_c_finishes_the_file(self) -> None:
        keyboard, terminal = os.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        before = termios.tcgetattr(terminal)
        recorder = self.start_simulated("--segment", "1000", stdin=terminal)
        self.wait_until(lambda: self.camera_now("focus-position"))
        focus = self.camera_now("focus-position")
        os.write(keyboard, b"+")
        self.wait_until(lambda: self.camera_now("zoom-position") > 0)
        os.write(keyboard, b"n")
        self.wait_until(lambda: self.camera_now("focus-position") > focus)
        os.write(keyboard, b" -a")
        self.wait_until(lambda: self.camera_now("zoom-position") == 0)
        self.wait_until(lambda: self.camera_now("focus-position") == focus)
        recorder.send_signal(signal.SIGINT)
        self.assertNotIn("refused", self.finish(recorder))
        self.assert_data_matches_video(1)
        self.assertEqual(termios.tcgetattr(terminal), before)

    def test_still_writes_all_that_version_1_had(self) -> None:
        recorder = self.start_simulated("--segment", "1000")
        old = read_data(Path(__file__).parent / "fixtures" / "camera-data-v1.jsonl")[-1]
        self.wait_until(lambda: all(self.camera_now(name) is not None for name in old["camera"]))
        recorder.terminate()
        self.finish(recorder)
        new = self.data(1)[-1]
        self.assertEqual(new["version"], old["version"])
        for was, now in ((old, new), (old["camera"], new["camera"])):
            self.assertEqual({name: type(now[name]) for name in was},
                             {name: type(value) for name, value in was.items()})

    def test_records_only_after_motion(self) -> None:
        recorder = self.start_simulated("--motion", "0.3")
        assert recorder.stdin and recorder.stdout
        self.assertTrue(any("fcb-connected" in line for line in recorder.stdout))
        self.assertFalse(self.video(1).exists())
        keys = recorder.stdin.fileno()
        self.wait_until(lambda: self.video(1).exists() or not os.write(keys, b"m"))
        self.wait_until(lambda: is_finished(self.video(1)))
        self.assertIsNone(recorder.poll())
        os.write(keys, b"q")
        self.assertIn("motion", self.finish(recorder))
        self.assertGreater(self.assert_data_matches_video(1), 0)

    def test_what_was_written_plays_after_kill_9(self) -> None:
        capture = self.capture(30).read_bytes()
        os.mkfifo(self.folder / "card")
        recorder = self.start(RECORD, "card", "out")
        with (self.folder / "card").open("wb") as card:
            card.write(capture)
            self.wait_until(lambda: len(self.data(1)) >= 25)
            recorder.kill()
        self.finish(recorder, -signal.SIGKILL)
        self.assertFalse(is_finished(self.video(1)))
        self.assertGreaterEqual(len(play(self.video(1))), 18)

    def test_a_file_that_cannot_grow_is_a_clear_error(self) -> None:
        output = self.run_command(
            RECORD, "--encoder", "jpegenc", self.capture(12), "out", status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30_000, 30_000)))
        self.assertRegex(output, r"(?s)cannot write out/fcb-000001.mkv: .*File too large")
        self.assertGreater(len(play(self.video(1))), 0)

    def test_a_full_disk_is_a_clear_error(self) -> None:
        (self.folder / "out").mkdir()
        on_tiny_disk = ("unshare", "--map-root-user", "--mount", "sh", "-c",
                        'mount -t tmpfs -o size=32k tmpfs out && exec "$@"', "sh")
        if subprocess.run((*on_tiny_disk, "true"), cwd=self.folder, capture_output=True).returncode:
            self.skipTest("cannot mount a tiny file system here")
        output = self.run_command(*on_tiny_disk, RECORD, "--encoder", "jpegenc", self.capture(12),
                                  "out", status=1)
        self.assertRegex(output, r"cannot write out/fcb-000001.*No space left on device")

    def test_mistakes_are_explained(self) -> None:
        capture = self.capture(1)
        mistakes: list[tuple[list[Argument], int, str]] = [
            (["simulator"], 2, "FOLDER"),
            (["--segment", "0", "simulator", "out"], 2, "--segment"),
            (["--motion", "5", capture, "out"], 2, "--device"),
            (["--set", "colour=red", "simulator", "out"], 2, "colour"),
            (["--set", "zoom-speed=99", "simulator", "out"], 2, "'99'"),
            ([capture, capture], 1, "cannot make the folder"),
            (["missing.raw", "out"], 1, "missing.raw"),
            (["--device", "no-port", capture, "out"], 1, "no-port"),
            (["--encoder", "nosuchenc", capture, "out"], 1, "nosuchenc")]
        for arguments, status, complaint in mistakes:
            self.assertIn(complaint, self.run_command(RECORD, *arguments, status=status))
        self.assertEqual(list((self.folder / "out").iterdir()), [])


if __name__ == "__main__":
    unittest.main()
