// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/code.h"

#include <bit>
#include <numeric>

namespace bt656 {
namespace {

constexpr int kNotCode = -1;
constexpr int kXyWord = 3;

// Which of the code's four words a sample carries.
int code_word(const Layout& layout, int quad, int sample) {
  if (layout.codes == CodePlacement::kSerial) {
    return sample;
  }
  if (layout.codes == CodePlacement::kLumaOnly && sample % 2 == 0) {
    return kNotCode;
  }
  return quad * 2 + sample / 2;
}

// Writes `words` where the code goes, and `other` in a lane without it.
void write_words(const Layout& layout, const Quad& words, uint16_t other, uint8_t* bytes) {
  for (int quad = 0; quad < layout.code_quads(); ++quad) {
    Quad samples{};
    for (int sample = 0; sample < 4; ++sample) {
      const int word = code_word(layout, quad, sample);
      samples[sample] = word == kNotCode ? other : words[word];
    }
    layout.write(samples, bytes + static_cast<ptrdiff_t>(quad) * layout.quad_bytes);
  }
}

uint16_t top_bits(const Layout& layout, int bits) {
  return ((1U << bits) - 1) << (layout.depth - bits);
}

uint16_t at_depth(const Layout& layout, uint8_t word) {
  return word << (layout.depth - 8);
}

BytePattern make_pattern(const Layout& layout, const Quad& masks, uint8_t xy) {
  BytePattern pattern;
  pattern.size = layout.span(layout.code_quads());
  write_words(layout, masks, 0, pattern.mask.data());
  write_words(layout, {masks[0], 0, 0, at_depth(layout, xy)}, 0, pattern.value.data());
  return pattern;
}

CodeFlags flags_from(unsigned fvh) {
  return {.field = (fvh & 4U) != 0, .vertical = (fvh & 2U) != 0, .eav = (fvh & 1U) != 0};
}

}  // namespace

uint8_t encode_xy(CodeFlags flags, Protection protection) {
  const unsigned f = flags.field ? 1 : 0;
  const unsigned v = flags.vertical ? 1 : 0;
  const unsigned h = flags.eav ? 1 : 0;
  const unsigned parity = (v ^ h) << 3 | (f ^ h) << 2 | (f ^ v) << 1 | (f ^ v ^ h);
  return 0x80U | f << 6 | v << 5 | h << 4 | (protection == Protection::kPresent ? parity : 0);
}

Code decode_xy(uint8_t xy, Protection protection) {
  if (protection == Protection::kAbsent) {
    const bool well_formed = (xy & 0x8FU) == 0x80;
    return {well_formed ? CodeState::kExact : CodeState::kUncorrectable, flags_from(xy >> 4)};
  }
  for (unsigned fvh = 0; fvh < 8; ++fvh) {
    const unsigned wrong = xy ^ encode_xy(flags_from(fvh));
    if (std::popcount(wrong & 0x7FU) <= 1) {
      return {wrong == 0 ? CodeState::kExact : CodeState::kCorrected, flags_from(fvh)};
    }
  }
  return {CodeState::kUncorrectable};
}

Code decode_xy(uint8_t first, uint8_t second, Protection protection) {
  const Code one = decode_xy(first, protection);
  if (first == second) {
    return one;
  }
  const Code other = decode_xy(second, protection);
  if (one.state != other.state) {
    const Code& better = one.state < other.state ? one : other;
    return {CodeState::kCorrected, better.flags};
  }
  if (one.readable() && one.flags == other.flags) {
    return {CodeState::kCorrected, one.flags};
  }
  return {CodeState::kUncorrectable};
}

void write_code(const Layout& layout, uint8_t xy, uint8_t* bytes) {
  write_words(layout, {top_bits(layout, layout.depth), 0, 0, at_depth(layout, xy)},
              layout.blanking()[0], bytes);
}

bool BytePattern::matches(const uint8_t* bytes) const {
  for (size_t index = 0; index < size; ++index) {
    if ((bytes[index] & mask[index]) != value[index]) {
      return false;
    }
  }
  return true;
}

int BytePattern::fixed_bits() const {
  return std::accumulate(mask.begin(), mask.end(), 0,
                         [](int sum, uint8_t byte) { return sum + std::popcount(byte); });
}

BytePattern preamble_pattern(const Layout& layout, int bits) {
  const uint16_t mask = top_bits(layout, bits);
  return make_pattern(layout, {mask, mask, mask, 0}, 0);
}

BytePattern code_pattern(const Layout& layout, uint8_t xy) {
  const uint16_t mask = top_bits(layout, 8);
  return make_pattern(layout, {mask, mask, mask, mask}, xy);
}

BytePattern blanking_pattern(const Layout& layout) {
  const uint16_t mask = top_bits(layout, 8);
  BytePattern pattern;
  pattern.size = layout.span(1);
  layout.write({mask, mask, mask, mask}, pattern.mask.data());
  layout.write(layout.blanking(), pattern.value.data());
  return pattern;
}

Code read_xy(const Layout& layout, const uint8_t* bytes, Protection protection) {
  const Quad last = layout.read(bytes + layout.code_bytes() - layout.quad_bytes);
  const int shift = layout.depth - 8;
  const int copy = layout.codes == CodePlacement::kBothLanes ? kXyWord - 1 : kXyWord;
  return decode_xy(last[kXyWord] >> shift, last[copy] >> shift, protection);
}

bool starts_like_code(const Layout& layout, const uint8_t* bytes) {
  const uint16_t mask = top_bits(layout, 8);
  return make_pattern(layout, {mask, mask, 0, 0}, 0).matches(bytes);
}

}  // namespace bt656
