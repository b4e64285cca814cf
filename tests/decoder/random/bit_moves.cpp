// SPDX-License-Identifier: LGPL-2.1-or-later
#include <algorithm>
#include <array>

#include "tests/decoder/random/hardware.h"

namespace draws {

Words gather_bits(const Words& words, const BitSources& sources, Dice noise) {
  std::array<std::array<uint64_t, 256>, 4> from_byte{};
  uint64_t high = 0;
  uint64_t noisy = 0;
  for (size_t place = 0; place < sources.size(); ++place) {
    const int source = sources[place];
    high |= uint64_t{source == kHigh} << place;
    noisy |= uint64_t{source == kNoise} << place;
    for (uint64_t value = 0; value < 256 && source >= 0; ++value) {
      from_byte.at(source / 8)[value] |= (value >> source % 8 & 1) << place;
    }
  }
  Words gathered(words.size());
  for (size_t clock = 0; clock < words.size(); ++clock) {
    gathered[clock] = high | (noise.bits() & noisy);
    for (size_t byte = 0; byte < from_byte.size(); ++byte) {
      gathered[clock] |= from_byte[byte][words[clock] >> 8 * byte & 0xFF];
    }
  }
  return gathered;
}

void delay_bits(Words& words, uint64_t mask, size_t clocks) {
  for (size_t clock = words.size() - 1; clock >= clocks; --clock) {
    words[clock] = (words[clock] & ~mask) | (words[clock - clocks] & mask);
  }
}

Bytes little_endian(const Words& words, size_t word_bytes) {
  Bytes bytes(words.size() * word_bytes);
  for (size_t clock = 0; clock < words.size(); ++clock) {
    for (size_t byte = 0; byte < word_bytes; ++byte) {
      bytes[clock * word_bytes + byte] = words[clock] >> 8 * byte;
    }
  }
  return bytes;
}

Bytes reverse_groups(Bytes bytes, size_t group) {
  bytes.resize(bytes.size() / group * group);
  for (size_t start = 0; start < bytes.size(); start += group) {
    std::reverse(bytes.data() + start, bytes.data() + start + group);
  }
  return bytes;
}

}  // namespace draws
