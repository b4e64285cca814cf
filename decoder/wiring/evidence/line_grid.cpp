// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/line_grid.h"

#include <algorithm>
#include <array>
#include <bit>
#include <map>

#include "decoder/kernels/search.h"
#include "decoder/wiring/evidence/commonest.h"

namespace bt656 {
namespace {

constexpr size_t kMarksForSpacing = 400;
constexpr size_t kFewestGridLines = 3;
constexpr size_t kLongestPauseInLines = 40;
constexpr size_t kShortestCode = 4;
constexpr size_t kShortestGridLine = 80;

size_t difference(size_t one, size_t other) {
  return one > other ? one - other : other - one;
}

// Padding lengthens some lines a little.
bool is_nearer(size_t length, size_t usual, size_t other) {
  return difference(length, usual) <= std::min(usual / 8 + 16, difference(length, other));
}

LineGrid pair_marks(std::span<const size_t> marks, LineGrid grid) {
  for (size_t index = 0; index + 2 < marks.size(); ++index) {
    const GridLine line = {marks[index], marks[index + 1], marks[index + 2]};
    if (!is_nearer(line.sav - line.eav, grid.eav_to_sav, grid.sav_to_eav) ||
        !is_nearer(line.end - line.sav, grid.sav_to_eav, grid.eav_to_sav)) {
      continue;
    }
    if (!grid.lines.empty() &&
        line.eav - grid.lines.back().end > kLongestPauseInLines * grid.line_bytes()) {
      if (grid.lines.size() >= kFewestGridLines) {
        break;
      }
      grid.lines.clear();
    }
    grid.lines.push_back(line);
    ++index;
  }
  return grid;
}

}  // namespace

std::vector<size_t> find_marks(Sample sample, const BytePattern& mark, size_t most) {
  std::vector<size_t> marks;
  std::array<size_t, 256> batch{};
  for (size_t from = 0; marks.size() < most; from += batch.back() + 1) {
    const size_t count = find_patterns(sample.subspan(from), mark, batch);
    for (const size_t index : std::span(batch).first(count)) {
      marks.push_back(from + index);
    }
    if (count < batch.size()) {
      break;
    }
  }
  return marks;
}

std::vector<FoundCode> find_codes(Sample sample, const Layout& layout, Protection protection) {
  const size_t reach = layout.span(layout.code_quads());
  std::vector<FoundCode> codes;
  for (const size_t mark : find_marks(sample, preamble_pattern(layout))) {
    const Code code =
        mark + reach <= sample.size() ? read_xy(layout, &sample[mark], protection) : Code{};
    if (!code.readable()) {
      continue;
    }
    if (codes.empty() || mark >= codes.back().offset + layout.code_bytes()) {
      codes.push_back({mark, code});
    } else if (code.state <= codes.back().code.state) {
      codes.back() = {mark, code};
    }
  }
  return codes;
}

bool skips_lines(Sample sample, const LineFormat& format) {
  constexpr size_t kDisplaced = 8;  // By a packing's largest group.
  const Layout& layout = format.layout;
  const size_t half = format.line_bytes / 2;
  const size_t size = layout.code_bytes() + 2 * kDisplaced;
  if (half < format.active_bytes + 2 * size) {
    return false;
  }
  const auto has_twin = [&](const FoundCode& found) {
    const size_t first = found.offset + half - kDisplaced;
    if (first + size > sample.size()) {
      return false;
    }
    const Sample twin = sample.subspan(first, size);
    const size_t repeated = size - layout.quad_bytes;
    return std::ranges::count(twin, 0xFF) != 0 &&
           !std::ranges::equal(twin.first(repeated), twin.last(repeated));
  };
  const std::vector<FoundCode> codes = find_codes(sample, layout, format.protection);
  return std::ranges::count_if(codes, has_twin) * 4 > std::ssize(codes) * 3;
}

int changes_in_blanking(Sample sample, const LineGrid& grid) {
  constexpr size_t kLines = 8;
  constexpr size_t kBytes = 16;
  const size_t lag = size_t{2} * grid.stride;
  const auto changes_from = [&](size_t first) {
    int changes = 0;
    for (size_t at = first; at < first + kBytes && at + lag < sample.size(); ++at) {
      changes += std::popcount(static_cast<unsigned>(sample[at] ^ sample[at + lag]));
    }
    return changes;
  };
  std::array<int, 2> sums{};
  for (size_t index = 0; index < kLines; ++index) {
    const GridLine& line = grid.lines[index * grid.lines.size() / kLines];
    sums[0] += changes_from((line.eav + line.sav) / 2);
    sums[1] += changes_from((line.sav + line.end) / 2);
  }
  return std::ranges::min(sums);
}

std::vector<LineGrid> grids_from_marks(std::span<const size_t> marks, int stride) {
  if (marks.size() <= 2 * kFewestGridLines) {
    return {};
  }
  const size_t count = std::min(marks.size(), kMarksForSpacing);
  std::map<size_t, int> lengths;
  for (size_t index = 0; index + 2 < count; ++index) {
    ++lengths[marks[index + 1] - marks[index]];
  }
  const size_t one = commonest(lengths);
  lengths.clear();
  for (size_t index = 0; index + 2 < count; ++index) {
    if (marks[index + 1] - marks[index] == one) {
      ++lengths[marks[index + 2] - marks[index + 1]];
    }
  }
  const size_t other = commonest(lengths);
  if (one + other < kShortestGridLine || std::min(one, other) < kShortestCode) {
    return {};
  }
  std::vector<LineGrid> grids = {
      pair_marks(marks, {.eav_to_sav = std::min(one, other),
                         .sav_to_eav = std::max(one, other),
                         .stride = stride}),
      pair_marks(marks.subspan(one == other ? 1 : 0), {.eav_to_sav = std::max(one, other),
                                                       .sav_to_eav = std::min(one, other),
                                                       .stride = stride})};
  std::erase_if(grids, [](const LineGrid& grid) {
    return grid.lines.size() < kFewestGridLines ||
           grid.lines.size() * grid.line_bytes() * 2 < grid.lines.back().end - grid.lines[0].eav;
  });
  return grids;
}

}  // namespace bt656
