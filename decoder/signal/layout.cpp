// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/layout.h"

#include <algorithm>

namespace bt656 {

size_t Layout::span(size_t quads) const {
  if (quads == 0) {
    return 0;
  }
  uint16_t last_bit = 0;
  for (const auto& sample : bits) {
    last_bit = std::max(last_bit, *std::max_element(sample.begin(), sample.begin() + depth));
  }
  return (quads - 1) * quad_bytes + last_bit / 8 + 1;
}

int Layout::code_quads() const {
  if (codes == CodePlacement::kStrobes) {
    return 0;
  }
  return is_serial(codes) ? 1 : 2;
}

Quad Layout::blanking() const {
  const auto chroma = static_cast<uint16_t>(0x80 << (depth - 8));
  const auto luma = static_cast<uint16_t>(0x10 << (depth - 8));
  return {chroma, luma, chroma, luma};
}

Quad Layout::read(const uint8_t* quad) const {
  Quad samples = inverted;
  for (size_t sample = 0; sample < samples.size(); ++sample) {
    for (int bit = 0; bit < depth; ++bit) {
      const unsigned place = bits[sample][bit];
      samples[sample] ^= ((quad[place / 8] >> (place % 8)) & 1U) << bit;
    }
  }
  return samples;
}

void Layout::write(const Quad& samples, uint8_t* quad) const {
  for (size_t sample = 0; sample < samples.size(); ++sample) {
    for (int bit = 0; bit < depth; ++bit) {
      const unsigned place = bits[sample][bit];
      const unsigned level = ((samples[sample] ^ inverted[sample]) >> bit) & 1U;
      quad[place / 8] = (quad[place / 8] & ~(1U << (place % 8))) | (level << (place % 8));
    }
  }
}

Layout Layout::with_reversed_bits() const {
  Layout result = *this;
  result.inverted = result.unreliable = {};
  for (size_t sample = 0; sample < bits.size(); ++sample) {
    for (int bit = 0; bit < depth; ++bit) {
      const int mirror = depth - 1 - bit;
      result.bits[sample][bit] = bits[sample][mirror];
      result.inverted[sample] |= (inverted[sample] >> mirror & 1U) << bit;
      result.unreliable[sample] |= (unreliable[sample] >> mirror & 1U) << bit;
    }
  }
  result.reversed = !reversed;
  return result;
}

Layout Layout::with_swapped_chroma() const {
  Layout result = *this;
  std::swap(result.bits[0], result.bits[2]);
  std::swap(result.inverted[0], result.inverted[2]);
  return result;
}

}  // namespace bt656
