// SPDX-License-Identifier: LGPL-2.1-or-later
// Inverts and delays data lines, as a layout has them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/signal/layout.h"

namespace bt656 {

class LineShaper {
 public:
  explicit LineShaper(const Layout& layout);

  // The layout with every bit upright, and within its own quad.
  [[nodiscard]] const Layout& plain_layout() const { return plain_; }
  // For whole quads in the plain layout. Late bits come from the bytes of the call before.
  void shape(std::span<uint8_t> bytes);

 private:
  Layout plain_;
  std::vector<uint8_t> inverted_;
  std::vector<std::vector<uint8_t>> late_;  // A quad's bits that are one quad late, two, and so on.
  std::vector<uint8_t> history_;
};

}  // namespace bt656
