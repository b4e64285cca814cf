// SPDX-License-Identifier: LGPL-2.1-or-later
// The FCB's LVDS link, after the pin tables in Sony's manuals. Bit 0 is RA0, and bit 27 is RD6.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "tests/decoder/random/hardware.h"

namespace draws {
namespace {

constexpr int kPairBits = 7;
constexpr int kPairs = 4;
constexpr int kLinkBits = kPairBits * kPairs;
constexpr uint64_t kPairMask = 0x7F;

// What each pair carries in each clock. In double mode, the second pixel has four pairs more.
template <typename Change>
std::function<void(Words&)> on_pairs(const Link& link, uint32_t pairs, Change change) {
  const size_t step = link.double_mode ? 2 : 1;
  return [=](Words& words) {
    const Words sent = words;
    for (size_t pixel = 0; pixel < sent.size(); ++pixel) {
      for (int pair = 0; pair < kPairs; ++pair) {
        if ((pairs >> (pair + kPairs * (pixel % step)) & 1) == 0) {
          continue;
        }
        const auto carried = [&](size_t at, int on) {
          return at < sent.size() ? sent[at] >> on * kPairBits & kPairMask : 0;
        };
        // Three clocks, in the order of the wire: bit 6 goes first.
        const uint64_t serial = carried(pixel - step, pair) << 2 * kPairBits |
                                carried(pixel, pair) << kPairBits | carried(pixel + step, pair);
        const uint64_t value = change(serial, sent[pixel], pair) & kPairMask;
        words[pixel] = (words[pixel] & ~(kPairMask << pair * kPairBits)) | value
                                                                               << pair * kPairBits;
      }
    }
  };
}

std::string pair_letters(uint32_t pairs) {
  std::string letters;
  for (int pair = 0; pair < 2 * kPairs; ++pair) {
    letters += (pairs >> pair & 1) != 0 ? std::string(1, static_cast<char>('A' + pair)) : "";
  }
  return letters;
}

uint64_t reverse_seven(uint64_t bits) {
  uint64_t reversed = 0;
  for (int bit = 0; bit < kPairBits; ++bit) {
    reversed |= (bits >> bit & 1) << (kPairBits - 1 - bit);
  }
  return reversed;
}

// R10-R19, G10-G19, B10-B19, HSYNC, VSYNC and DE.
BitSources thc63lvd1024_pins() {
  return {kLow, kLow, 0,  1,  2,  3,  4,  5,  21, 22,  //
          kLow, kLow, 6,  7,  8,  9,  10, 11, 23, 24,  //
          kLow, kLow, 12, 13, 14, 15, 16, 17, 25, 26,  //
          18,   19,   20};
}

}  // namespace

Link draw_link(Camera camera, Dice& dice) {
  Link link = {.bits = BitSources(kLinkBits, kLow),
               .double_mode = camera != Camera::kEh && dice.one_in(4)};
  std::iota(link.bits.begin(), link.bits.begin() + 8, 0);
  std::iota(link.bits.begin() + 14, link.bits.begin() + 22, kFirstChromaPin);
  link.bits[8] = kHsyncPin;
  link.bits[9] = kVsyncPin;
  link.bits[10] = camera == Camera::kEh ? kFieldPin : kEnablePin;
  link.detail = camera == Camera::kEh ? "FCB-EH" : "FCB-EV7520";
  if (camera == Camera::kEv9500) {
    const int ignored = dice.pick({kLow, kHigh, kNoise});
    std::fill_n(link.bits.begin() + 8, 3, ignored);
    link.detail = fmt::format("FCB-EV9500L, strobes {}", ignored == kNoise ? "noisy" : "idle");
  }
  if (camera == Camera::kEv9500 || (camera == Camera::kEv7520 && dice.one_in(2))) {
    link.bits[22] = kFirstChromaPin + 6;
    link.detail += ", C6 twice";
  }
  link.detail += link.double_mode ? ", double mode" : "";
  return link;
}

Defect draw_link_defect(const Link& link, Dice& dice) {
  const uint32_t all = link.double_mode ? 0xFF : 0xF;
  const int first = link.double_mode && dice.one_in(2) ? kPairs : 0;
  const std::vector<int> order = dice.shuffled(kPairs);
  const uint32_t one = 1U << (first + order[0]);
  const uint32_t two = one | 1U << (first + order[1]);
  const auto defect = [&](const char* kind, uint32_t pairs, Blame blame, auto change) {
    blame.pairs = pair_letters(pairs);
    return Defect{kind, blame.pairs, blame, on_pairs(link, pairs, change)};
  };
  switch (dice.between(0, 8)) {
    case 0:
    case 1:
      return defect("inverted pair", dice.pick({one, one, two, all}), {{"polarity"}},
                    [](uint64_t serial, uint64_t, int) { return ~serial >> kPairBits; });
    case 2:
    case 3:
    case 4: {
      const int sign = dice.pick({1, -1});
      const int late = sign * dice.between(1, kPairBits - 1);
      const uint32_t pairs = dice.pick({one, all});
      Defect slip =
          defect(pairs == all ? "slip of all pairs" : "slip of one pair", pairs, {{"bit-slip"}},
                 [=](uint64_t serial, uint64_t, int) { return serial >> (kPairBits - late); });
      slip.detail += fmt::format(" by {}", late);
      return slip;
    }
    case 5:
      return defect("exchanged pairs", two, {{"bit-order"}},
                    [=](uint64_t, uint64_t word, int pair) {
                      return word >> (order[0] + order[1] - pair) * kPairBits;
                    });
    case 6:
      return defect("reversed pairs", all, {{"bit-order"}}, [](uint64_t, uint64_t word, int pair) {
        return word >> (kPairs - 1 - pair) * kPairBits;
      });
    case 7:
      return defect("reversed bits", all, {{"bit-order"}}, [](uint64_t serial, uint64_t, int) {
        return reverse_seven(serial >> kPairBits);
      });
    default: {
      const uint64_t level = dice.pick<uint64_t>({0, kPairMask});
      return defect("dead pair", one, {.kinds = {"stuck-bit"}, .loses_bits = true},
                    [=](uint64_t, uint64_t, int) { return level; });
    }
  }
}

Store draw_receiver(const Link& link, bool plain, Dice& dice) {
  BitSources sources(32, kLow);
  std::string kind = "LVDS word";
  const int form = plain ? 0 : dice.between(0, 5);
  if (form == 4) {
    kind = "byte for each pair";
    for (int bit = 0; bit < kLinkBits; ++bit) {
      sources[bit / kPairBits * 8 + bit % kPairBits] = bit;
    }
  } else if (form == 5 && !link.double_mode) {
    kind = "THC63LVD1024";
    sources = thc63lvd1024_pins();
    sources.resize(dice.pick({40, 64}), kLow);
  } else {
    std::iota(sources.begin(), sources.begin() + kLinkBits, 0);
  }
  const bool big_endian = form == 3;
  return {big_endian ? "big-endian LVDS word" : kind, fmt::format("{} bytes", sources.size() / 8),
          [=](const Words& words) {
            const size_t size = sources.size() / 8;
            return reverse_groups(little_endian(gather_bits(words, sources, Dice(0)), size),
                                  big_endian ? size : 1);
          }};
}

}  // namespace draws
