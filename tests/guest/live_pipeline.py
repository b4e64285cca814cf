# SPDX-License-Identifier: LGPL-2.1-or-later
"""v4l2src ! bt656parse, with a record of what the driver gave and of what the parser made of it."""
import time
from typing import Any, NamedTuple, Optional

import raster
from card import Card
from support import Gst, UserTest


class CardBuffer(NamedTuple):
    offset: int
    flagged: bool
    number: int  # Its place in the loop that the card is fed.


class ParsedFrame(NamedTuple):
    offset: int
    damaged: bool
    top: Optional[int]  # The picture that its first row is from.
    bottom: Optional[int]
    whole: bool  # It is one picture, to the last byte.
    buffers_before: int


class LivePipeline:
    def __init__(self, test: UserTest, card: Card, rest: str = "") -> None:
        self.test = test
        self.buffers: list[CardBuffer] = []
        self.frames: list[ParsedFrame] = []
        self.messages: list[str] = []
        self.stall_seconds = 0.0  # Holds up the next frame.
        numbers = range(len(card.buffers))
        self.beginnings = [data[:raster.LINE_BYTES] for data in card.buffers]
        self.pictures = [raster.picture(number) for number in numbers]
        self.tops, self.bottoms = ({raster.picture_row(number, row): number for number in numbers}
                                   for row in (0, raster.HEIGHT - 1))
        self.pipeline = Gst.parse_launch(
            f"v4l2src name=card device={card.device} ! {card.caps} ! bt656parse name=parser {rest}"
            " ! fakesink name=sink sync=false")
        for name, note in (("card", self.note_buffer), ("parser", self.note_frame)):
            self[name].get_static_pad("src").add_probe(Gst.PadProbeType.BUFFER, note)
        test.addCleanup(self.pipeline.set_state, Gst.State.NULL)
        self.pipeline.set_state(Gst.State.PLAYING)

    def __getitem__(self, name: str) -> Any:
        return self.pipeline.get_by_name(name)

    def note_buffer(self, _: Any, probe: Any) -> Any:
        buffer = probe.get_buffer()
        self.buffers.append(CardBuffer(
            buffer.offset, buffer.has_flags(Gst.BufferFlags.CORRUPTED),
            self.beginnings.index(buffer.extract_dup(0, raster.LINE_BYTES))))
        return Gst.PadProbeReturn.OK

    def note_frame(self, _: Any, probe: Any) -> Any:
        buffer = probe.get_buffer()
        pixels, row = buffer.extract_dup(0, buffer.get_size()), 2 * raster.WIDTH
        self.frames.append(ParsedFrame(
            buffer.offset, buffer.has_flags(Gst.BufferFlags.CORRUPTED), self.tops.get(pixels[:row]),
            self.bottoms.get(pixels[-row:]), pixels in self.pictures, len(self.buffers)))
        if stall := self.stall_seconds:
            self.stall_seconds = 0
            time.sleep(stall)
        return Gst.PadProbeReturn.OK

    def wait_until(self, condition: Any) -> None:
        def read_bus_and_test() -> Any:
            while message := self.pipeline.get_bus().pop():
                if message.type == Gst.MessageType.ERROR:
                    self.test.fail(message.parse_error())
                if message.type == Gst.MessageType.ELEMENT:
                    self.messages.append(message.get_structure().get_name())
            return condition()

        self.test.wait_until(read_bus_and_test)

    def wait_for_clean_frames(self, count: int) -> None:
        start = len(self.frames)
        self.wait_until(lambda: sum(not frame.damaged for frame in self.frames[start:]) >= count)

    def finish(self) -> Any:
        """Ends the stream, and gives the parser's counters."""
        self.pipeline.send_event(Gst.Event.new_eos())
        self.test.assertIsNotNone(
            self.pipeline.get_bus().timed_pop_filtered(60 * Gst.SECOND, Gst.MessageType.EOS))
        return self["parser"].get_property("stats")
