# SPDX-License-Identifier: LGPL-2.1-or-later
"""The demo, each recipe and the Python example."""
import os
import shutil
import signal
import sys
import time
import unittest

from support import (PIPELINES, Frame, Gst, UserTest, decoding_pipeline, is_finished, play,
                     program, pull_frames)


def sign_width(frame: Frame) -> int:
    """How much of the middle row is the white of the simulated scene's sign."""
    return sum(level > 197 for level in frame.luma[18 * 64:19 * 64])


class Demo(UserTest):
    def test_records_the_zoom_under_a_free_name(self) -> None:
        (self.folder / "demo.mkv").write_text("earlier")
        self.assertIn("demo-2.mkv", self.run_command(PIPELINES / "demo.sh", "-n", "100"))
        self.assertEqual((self.folder / "demo.mkv").read_text(), "earlier")
        frames = play(self.folder / "demo-2.mkv")
        self.assertEqual(len(frames), 100)
        self.assertGreater(sign_width(frames[0]), 0)
        self.assertGreater(sign_width(frames[-1]), sign_width(frames[0]) + 8)

    def test_takes_the_users_capture_and_camera(self) -> None:
        capture = self.capture(3, name="a \"b\" ! c\\d, $e's.raw")
        port, _ = self.camera()
        self.run_command(PIPELINES / "demo.sh", capture, port)
        self.assertEqual(len(play(self.folder / "demo.mkv")), 3)
        zoom = self.run_command(program("fcbctl"), "-d", port, "get", "zoom-position")
        self.assertNotIn("0x0000", zoom)

    def test_leaves_no_file_when_there_is_no_picture(self) -> None:
        (self.folder / "zeros").write_bytes(bytes(100_000))
        self.run_command(PIPELINES / "demo.sh", "zeros", status=1)
        self.assertEqual(list(self.folder.glob("*.mkv")), [])


