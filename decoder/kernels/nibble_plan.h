// SPDX-License-Identifier: LGPL-2.1-or-later
// Any wiring at all, compiled into table lookups.
//
// The kernel first transposes some quads, so that each *plane* holds the same nibble of every quad.
// One shuffle then looks a whole vector of such nibbles up in a table of 16 bytes, which moves and
// inverts their bits in any way. A bit that comes late lies further along its plane.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "decoder/signal/layout.h"

namespace bt656 {

struct alignas(16) NibbleLookup {
  std::array<uint8_t, 16> table{};
  size_t place = 0;  // Of the first quad's nibble, in the planes.
};

struct NibblePlan {
  static constexpr size_t kWindowBytes = 8;  // Of each quad, transposed together.
  static constexpr size_t kWindowPlanes = kWindowBytes * 2;
  static constexpr size_t kBatchQuads = 256;
  static constexpr size_t kPlaneBytes = kBatchQuads + kLongestQuadSpan / 4;

  NibblePlan() = default;
  // `samples` is the order in which the output has a quad's four.
  NibblePlan(const Layout& layout, const std::array<uint8_t, 4>& samples, int depth);

  size_t quad_bytes = 0;
  size_t quad_span = 0;
  size_t late_quads = 0;        // How many quads after its own hold bits of a sample.
  std::vector<size_t> windows;  // Where in a quad each starts.
  // Each byte of the output's samples is the OR of its lookups. Ten bits make two, the low first.
  std::vector<std::vector<NibbleLookup>> bytes;
};

}  // namespace bt656
