// SPDX-License-Identifier: LGPL-2.1-or-later
// What drivers and USB bridges put between the bytes of a bus.
#include <fmt/core.h>

#include <algorithm>

#include "tests/decoder/random/hardware.h"

namespace draws {
namespace {

// `filler` gives the bytes that follow each piece, by the piece's number.
template <typename Filler>
Bytes interleave(const Bytes& bytes, size_t first_piece, size_t piece, Filler filler) {
  Bytes padded;
  size_t start = 0;
  for (size_t end = first_piece; end <= bytes.size(); start = end, end += piece) {
    padded.insert(padded.end(), bytes.data() + start, bytes.data() + end);
    const Bytes extra = filler(end / piece);
    padded.insert(padded.end(), extra.begin(), extra.end());
  }
  padded.insert(padded.end(), bytes.data() + start, bytes.data() + bytes.size());
  return padded;
}

}  // namespace

Stored draw_padding(const Bytes& bytes, size_t line_bytes, size_t frame_bytes, Dice& dice) {
  // A card that ignores the codes starts its rows anywhere.
  const auto anywhere = [&](size_t period) {
    return dice.one_in(2) ? period
                          : 4 * static_cast<size_t>(dice.between(1, static_cast<int>(period / 4)));
  };
  const auto pad = [&](const char* kind, size_t first, size_t period, size_t size, auto filler) {
    return Stored{kind, fmt::format("{} bytes after each {}, first after {}", size, period, first),
                  interleave(bytes, first, period, filler)};
  };
  const auto align = [&](const char* kind, size_t period, size_t multiple) {
    const size_t size = multiple - period % multiple;
    const uint8_t level = dice.pick<uint8_t>({0, 0, 0, 0xFF, 0xCD});
    return pad(kind, anywhere(period), period, size, [=](size_t) { return Bytes(size, level); });
  };
  switch (dice.between(0, 4)) {
    case 0:
      return align("row stride", line_bytes, dice.pick({32, 64, 128, 256}));
    case 1: {
      const size_t row = dice.pick({1000, 1440, 2500});
      return align("stride of other rows", row, dice.pick({64, 256}));
    }
    case 2:
      return align("padded frames", frame_bytes, 4096);
    case 3: {
      const size_t size = dice.pick({16, 32, 64});
      const bool counts = dice.one_in(2);
      return pad("frame headers", anywhere(frame_bytes), frame_bytes, size, [=](size_t frame) {
        Bytes header(size);
        for (size_t index = 0; index < size; ++index) {
          header[index] = counts && index == 4 ? frame : index + 1;
        }
        return header;
      });
    }
    default: {
      // UVC: the header's length, then flags with a bit that changes with each frame.
      const size_t size = dice.pick({2, 12, 12});
      const size_t payload = dice.pick({1024, 3072, bytes.size() > 400000 ? 16380 : 2048}) - size;
      return pad("USB payload headers", anywhere(payload), payload, size, [=](size_t packet) {
        Bytes header(size);
        header[0] = size;
        header[1] = (size == 2 ? 0x80 : 0x8C) | packet * payload / frame_bytes % 2;
        return header;
      });
    }
  }
}

}  // namespace draws
