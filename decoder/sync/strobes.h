// SPDX-License-Identifier: LGPL-2.1-or-later
// DE and VSYNC in the LVDS word.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/kernels/search.h"
#include "decoder/signal/layout.h"
#include "decoder/sync/lines.h"

namespace bt656 {

inline constexpr uint32_t kDataEnable = 1U << kLvdsDataEnableBit;
inline constexpr uint32_t kVsync = 1U << kLvdsVsyncBit;
inline constexpr size_t kStrobeWord = kLvdsWordBytes;

inline uint32_t strobes_at(const Window& window, uint64_t word) {
  return (uint32_t{window.at(word)[1]} << 8) & (kDataEnable | kVsync);
}

// The first word from `from` on where the strobes under `mask` are not at `levels`, or `to`.
inline uint64_t find_strobe_change(const Window& window, uint64_t from, uint64_t to, uint32_t mask,
                                   uint32_t levels) {
  return from + find_other_word({window.at(from), to - from}, mask, levels);
}

// VSYNC's edges are in the horizontal blanking before the first field, and half a line away before
// the second. `row` is any line's first pixel.
inline bool is_second_field(uint64_t vsync_edge, uint64_t row, size_t active_bytes,
                            size_t line_bytes) {
  const uint64_t mid_blanking = (row + (active_bytes + line_bytes) / 2) % line_bytes;
  const uint64_t phase = (vsync_edge + line_bytes - mid_blanking) % line_bytes;
  return phase > line_bytes / 4 && phase < line_bytes - line_bytes / 4;
}

}  // namespace bt656
