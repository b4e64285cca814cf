// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/line_shaper.h"

#include <algorithm>

namespace bt656 {

LineShaper::LineShaper(const Layout& layout) : plain_(layout) {
  const size_t quad = layout.quad_bytes;
  plain_.inverted = {};
  for (size_t sample = 0; sample < 4; ++sample) {
    for (int bit = 0; bit < layout.depth; ++bit) {
      const size_t delay = layout.bits[sample][bit] / (quad * 8);
      const size_t place = plain_.bits[sample][bit] %= quad * 8;
      late_.resize(std::max(late_.size(), delay), std::vector<uint8_t>(quad));
      if (delay > 0) {
        late_[delay - 1][place / 8] |= 1U << place % 8;
      }
    }
  }
  if (layout.inverted != Quad{}) {
    inverted_.resize(quad);
    plain_.write(layout.inverted, inverted_.data());
  }
  history_.resize(late_.size() * quad);
  for (size_t at = 0; at < history_.size(); at += quad) {
    plain_.write(layout.blanking(), &history_[at]);
  }
}

void LineShaper::shape(std::span<uint8_t> bytes) {
  const size_t quad = plain_.quad_bytes;
  const size_t lead = history_.size();
  if (lead != 0) {
    history_.insert(history_.end(), bytes.begin(), bytes.end());
  }
  for (size_t column = 0; column < quad; ++column) {
    for (size_t delay = 1; delay <= late_.size(); ++delay) {
      const uint8_t mask = late_[delay - 1][column];
      for (size_t at = column; at < bytes.size() && mask != 0; at += quad) {
        bytes[at] = (bytes[at] & ~mask) | (history_[lead + at - delay * quad] & mask);
      }
    }
    for (size_t at = column; at < bytes.size() && !inverted_.empty(); at += quad) {
      bytes[at] ^= inverted_[column];
    }
  }
  history_.erase(history_.begin(), history_.end() - static_cast<ptrdiff_t>(lead));
}

}  // namespace bt656
