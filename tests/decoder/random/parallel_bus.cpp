// SPDX-License-Identifier: LGPL-2.1-or-later
// A parallel bus: what goes wrong with its lines, and how grabbers store it.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "tests/decoder/random/hardware.h"

namespace draws {
namespace {

uint64_t pin_mask(int pin) {
  return uint64_t{1} << pin;
}

template <typename Change>
std::function<void(Words&)> each_word(Change change) {
  return [=](Words& words) { std::transform(words.begin(), words.end(), words.begin(), change); };
}

std::function<void(Words&)> exchange_pins(const std::vector<std::pair<int, int>>& pairs) {
  BitSources sources(32);
  std::iota(sources.begin(), sources.end(), 0);
  for (const auto& pair : pairs) {
    std::swap(sources[pair.first], sources[pair.second]);
  }
  return [=](Words& words) { words = gather_bits(words, sources, Dice(0)); };
}

Defect draw_lane_defect(const Source& source, Dice& dice) {
  const int lane = source.two_lanes() ? dice.pick({0, kFirstChromaPin}) : 0;
  const uint64_t mask = (pin_mask(source.depth) - 1) << lane;
  const std::string name = lane == 0 ? "Y" : "C";
  const bool whole_bus = source.two_lanes() && dice.one_in(2);
  switch (dice.between(0, source.two_lanes() ? 2 : 1)) {
    case 0: {
      std::vector<std::pair<int, int>> pairs;
      for (const int pin : source.data_pins()) {
        const int bit = pin % kFirstChromaPin;
        if (bit < source.depth / 2 && (whole_bus || pin - bit == lane)) {
          pairs.emplace_back(pin, pin - 2 * bit + source.depth - 1);
        }
      }
      return {"reversed lane", whole_bus ? "both" : name, {{"bit-order"}}, exchange_pins(pairs)};
    }
    case 1: {
      const uint64_t inverted = whole_bus ? pin_mask(kHsyncPin) - 1 : mask;
      return {"inverted lane",
              whole_bus ? "both" : name,
              {{"polarity"}},
              each_word([=](uint64_t word) { return word ^ inverted; })};
    }
    default: {
      const int clocks = dice.between(1, 2);
      // One clock gives the other order of the lanes, from the middle of a word.
      return {"late lane",
              fmt::format("{} by {}", name, clocks),
              {.kinds = {"lane-skew"}, .may_pass = clocks == 1},
              [=](Words& words) { delay_bits(words, mask, clocks); }};
    }
  }
}

// The samples in the order in which they are stored.
Words samples_of(const Words& words, const Source& source, bool luma_first) {
  Words samples;
  for (const uint64_t word : words) {
    const uint64_t luma = word & (pin_mask(source.depth) - 1);
    const uint64_t chroma = word >> kFirstChromaPin & (pin_mask(source.depth) - 1);
    if (source.two_lanes()) {
      samples.push_back(luma_first ? luma : chroma);
    }
    samples.push_back(source.two_lanes() && luma_first ? chroma : luma);
  }
  return samples;
}

// `pack` makes one word of `word_bytes` from `group` samples.
template <typename Pack>
Bytes pack_groups(const Words& samples, size_t group, size_t word_bytes, Pack pack) {
  Words words;
  for (size_t start = 0; start + group <= samples.size(); start += group) {
    words.push_back(pack(&samples[start]));
  }
  return little_endian(words, word_bytes);
}

Store draw_ten_bit_packing(const Source& source, Dice& dice) {
  const bool luma_first = source.two_lanes() && dice.one_in(3);
  const auto store = [&](const char* kind, size_t group, size_t word_bytes, bool big, auto pack) {
    return Store{kind, luma_first ? "Y first" : "", [=](const Words& words) {
                   const Words samples = samples_of(words, source, luma_first);
                   return reverse_groups(pack_groups(samples, group, word_bytes, pack),
                                         big ? word_bytes : 1);
                 }};
  };
  using Samples = const uint64_t*;
  switch (dice.between(0, 4)) {
    case 0:
      return store("MIPI RAW10", 4, 5, false, [](Samples s) {
        uint64_t word = 0;
        for (int index = 0; index < 4; ++index) {
          word |= s[index] >> 2 << 8 * index | (s[index] & 3) << (32 + 2 * index);
        }
        return word;
      });
    case 1:
      return store("v210", 3, 4, false, [](Samples s) { return s[0] | s[1] << 10 | s[2] << 20; });
    case 2:
      return store("top bits repeated", 1, 2, false, [](Samples s) { return *s << 6 | *s >> 4; });
    case 3:
      return store("packed from the top", 4, 5, true,
                   [](Samples s) { return s[0] << 30 | s[1] << 20 | s[2] << 10 | s[3]; });
    default:
      return store("packed from the bottom", 4, 5, false,
                   [](Samples s) { return s[0] | s[1] << 10 | s[2] << 20 | s[3] << 30; });
  }
}

Store store_bits(std::string kind, std::string detail, const BitSources& sources, Dice noise) {
  return {std::move(kind), std::move(detail), [=](const Words& words) {
            return little_endian(gather_bits(words, sources, noise), sources.size() / 8);
          }};
}

// Lanes lie `pitch` bits apart, from bit `start`.
Store place_lanes(const Source& source, BitSources sources, int start, int pitch, Dice& dice) {
  const bool luma_first = source.two_lanes() && dice.one_in(2);
  for (const int pin : source.data_pins()) {
    const bool second = source.two_lanes() && (pin < kFirstChromaPin) != luma_first;
    sources.at(start + (second ? pitch : 0) + pin % kFirstChromaPin) = pin;
  }
  return store_bits("plain words",
                    fmt::format("{} bytes, {} from bit {}, pitch {}", sources.size() / 8,
                                luma_first || !source.two_lanes() ? "Y" : "C", start, pitch),
                    sources, dice.fork());
}

Store draw_wide_words(const Source& source, Dice& dice) {
  const int pitch = source.depth == 8 ? dice.pick({8, 8, 10, 16}) : dice.pick({10, 16});
  const int needed = source.depth + (source.two_lanes() ? pitch : 0);
  const int bytes = std::max(dice.pick({2, 3, 4, 4, 4, 8}), (needed + 7) / 8);
  const int spare = 8 * bytes - needed;
  const int start = dice.pick({0, 0, spare, dice.between(0, spare)});
  BitSources sources(8 * static_cast<size_t>(bytes), dice.pick({kLow, kLow, kLow, kHigh}));
  const bool strobes = spare - start >= 3 && dice.one_in(4);
  for (int strobe = 0; strobe < 3 && strobes; ++strobe) {
    sources[start + needed + strobe] = kHsyncPin + strobe;
  }
  Store store = place_lanes(source, sources, start, pitch, dice);
  store.kind = "wide words";
  store.detail += strobes ? ", strobes above" : "";
  return store;
}

}  // namespace

Defect draw_line_defect(const Source& source, Dice& dice) {
  const std::vector<int> pins = source.data_pins();
  const std::vector<int> order = dice.shuffled(static_cast<int>(pins.size()));
  const int pin = pins[order[0]];
  const int other = pins[order[1]];
  const uint64_t one = pin_mask(pin);
  const uint64_t both = one | pin_mask(other);
  const std::vector<std::string> line = {pin_name(pin)};
  const std::vector<std::string> lines = {pin_name(pin), pin_name(other)};
  const std::string two = fmt::format("{} and {}", lines[0], lines[1]);
  const bool high = dice.one_in(2);
  switch (dice.between(0, 6)) {
    case 0:
      return {"stuck line",
              fmt::format("{} at {:d}", line[0], high),
              {.kinds = {"stuck-bit"}, .lines = line, .loses_bits = true},
              each_word([=](uint64_t word) { return high ? word | one : word & ~one; })};
    case 1:
      return {"bridged lines",
              fmt::format("{}, {:d} wins", two, high),
              {.kinds = {"stuck-bit"}, .lines = lines, .loses_bits = true},
              each_word([=](uint64_t word) {
                return (high ? (word & both) != 0 : (word & both) == both) ? word | both
                                                                           : word & ~both;
              })};
    case 2:
      return {"exchanged lines", two, {{"bit-order"}, lines}, exchange_pins({{pin, other}})};
    case 3:
      return {"inverted line", line[0], {{"polarity"}, line}, each_word([=](uint64_t word) {
                return word ^ one;
              })};
    case 4:
      return {"late line", line[0], {{"lane-skew"}, line}, [=](Words& words) {
                delay_bits(words, one, 1);
              }};
    default:
      return draw_lane_defect(source, dice);
  }
}

Store draw_plain_words(const Source& source, Dice& dice) {
  const int pitch = source.depth == 8 ? 8 : 16;
  const BitSources idle(source.two_lanes() ? 2 * pitch : pitch, kLow);
  return place_lanes(source, idle, dice.pick({0, 0, pitch - source.depth}), pitch, dice);
}

Store draw_storage(const Source& source, Dice& dice) {
  if (source.depth == 10 && !dice.one_in(3)) {
    return draw_ten_bit_packing(source, dice);
  }
  const bool wide = dice.one_in(2);
  Store store = wide ? draw_wide_words(source, dice) : draw_plain_words(source, dice);
  const size_t word_bytes = store.apply(Words(1)).size();
  const size_t group = std::max(dice.pick<size_t>({2, 4, 4, 8}), word_bytes);
  if (!dice.one_in(wide ? 4 : 2) || group % word_bytes != 0) {
    return store;
  }
  // The first clock lies at the top of a DMA word, or the processor has the other byte order.
  const size_t kept = dice.one_in(3) && word_bytes < group ? word_bytes : 1;
  return {"swapped DMA words",
          fmt::format("{}; units of {} reversed in {} bytes", store.detail, kept, group),
          [=](const Words& words) {
            return reverse_groups(reverse_groups(store.apply(words), group), kept);
          }};
}

Tangle draw_tangle(const Source& source, Dice& dice) {
  const std::vector<int> pins = source.data_pins();
  const int bytes = std::max(dice.between(1, 8), (static_cast<int>(pins.size()) + 7) / 8);
  const std::vector<int> places = dice.shuffled(8 * bytes);
  const bool inverts = dice.one_in(2);
  const bool delays = dice.one_in(2);
  const bool repeats = dice.one_in(3);
  const bool floats = dice.one_in(4);
  uint64_t inverted = 0;
  uint64_t late = 0;
  BitSources sources(places.size());
  std::vector<std::string> terms;
  for (size_t index = 0; index < places.size(); ++index) {
    if (index >= pins.size()) {
      const int copy = pins[dice.between(0, static_cast<int>(pins.size()) - 1)];
      sources[places[index]] =
          dice.pick({kLow, kHigh, repeats ? copy : kLow, floats ? kNoise : kLow});
      continue;
    }
    const bool invert = inverts && dice.one_in(2);
    const bool delay = delays && dice.one_in(3);
    inverted |= invert ? pin_mask(pins[index]) : 0;
    late |= delay ? pin_mask(pins[index]) : 0;
    sources[places[index]] = pins[index];
    terms.push_back(fmt::format("{}={}{}{}", pin_name(pins[index]), invert ? "~" : "",
                                places[index], delay ? "@1" : ""));
  }
  Blame blame = {.kinds = {"bit-order"}, .may_pass = inverted == 0 && late == 0};
  if (inverted != 0) {
    blame.kinds.emplace_back("polarity");
  }
  if (late != 0) {
    blame.kinds.emplace_back("lane-skew");
  }
  return {{"any wiring", fmt::format("{}", fmt::join(terms, " ")), blame,
           [=](Words& words) {
             delay_bits(words, late, 1);
             each_word([=](uint64_t word) { return word ^ inverted; })(words);
           }},
          store_bits("any word",
                     fmt::format("{} bytes{}{}", bytes, repeats ? ", repeated bits" : "",
                                 floats ? ", noisy idle bits" : ""),
                     sources, dice.fork())};
}

}  // namespace draws
