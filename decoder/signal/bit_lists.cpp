// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/bit_lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <set>
#include <stdexcept>
#include <vector>

#include "decoder/signal/catalogue.h"
#include "decoder/signal/code.h"

namespace bt656 {
namespace {

constexpr int kLongestWordBytes = kLongestQuad / 4;
constexpr int kLongestDelay = 7;

struct ListedBit {
  int position = 0;
  int delay = 0;
  bool inverted = false;
};

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::vector<ListedBit> parse_bit_list(std::string_view property, std::string_view text) {
  const auto number = [&](std::string_view digits, int most) {
    digits = trimmed(digits);
    int value = 0;
    const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (result.ec != std::errc() || result.ptr != digits.data() + digits.size() || value < 0 ||
        value > most) {
      throw std::invalid_argument(fmt::format(
          "{}=\"{}\" is not a list of bit positions from 0 to {}, such as "
          "\"2-7,12,13\"; ~3 is bit 3 inverted, and 3@1 is bit 3 a clock late (up to {})",
          property, text, kLongestWordBytes * 8 - 1, kLongestDelay));
    }
    return value;
  };
  std::vector<ListedBit> bits;
  for (size_t start = 0; start <= text.size();) {
    std::string_view item = text.substr(start, text.find(',', start) - start);
    start += item.size() + 1;
    item = trimmed(item);
    ListedBit bit = {.inverted = item.starts_with('~')};
    item.remove_prefix(bit.inverted ? 1 : 0);
    if (const size_t at = item.find('@'); at != std::string_view::npos) {
      bit.delay = number(item.substr(at + 1), kLongestDelay);
      item = item.substr(0, at);
    }
    const size_t dash = item.find('-');
    const int most = kLongestWordBytes * 8 - 1;
    bit.position = number(item.substr(0, dash), most);
    const int last =
        dash == std::string_view::npos ? bit.position : number(item.substr(dash + 1), most);
    for (; bit.position != last; bit.position += bit.position < last ? 1 : -1) {
      bits.push_back(bit);
    }
    bits.push_back(bit);
  }
  if (bits.size() != 8 && bits.size() != 10 && bits.size() != 16 && bits.size() != 20) {
    throw std::invalid_argument(fmt::format(
        "{}=\"{}\" names {} bits, but a lane has 8 or 10 (or twice that, for two pixels a word)",
        property, text, bits.size()));
  }
  return bits;
}

void check_lists(int word_size, std::vector<ListedBit> luma, const std::vector<ListedBit>& chroma) {
  if (luma.size() > 10 && chroma.empty()) {
    throw std::invalid_argument(fmt::format(
        "y-bits names {} bits, but a lane has 8 or 10: give the C lane's in c-bits", luma.size()));
  }
  if (!chroma.empty() && chroma.size() != luma.size()) {
    throw std::invalid_argument(fmt::format("y-bits names {} bits and c-bits {}: give both as many",
                                            luma.size(), chroma.size()));
  }
  luma.insert(luma.end(), chroma.begin(), chroma.end());
  std::set<int> used;
  for (const ListedBit& bit : luma) {
    if (bit.position >= word_size * 8) {
      throw std::invalid_argument(
          fmt::format("bit {} is outside a word of {} bytes: raise word-size, or count bits from 0",
                      bit.position, word_size));
    }
    if (!used.insert(bit.position).second) {
      throw std::invalid_argument(
          fmt::format("bit {} is named twice in y-bits and c-bits: name it once", bit.position));
    }
  }
}

std::string list_text(const std::vector<ListedBit>& bits) {
  std::vector<std::string> items;
  for (size_t first = 0, end = 1; first < bits.size(); first = end++) {
    const ListedBit& bit = bits[first];
    const int step = end < bits.size() && bits[end].position < bit.position ? -1 : 1;
    while (end < bits.size() && bits[end].position == bits[end - 1].position + step &&
           bits[end].delay == bit.delay && bits[end].inverted == bit.inverted) {
      ++end;
    }
    items.push_back(fmt::format("{}{}{}{}", bit.inverted ? "~" : "", bit.position,
                                end - first > 1 ? fmt::format("-{}", bits[end - 1].position) : "",
                                bit.delay > 0 ? fmt::format("@{}", bit.delay) : ""));
  }
  return fmt::format("{}", fmt::join(items, ","));
}

// Whether `later` lies `distance` bits after `sample`, on the same wires.
bool repeats_after(const Layout& layout, int sample, int later, int distance) {
  return layout.inverted[sample] == layout.inverted[later] &&
         std::equal(layout.bits[sample].begin(), layout.bits[sample].begin() + layout.depth,
                    layout.bits[later].begin(),
                    [&](int one, int other) { return other - one == distance; });
}

}  // namespace

Layout layout_from(const BitLists& lists) {
  if (lists.word_size < 1 || lists.word_size > kLongestWordBytes) {
    throw std::invalid_argument(fmt::format(
        "set word-size to the bytes in each clock's word, from 1 to {}", kLongestWordBytes));
  }
  const std::vector<ListedBit> luma = parse_bit_list("y-bits", lists.y_bits);
  const std::vector<ListedBit> chroma =
      lists.c_bits.empty() ? std::vector<ListedBit>() : parse_bit_list("c-bits", lists.c_bits);
  check_lists(lists.word_size, luma, chroma);

  const bool two_lanes = !chroma.empty();
  const int pixels = luma.size() > 10 ? 2 : 1;
  const int depth = static_cast<int>(luma.size()) / pixels;
  Layout layout = custom_layout(depth, lists.word_size * (two_lanes ? 2 : 4) / pixels, two_lanes);
  for (int sample = 0; sample < 4; ++sample) {
    const std::vector<ListedBit>& lane = two_lanes && sample % 2 == 0 ? chroma : luma;
    const int clock = two_lanes ? sample / 2 : sample;
    for (int bit = 0; bit < depth; ++bit) {
      const ListedBit& listed = lane[clock % pixels * depth + bit];
      layout.bits[sample][bit] =
          (clock / pixels + listed.delay) * lists.word_size * 8 + listed.position;
      layout.inverted[sample] |= listed.inverted ? 1U << bit : 0;
    }
  }
  if (layout.span(two_lanes ? 2 : 1) > BytePattern::kCapacity) {
    throw std::invalid_argument(
        fmt::format("with words of {} bytes these delays are too long: a code must fit in {} bytes",
                    lists.word_size, BytePattern::kCapacity));
  }
  return layout;
}

std::optional<BitLists> bit_lists_of(const Layout& layout) {
  const int clocks = layout.two_lanes ? 2 : 4;
  const int bits_in_clock = layout.quad_bytes * 8 / clocks;
  const bool regular = bits_in_clock % 8 == 0 &&
                       repeats_after(layout, 0, 2, layout.quad_bytes * 4) &&
                       repeats_after(layout, 1, 3, layout.quad_bytes * 4);
  if (!regular && (!layout.two_lanes || layout.quad_bytes > kLongestWordBytes)) {
    return std::nullopt;
  }
  const int word_bits = regular ? bits_in_clock : layout.quad_bytes * 8;
  const auto list_of = [&](int first) {
    std::vector<ListedBit> bits;
    for (int sample = first; sample < (regular ? 2 : 4); sample += 2) {
      for (int bit = 0; bit < layout.depth; ++bit) {
        const int place = layout.bits[sample][bit];
        bits.push_back(
            {place % word_bits, place / word_bits, (layout.inverted[sample] >> bit & 1U) != 0});
      }
    }
    return list_text(bits);
  };
  if (!layout.two_lanes) {
    return BitLists{word_bits / 8,
                    list_of(layout.codes == CodePlacement::kSerialLumaFirst ? 1 : 0)};
  }
  return BitLists{word_bits / 8, list_of(1), list_of(0)};
}

}  // namespace bt656
