// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/code.h"

#include <bit>
#include <numeric>

namespace bt656 {
namespace {

// `words` where the code goes, and `other` in a lane without it.
Quad samples_of(const Layout& layout, int quad, const Quad& words, uint16_t other) {
  Quad samples{};
  for (int sample = 0; sample < 4; ++sample) {
    const int word = code_word(layout.codes, quad, sample);
    samples[sample] = word == kNotCode ? other : words[word];
  }
  return samples;
}

uint16_t top_bits(const Layout& layout, int bits) {
  return ((1U << bits) - 1) << (layout.depth - bits);
}

uint16_t at_depth(const Layout& layout, uint8_t word) {
  return word << (layout.depth - 8);
}

// Fixes the bits of `masks` in one quad of the pattern.
void fix_quad(BytePattern& pattern, const Layout& layout, int quad, Quad masks,
              const Quad& values) {
  const ptrdiff_t start = static_cast<ptrdiff_t>(quad) * layout.quad_bytes;
  for (size_t sample = 0; sample < masks.size(); ++sample) {
    masks[sample] &= ~layout.unreliable[sample];
    for (int bit = 0; bit < layout.depth; ++bit) {
      const unsigned place = layout.bits[sample][bit];
      const unsigned fixed = masks[sample] >> bit & 1U;
      const unsigned level = (values[sample] ^ layout.inverted[sample]) >> bit & fixed;
      pattern.mask[start + place / 8] |= fixed << place % 8;
      pattern.value[start + place / 8] |= level << place % 8;
    }
  }
}

BytePattern make_pattern(const Layout& layout, const Quad& masks, uint8_t xy) {
  BytePattern pattern;
  pattern.size = layout.span(layout.code_quads());
  const Quad words = {masks[0], 0, 0, at_depth(layout, xy)};
  for (int quad = 0; quad < layout.code_quads(); ++quad) {
    fix_quad(pattern, layout, quad, samples_of(layout, quad, masks, 0),
             samples_of(layout, quad, words, 0));
  }
  return pattern;
}

CodeFlags flags_from(unsigned fvh) {
  return {.field = (fvh & 4U) != 0, .vertical = (fvh & 2U) != 0, .eav = (fvh & 1U) != 0};
}

// The flags that come nearest on the lines that work, if no others come as near.
Code read_xy_in_part(const Layout& layout, const Quad& last, Protection protection) {
  const int shift = layout.depth - 8;
  Code best = {CodeState::kUncorrectable};
  int least = 2;
  for (unsigned fvh = 0; fvh < 8; ++fvh) {
    const unsigned xy = encode_xy(flags_from(fvh), protection) | layout.channel;
    int wrong = 0;
    for (int sample = 0; sample < 4; ++sample) {
      if (code_word(layout.codes, layout.code_quads() - 1, sample) == kXyWord) {
        wrong +=
            std::popcount(((last[sample] >> shift) ^ xy) & ~(layout.unreliable[sample] >> shift));
      }
    }
    if (wrong <= least) {
      const CodeState state = wrong == 0 ? CodeState::kExact : CodeState::kCorrected;
      best = {wrong == least ? CodeState::kUncorrectable : state, flags_from(fvh)};
      least = wrong;
    }
  }
  return best;
}

}  // namespace

int code_word(CodePlacement codes, int quad, int sample) {
  if (is_serial(codes)) {
    return codes == CodePlacement::kSerial ? sample : sample ^ 1;
  }
  const bool coded =
      codes == CodePlacement::kBothLanes || (codes == CodePlacement::kLumaOnly && sample % 2 == 1);
  return coded ? quad * 2 + sample / 2 : kNotCode;
}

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
  const Quad words = {top_bits(layout, layout.depth), 0, 0, at_depth(layout, xy)};
  for (int quad = 0; quad < layout.code_quads(); ++quad) {
    layout.write(samples_of(layout, quad, words, layout.blanking()[0]),
                 bytes + static_cast<ptrdiff_t>(quad) * layout.quad_bytes);
  }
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
  return std::accumulate(mask.begin(), mask.begin() + static_cast<ptrdiff_t>(size), 0,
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
  fix_quad(pattern, layout, 0, {mask, mask, mask, mask}, layout.blanking());
  return pattern;
}

Code read_xy(const Layout& layout, const uint8_t* bytes, Protection protection) {
  const Quad last = layout.read(bytes + layout.code_bytes() - layout.quad_bytes);
  if (layout.unreliable != Quad{}) {
    return read_xy_in_part(layout, last, protection);
  }
  const auto xy_in = [&](int sample) {
    return static_cast<uint8_t>(last[sample] >> (layout.depth - 8) ^
                                (protection == Protection::kAbsent ? layout.channel : 0));
  };
  const int own = layout.codes == CodePlacement::kSerialLumaFirst ? 2 : 3;
  return decode_xy(xy_in(own), xy_in(layout.codes == CodePlacement::kBothLanes ? 2 : own),
                   protection);
}

bool starts_like_code(const Layout& layout, const uint8_t* bytes) {
  const uint16_t mask = top_bits(layout, 8);
  return make_pattern(layout, {mask, mask, 0, 0}, 0).matches(bytes);
}

}  // namespace bt656
