// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/ends.h"

#include <fmt/core.h>

#include "decoder/kernels/search.h"

namespace bt656::check {

std::optional<Finding> find_fault_at_ends(std::span<const uint8_t> head, const Observations& seen) {
  const LineFormat& format = seen.main->format;
  const Layout& layout = format.layout;
  if (layout.code_quads() == 0 || seen.main->raster.lines() != seen.lines || seen.lines == 0) {
    return std::nullopt;
  }
  const BytePattern preamble = preamble_pattern(layout);
  for (size_t offset = find_pattern(head, preamble); offset < head.size();
       offset += 1 + find_pattern(head.subspan(offset + 1), preamble)) {
    const Code code = read_xy(layout, head.data() + offset, format.protection);
    const bool before = offset + format.line_bytes + layout.code_bytes() <= seen.begin;
    if (code.state != CodeState::kExact || (!before && offset <= seen.end)) {
      continue;
    }
    const uint64_t eav = before ? seen.begin + format.active_bytes : seen.end;
    const uint64_t due = code.flags.eav ? eav : eav - format.active_bytes - layout.code_bytes();
    const char* const where = before ? "first" : "last";
    if (offset % format.line_bytes != due % format.line_bytes) {
      return Finding{Kind::kLineLength,
                     "uneven-lines",
                     fmt::format("Samples are dropped or added in the capture's {} lines: their "
                                 "codes are out of step with the others.",
                                 where),
                     1,
                     {{offset}}};
    }
    if (before || offset >= seen.end + format.line_bytes) {
      return Finding{Kind::kCodeMissing,
                     "",
                     fmt::format("A code is broken or absent in the capture's {} lines.", where),
                     1,
                     {{offset}}};
    }
  }
  return std::nullopt;
}

}  // namespace bt656::check
