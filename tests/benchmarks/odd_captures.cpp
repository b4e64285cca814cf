// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/benchmarks/odd_captures.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <random>

namespace benchmarks {
namespace {

using Bytes = std::vector<uint8_t>;

struct Wire {
  unsigned from;
  unsigned to;
  unsigned clocks_late = 0;
  uint32_t inverted = 0;
};

template <typename Word>
uint32_t word_at(const Bytes& bytes, size_t index) {
  Word word = 0;
  std::memcpy(&word, &bytes[index * sizeof word], sizeof word);
  return word;
}

// Into words of 32 bits.
template <typename Word>
Bytes rewire(const Bytes& sound, const std::vector<Wire>& wires) {
  const size_t clocks = sound.size() / sizeof(Word);
  Bytes bytes(clocks * 4);
  for (size_t clock = 0; clock < clocks; ++clock) {
    const std::array words = {word_at<Word>(sound, clock),
                              word_at<Word>(sound, (clock == 0 ? clocks : clock) - 1)};
    uint32_t word = 0;
    for (const Wire& wire : wires) {
      word |= (((words[wire.clocks_late] >> wire.from) & 1U) ^ wire.inverted) << wire.to;
    }
    std::memcpy(&bytes[clock * 4], &word, 4);
  }
  return bytes;
}

// Each line at a random place, and inverted and late at random.
template <typename Word, unsigned kLines>
Bytes scatter(const Bytes& sound) {
  std::mt19937 random(1);
  std::array<unsigned, 32> places{};
  std::iota(places.begin(), places.end(), 0);
  std::shuffle(places.begin(), places.end(), random);
  std::vector<Wire> wires;
  for (unsigned line = 0; line < kLines; ++line) {
    const auto draw = static_cast<uint32_t>(random());
    wires.push_back({line, places[line], draw & 1U, (draw >> 1U) & 1U});
  }
  return rewire<Word>(sound, wires);
}

// Each pair's word has the last bits of one clock and the first of the next. Bit 6 comes first.
Bytes slip_pairs(const Bytes& sound) {
  constexpr std::array<unsigned, 4> kSlips = {2, 3, 0, 5};
  std::vector<Wire> wires;
  for (unsigned place = 0; place < 28; ++place) {
    const unsigned slip = kSlips[place / 7];
    wires.push_back({place, place / 7 * 7 + (place + slip) % 7, place % 7 + slip < 7 ? 1U : 0U});
  }
  return rewire<uint32_t>(sound, wires);
}

Bytes in_dma_words(const Bytes& sound) {
  std::vector<Wire> wires;
  for (unsigned line = 0; line < 16; ++line) {
    wires.push_back({line, line});
  }
  return rewire<uint16_t>(sound, wires);
}

Bytes reverse_dma_words(const Bytes& sound) {
  Bytes bytes = sound;
  for (auto word = bytes.begin(); word != bytes.end(); word += 8) {
    std::reverse(word, word + 8);
  }
  return bytes;
}

Bytes pack_v210(const Bytes& sound) {
  Bytes bytes(sound.size() / 6 * 4);
  for (size_t index = 0; index < bytes.size() / 4; ++index) {
    const uint32_t word = word_at<uint16_t>(sound, index * 3) |
                          word_at<uint16_t>(sound, index * 3 + 1) << 10U |
                          word_at<uint16_t>(sound, index * 3 + 2) << 20U;
    std::memcpy(&bytes[index * 4], &word, 4);
  }
  return bytes;
}

Bytes pack_raw10(const Bytes& sound) {
  Bytes bytes(sound.size() / 8 * 5);
  for (size_t index = 0; index < sound.size() / 2; ++index) {
    const uint32_t sample = word_at<uint16_t>(sound, index);
    bytes[index / 4 * 5 + index % 4] = sample >> 2U;
    bytes[index / 4 * 5 + 4] |= (sample & 3U) << (index % 4 * 2);
  }
  return bytes;
}

// Most of them fall inside the picture.
Bytes add_usb_headers(const Bytes& sound) {
  constexpr std::array<uint8_t, 12> kHeader = {12, 0x8C, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
  constexpr int kPayload = 15'000;
  Bytes bytes;
  for (auto payload = sound.begin(); payload != sound.end(); payload += kPayload) {
    bytes.insert(bytes.end(), kHeader.begin(), kHeader.end());
    bytes.insert(bytes.end(), payload, payload + kPayload);
  }
  return bytes;
}

}  // namespace

std::vector<OddCapture> odd_captures() {
  return {{"16-scattered-in-32", "bt1120-cy", scatter<uint16_t, 16>},
          {"20-scattered-in-32", "bt1120-cy-20in32", scatter<uint32_t, 20>},
          {"slipped-lvds-pairs", "lvds", slip_pairs},
          {"16-in-32", "bt1120-cy", in_dma_words},
          {"reversed-dma-words", "bt1120-cy", reverse_dma_words},
          {"v210", "bt1120-cy-10le", pack_v210},
          {"raw10", "bt1120-cy-10le", pack_raw10},
          {"usb-headers", "bt1120-cy", add_usb_headers}};
}

}  // namespace benchmarks
