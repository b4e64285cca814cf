// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/nearest_standard.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace bt656::check {

Timing timing_of(const Standard& standard) {
  Timing timing{
      standard.width,  standard.clocks_per_line, standard.clocks_per_line - standard.width,
      standard.height, standard.total_lines,     standard.scan != Scan::kProgressive};
  for (size_t field = 0; field < (*timing.interlaced ? 2 : 1); ++field) {
    timing.first_active_line[field] = standard.active[field].first;
    timing.last_active_line[field] = standard.active[field].last;
  }
  if (*timing.interlaced) {
    timing.first_field_line = {standard.first_field.first, standard.first_field.last + 1};
  }
  return timing;
}

Timing timing_of(const CodeSpacing& spacing, const Layout& layout) {
  Timing timing;
  if (spacing.sav_to_eav != 0) {
    timing.width = layout.pixels_in(spacing.sav_to_eav - layout.code_bytes());
  }
  if (spacing.eav_to_sav != 0) {
    timing.blanking_clocks = layout.pixels_in(spacing.eav_to_sav + layout.code_bytes());
  }
  if (spacing.line() != 0) {
    timing.clocks_per_line = layout.pixels_in(spacing.line());
  }
  return timing;
}

const Standard& nearest_standard(const Timing& timing) {
  const auto distance = [&](const Standard& standard) {
    const auto apart = [](std::optional<int> seen, int wanted) {
      return std::abs(seen.value_or(wanted) - wanted);
    };
    const bool interlaced = standard.scan != Scan::kProgressive;
    return 4 * (apart(timing.width, standard.width) + apart(timing.height, standard.height)) +
           apart(timing.clocks_per_line, standard.clocks_per_line) +
           (timing.width
                ? 0
                : apart(timing.blanking_clocks, standard.clocks_per_line - standard.width)) +
           apart(timing.total_lines, standard.total_lines) +
           (timing.interlaced.value_or(interlaced) != interlaced ? 500 : 0);
  };
  return *std::min_element(
      standards().begin(), standards().end(),
      [&](const Standard& one, const Standard& other) { return distance(one) < distance(other); });
}

std::vector<std::string> differences(const Timing& timing, const Standard& standard) {
  std::vector<std::string> list;
  const auto compare = [&](std::optional<int> seen, int wanted, const char* unit) {
    if (seen && *seen != wanted) {
      list.push_back(fmt::format("{} {}, not {}", *seen, unit, wanted));
    }
  };
  compare(timing.width, standard.width, "pixels wide");
  compare(timing.height, standard.height, "rows high");
  compare(timing.clocks_per_line, standard.clocks_per_line, "clocks a line");
  if (!timing.clocks_per_line) {
    compare(timing.blanking_clocks, standard.clocks_per_line - standard.width,
            "clocks of blanking");
  }
  compare(timing.total_lines, standard.total_lines, "lines a frame");
  if (timing.interlaced && *timing.interlaced != (standard.scan != Scan::kProgressive)) {
    list.emplace_back(*timing.interlaced ? "interlaced, not progressive"
                                         : "progressive, not interlaced");
  }
  return list;
}

std::vector<std::string_view> standards_that_fit(const Timing& timing) {
  std::vector<std::string_view> names;
  for (const Standard& standard : standards()) {
    if ((timing.width || timing.blanking_clocks) && differences(timing, standard).empty()) {
      names.push_back(standard.name);
    }
  }
  return names;
}

}  // namespace bt656::check
