# SPDX-License-Identifier: LGPL-2.1-or-later
"""A small 8-bit BT.1120 raster, C first, written from the standard and not by our encoder."""
WIDTH, HEIGHT = 640, 320
CLOCKS, LINES = 720, 344  # vivid wants 14 million clocks a second at least.
LINE_BYTES = 2 * CLOCKS
FIRST_ACTIVE_LINE = 12
BLANK = b"\x80\x10"
LEVELS = bytes(level for x in range(4096) for level in (16 + x // 2 % 224, 16 + x % 220))


def code(xy: int) -> bytes:
    return bytes((0xFF, 0xFF, 0, 0, 0, 0, xy, xy))


def picture_row(number: int, row: int) -> bytes:
    """UYVY. Every wire changes, and no row is like that of another frame."""
    start = 4 * (row + 7 * number)
    return LEVELS[start:start + 2 * WIDTH]


def picture(number: int) -> bytes:
    return b"".join(picture_row(number, row) for row in range(HEIGHT))


def frame(number: int) -> bytes:
    lines = []
    for row in range(-FIRST_ACTIVE_LINE, LINES - FIRST_ACTIVE_LINE):
        active = 0 <= row < HEIGHT
        eav, sav = (0x9D, 0x80) if active else (0xB6, 0xAB)
        lines += [code(eav), BLANK * (CLOCKS - WIDTH - 8), code(sav),
                  picture_row(number, row) if active else BLANK * WIDTH]
    return b"".join(lines)


def card_buffers(count: int) -> list[bytes]:
    """A loop of frames in buffers as long as a frame, each of which starts in mid-picture."""
    stream = b"".join(frame(number) for number in range(count))
    size, start = LINES * LINE_BYTES, LINES // 2 * LINE_BYTES + 100
    stream = stream[start:] + stream[:start]
    return [stream[offset:offset + size] for offset in range(0, len(stream), size)]
