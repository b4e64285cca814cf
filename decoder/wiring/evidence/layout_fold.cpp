// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/layout_fold.h"

#include "decoder/sync/strobes.h"

namespace bt656 {
namespace {

constexpr size_t kMostFoldedLines = 2500;
constexpr size_t kMostLinesWithoutRows = 300;

// DE's rows get marks where codes would be, so that any codes that are there show.
void find_rows(Sample sample, const LineFormat& format, size_t row, LineGrid& grid) {
  const Window window = {sample.data(), 0, sample.size()};
  const size_t lead = grid.sav_to_eav - format.active_bytes;
  for (size_t misses = 0; row + format.line_bytes <= sample.size() &&
                          grid.lines.size() < kMostFoldedLines && misses < kMostLinesWithoutRows;
       row += format.line_bytes) {
    const size_t end = row + format.active_bytes;
    const bool solid = row >= format.line_bytes - format.active_bytes &&
                       find_strobe_change(window, row, end, kDataEnable, kDataEnable) == end &&
                       (strobes_at(window, end) & kDataEnable) == 0;
    misses = solid ? 0 : misses + 1;
    if (solid) {
      grid.lines.push_back({end - format.line_bytes, row - lead, end});
    }
  }
}

}  // namespace

std::optional<LineFold> fold_on_layout(Sample sample, const LineFormat& format, size_t first_line) {
  const Layout& layout = format.layout;
  const bool strobes = layout.codes == CodePlacement::kStrobes;
  const size_t lead = strobes ? 2 * layout.quad_bytes : layout.code_bytes();
  LineGrid grid = {
      .eav_to_sav = format.line_bytes - std::min(format.active_bytes + lead, format.line_bytes),
      .sav_to_eav = format.active_bytes + lead,
      .stride = layout.quad_bytes % 2 == 0 ? layout.quad_bytes / 2 : layout.quad_bytes};
  std::vector<int> kinds;
  if (strobes && grid.eav_to_sav >= lead) {
    find_rows(sample, format, first_line, grid);
    kinds.resize(grid.lines.size());
  } else if (!strobes) {
    const size_t from = first_line - std::min(first_line, grid.eav_to_sav);
    const std::vector<FoundCode> codes =
        find_codes(sample.subspan(from), layout, format.protection);
    for (size_t index = 1; index + 1 < codes.size() && kinds.size() < kMostFoldedLines; ++index) {
      const GridLine line = {from + codes[index - 1].offset, from + codes[index].offset,
                             from + codes[index + 1].offset};
      if (!grid.lines.empty() && line.eav > grid.lines.back().end + 40 * format.line_bytes) {
        break;
      }
      const CodeFlags flags = codes[index].code.flags;
      if (grid.is_usual(line) && line.sav - line.eav <= 2 * grid.eav_to_sav && !flags.eav) {
        grid.lines.push_back(line);
        kinds.push_back((flags.field ? 2 : 0) + (flags.vertical ? 1 : 0));
      }
    }
  }
  if (grid.lines.empty()) {
    return std::nullopt;
  }
  return LineFold(sample, std::move(grid), std::move(kinds));
}

}  // namespace bt656
