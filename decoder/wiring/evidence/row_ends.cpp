// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/row_ends.h"

#include <algorithm>

namespace bt656 {

RowEnds examine_row_ends(const BusEvidence& evidence, const Layout& layout, int code_offset) {
  constexpr size_t kRowsLookedAt = 16;
  constexpr size_t kQuadsAtEnd = 4;
  const Sample sample = evidence.fold().sample();
  const size_t quad = layout.quad_bytes;
  const auto has_reserved = [&](size_t at) {
    return std::ranges::any_of(layout.read(&sample[at]), [&](uint16_t value) {
      return ((value >> (layout.depth - 8)) + 1) % 256 < 2;
    });
  };
  size_t rows = 0;
  size_t reserved = 0;
  size_t black = 0;
  for (const uint8_t* mark : evidence.picture().rows()) {
    const size_t sav = mark - sample.data() + code_offset;
    const size_t eav = sav + evidence.fold().grid().sav_to_eav;
    if (rows == kRowsLookedAt || sav > eav || eav + layout.span(1) > sample.size()) {
      continue;
    }
    const size_t first = sav + layout.code_bytes();
    const size_t last = eav - quad;
    bool any_reserved = false;
    for (size_t inward = 0; inward < kQuadsAtEnd * quad; inward += quad) {
      any_reserved = any_reserved || has_reserved(first + inward) || has_reserved(last - inward);
    }
    ++rows;
    reserved += any_reserved ? 1 : 0;
    black += layout.read(&sample[first]) == layout.blanking() &&
                     layout.read(&sample[last]) == layout.blanking()
                 ? 1
                 : 0;
  }
  return {reserved * 3 > rows, rows != 0 && black == rows};
}

}  // namespace bt656
