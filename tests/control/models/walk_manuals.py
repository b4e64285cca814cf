#!/usr/bin/env python3
# SPDX-License-Identifier: LGPL-2.1-or-later
"""Looks up every packet that a camera manual prints in the reference page.

usage: walk_manuals.py REFERENCE_PAGE MANUALS_DIRECTORY

Exits with 77, which marks a skipped test, where the manuals are not at hand.
"""

import re
import sys
from pathlib import Path

# The model that has everything in its manual.
MANUALS = {
    "fcb-ev7520.txt": "ev7520",
    "fcb-ev9500l.txt": "ev9500l",
    "fcb-eh3400.txt": "eh3400",
    "fcb-ex980.txt": "ex980s",
    "skoopia-21z30s.txt": "skoopia-21z30s",
}

# Printed packets that the page rightly lacks, and why.
EXCUSED = {
    "01 04 1E 00 00 00 00 0p": "a garbled copy of 01 04 1E 00 00 00 0s 0t 0u",
    "07 04 18 0p": "a misread 07 04 1B 0p",
    "09 04 78 mm": "a misread 09 04 7B mm",
    "01 04 7B mm 0p 0p 0p 0q 0q 0q 0r 0r 0r": "a digit short; its reply has all four",
}

# Left out on purpose.
FIRMWARE_UPDATE = re.compile(r"0[19] 7F |01 04 00 (?!02|03)")

PRINTED = re.compile(r"\b(?:8[xX]\s+(?=0[19]\s)|y0\s+(?=07\s))((?:\w\w\s+){2,14}?)p?FF\b")


def as_bits(packet: str) -> str:
    """A packet's bits, with ? wherever they may vary."""
    bits = ""
    for token in packet.split():
        if token.startswith("["):
            bits += re.sub(r"[^01]", "?", token[1:-1])
        else:
            bits += "".join(f"{int(c, 16):04b}" if c in "0123456789ABCDEF" else "????"
                            for c in token)
    return bits


def is_among(bits: str, offered: list[str]) -> bool:
    pattern = re.compile(bits.replace("?", ".").replace("0", "[0?]").replace("1", "[1?]"))
    return any(pattern.fullmatch(candidate) for candidate in offered)


def includes(listed: str, model: str) -> bool:
    """Whether a cell such as "all", "all but a, b" or "a, b" includes the model."""
    named = model in listed.removeprefix("all but ").split(", ")
    return not named if listed.startswith("all") else named


def offered_packets(page: str, model: str) -> list[str]:
    packets = ["01 00 01", "09 00 02"]  # The link's own.
    for line in page.splitlines():
        if line.startswith("| ") and includes(line[2:].split(" | ")[0], model):
            packets += re.findall(r"`(?:8x|y0) ([^`]*) FF`", line)
    return [as_bits(packet) for packet in packets]


def main() -> int:
    page = Path(sys.argv[1]).read_text(encoding="utf-8")
    directory = Path(sys.argv[2])
    if not directory.is_dir():
        print(f"skipped: no manuals in {directory}")
        return 77
    failed = False
    for name, model in MANUALS.items():
        text = (directory / name).read_text(encoding="utf-8")
        printed = {" ".join(packet.split()) for packet in PRINTED.findall(text)}
        update = {packet for packet in printed if FIRMWARE_UPDATE.match(packet)}
        printed -= update
        offered = offered_packets(page, model)
        missing = [packet for packet in sorted(printed) if not is_among(as_bits(packet), offered)]
        print(f"{name}: {len(printed) - len(missing)} of {len(printed)} packets"
              f", besides {len(update)} of the firmware update")
        for packet in missing:
            print(f"  {packet}: {EXCUSED.get(packet, 'MISSING')}")
        failed |= not printed or not set(missing) <= set(EXCUSED)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