class Recipes(UserTest):
    def test_preview(self) -> None:
        sink = {**os.environ, "VIDEO_SINK": "video/x-raw,format=GRAY8 ! filesink location=shown"}
        self.run_command(PIPELINES / "preview.sh", self.capture(2), env=sink)
        self.assertEqual((self.folder / "shown").stat().st_size, 4 * 720 * 576)

    def test_record_never_overwrites(self) -> None:
        command = (PIPELINES / "record.sh", self.capture(3), "my film.mkv")
        self.run_command(*command)
        self.assertIn("exists", self.run_command(*command, status=1))
        self.assertEqual(len(play(self.folder / "my film.mkv")), 3)

    def test_record_finishes_the_file_at_ctrl_c(self) -> None:
        film = self.folder / "film.mkv"
        recording = self.start(PIPELINES / "record.sh", "simulator", film)
        self.wait_until(lambda: film.exists() and film.stat().st_size > 5000)
        os.killpg(recording.pid, signal.SIGINT)
        self.finish(recording)
        self.assertTrue(is_finished(film))

    def test_record_outlives_a_camera_that_corrects_the_rate_late(self) -> None:
        film, log = self.folder / "film.mkv", self.folder / "log"
        frames = self.capture(2, "1080p60").read_bytes()  # Its bytes are those of 1080p30.
        os.mkfifo(self.folder / "card")
        recording = self.start("sh", "-c", 'exec "$@" >log 2>&1', "sh", PIPELINES / "record.sh",
                               "-d", "camera port", "-s", "required=false", "card", film)
        with (self.folder / "card").open("wb") as card:
            sent = card.write(frames)
            self.wait_until(lambda: film.stat().st_size > 0)
            self.camera("--settings", "video-mode=1080p59.94")
            while "60000/1001" not in log.read_text():
                self.assertLess(sent, self.patience * len(frames), log.read_text())
                time.sleep(1)
                sent += card.write(frames)
            sent += card.write(frames)
        self.finish(recording)
        self.assertEqual(len(play(film)), 2 * sent // len(frames))

    def test_a_second_shell_steers_the_recording(self) -> None:
        film = self.folder / "film.mkv"
        recording = self.start(PIPELINES / "steered.sh", "simulator", film, "it's shared")
        assert recording.stdout
        steer = recording.stdout.readline().partition("second shell: ")[2]
        self.wait_until(lambda: film.exists() and film.stat().st_size > 5000)
        wide = sign_width(play(film)[0])
        self.run_command("bash", "-c", steer)
        self.wait_until(lambda: sign_width(play(film)[-1]) > wide + 8)
        os.killpg(recording.pid, signal.SIGINT)
        self.finish(recording)
        self.assertTrue(is_finished(film))
        self.assertFalse((self.folder / "it's shared").is_symlink())

    def test_a_script_away_from_the_checkout_finds_the_plugins(self) -> None:
        shutil.copytree(PIPELINES, self.folder / "scripts")
        elsewhere = {name: value for name, value in os.environ.items()
                     if name != "GST_FCB_BUILD_DIR"}
        self.run_command("scripts/record.sh", self.capture(2), "film.mkv", env=elsewhere)
        self.assertEqual(len(play(self.folder / "film.mkv")), 2)

    def test_stream_rtp(self) -> None:
        receiver = decoding_pipeline(
            "udpsrc name=socket address=127.0.0.1 port=0 buffer-size=200000"
            " caps=application/x-rtp,media=video,clock-rate=90000,encoding-name=VP8"
            " ! rtpjitterbuffer ! rtpvp8depay ! vp8dec")
        receiver.set_state(Gst.State.PLAYING)
        port = str(receiver.get_by_name("socket").get_property("port"))
        self.run_command(PIPELINES / "stream-rtp.sh", self.capture(5), "127.0.0.1", port)
        self.assertEqual([frame.height for frame in pull_frames(receiver, 3)], [576] * 3)

    def test_decoded_card(self) -> None:
        port, _ = self.camera()
        self.run_command(PIPELINES / "decoded-card.sh", "-d", port, "-s", "mirror=true",
                         self.capture(2), "film.mkv")
        self.assertEqual(len(play(self.folder / "film.mkv")), 2)
        self.assertIn("true", self.run_command(program("fcbctl"), "-d", port, "get", "mirror"))

    def test_analogue_ex980(self) -> None:
        self.run_command(PIPELINES / "analogue-ex980.sh", "-n", "4", "simulator", "film.mkv")
        frame = play(self.folder / "film.mkv")[-1]
        self.assertAlmostEqual(frame.width / frame.height, 4 / 3, delta=0.03)
        self.assertGreater(sign_width(frame), 0)

    def test_to_png(self) -> None:
        with self.capture(3).open() as capture:
            self.run_command(PIPELINES / "to-png.sh", "-n", "2", "-", "100%s", stdin=capture)
        pictures = sorted((self.folder / "100%s").iterdir())
        self.assertEqual([path.name for path in pictures], ["frame-000000.png", "frame-000001.png"])
        self.assertEqual(play(pictures[0])[0][1:3], (720, 576))

    def test_loop_back_through_a_pipe(self) -> None:
        os.mkfifo(self.folder / "wire")
        self.run_command(PIPELINES / "loop-back.sh", "-n", "3", "625i", "wire", "wire")

    def test_loop_back_fails_on_anything_but_the_pattern(self) -> None:
        self.run_command(PIPELINES / "loop-back.sh", "625i", self.capture(3), status=1)

    def test_wrong_usage_is_explained(self) -> None:
        for arguments, complaint in ((["simulator"], "number of arguments"),
                                     (["-n", "many", "simulator", "a.mkv"], "'many'"),
                                     (["-s", "flip", "simulator", "a.mkv"], "NAME=VALUE"),
                                     (["-s", "flip=true", "-", "a.mkv"], "-d"),
                                     (["simulator", "a.mkv", "-d"], "needs a value")):
            self.assertIn(complaint,
                          self.run_command(PIPELINES / "record.sh", *arguments, status=2))
        for script in PIPELINES.glob("*.sh"):
            self.assertIn(f"Usage: {script.name}", self.run_command(script, "--help"))

    def test_python_example(self) -> None:
        lines = self.run_command(sys.executable, PIPELINES / "zoom_ramp.py").splitlines()
        zooms = [float(line.split()[-1]) for line in lines if "zoom" in line and "None" not in line]
        self.assertEqual(zooms, sorted(zooms))
        self.assertAlmostEqual(zooms[-1], 2, delta=0.02)
        self.assertIn("event: motion", lines)


if __name__ == "__main__":
    unittest.main()
