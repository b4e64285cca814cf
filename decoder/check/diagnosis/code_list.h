// SPDX-License-Identifier: LGPL-2.1-or-later
// The codes that one layout finds in some bytes, whether or not they make lines.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "decoder/check/capture_sample.h"
#include "decoder/signal/format.h"

namespace bt656::check {

struct FoundCode {
  uint64_t offset = 0;  // In the window's bytes.
  Code code;
};

// The first `most`.
std::vector<FoundCode> list_codes(std::span<const uint8_t> bytes, const Layout& layout,
                                  Protection protection, size_t most = 512);

// In bytes, from the start of one code to the start of the next. 0 where it was not seen.
struct CodeSpacing {
  size_t eav_to_sav = 0;
  size_t sav_to_eav = 0;

  [[nodiscard]] size_t after(CodeFlags code) const { return code.eav ? eav_to_sav : sav_to_eav; }
  [[nodiscard]] size_t before(CodeFlags code) const { return code.eav ? sav_to_eav : eav_to_sav; }
  [[nodiscard]] size_t line() const {
    return eav_to_sav != 0 && sav_to_eav != 0 ? eav_to_sav + sav_to_eav : 0;
  }
};

CodeSpacing spacing_of(const LineFormat& format);
// The commonest distances. Where two are as common, the shorter: a code may be missing.
CodeSpacing measure_spacing(std::span<const TraceWindow> windows, const Layout& layout,
                            Protection protection);

// The quad at `offset`, which may lie outside the bytes.
std::optional<Quad> quad_at(std::span<const uint8_t> bytes, const Layout& layout, int64_t offset);

}  // namespace bt656::check
