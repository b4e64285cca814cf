// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/raster_choice.h"

#include <fmt/core.h>

#include <stdexcept>

#include "decoder/signal/catalogue.h"
#include "decoder/signal/format.h"

namespace bt656 {
namespace {

constexpr int kSmallestWidth = 16;
constexpr int kSmallestHeight = 4;

// With the blanking of 625i, which any receiver has time for.
Standard made_up_standard(int width, int height, bool interlaced) {
  constexpr int kBlankClocks = 144;
  constexpr int kLinesAbove = 22;
  constexpr int kLinesBelow = 2;
  const int rows = interlaced ? height / 2 : height;
  const int field_lines = kLinesAbove + rows + kLinesBelow;
  Standard standard{.width = width,
                    .height = height,
                    .clocks_per_line = width + kBlankClocks,
                    .total_lines = field_lines,
                    .frame_rate = {25, 1},
                    .active = {{{kLinesAbove + 1, kLinesAbove + rows}}},
                    .first_field = {1, field_lines}};
  if (interlaced) {
    standard.scan = Scan::kTopFieldFirst;
    standard.total_lines = 2 * field_lines + 1;
    standard.active[1] = {standard.total_lines - kLinesBelow - rows + 1,
                          standard.total_lines - kLinesBelow};
  }
  return standard;
}

// 525i as most software has it, without its top six rows.
Standard standard_480i() {
  Standard standard = *find_standard("525i");
  standard.name = {};
  standard.height = 480;
  for (LineRange& lines : standard.active) {
    lines.first = lines.last - standard.height / 2 + 1;
  }
  return standard;
}

void check_size(int width, int height, bool interlaced) {
  if (width < kSmallestWidth || width > kMaxWidth || height < kSmallestHeight ||
      height > kMaxHeight || width % 2 != 0 || (interlaced && height % 2 != 0)) {
    throw std::invalid_argument(fmt::format(
        "No raster can carry {} x {}: the size must be from {} x {} to {} x {}, with an even width "
        "and, if interlaced, an even height. Scale or crop the picture.",
        width, height, kSmallestWidth, kSmallestHeight, kMaxWidth, kMaxHeight));
  }
}

}  // namespace

Standard standard_for(int width, int height, bool interlaced, Fraction frame_rate) {
  check_size(width, height, interlaced);
  std::optional<Standard> chosen;
  if (width == 720 && height == 480 && interlaced) {
    chosen = standard_480i();
  }
  for (const Standard& standard : standards()) {
    if (standard.width == width && standard.height == height &&
        (standard.scan != Scan::kProgressive) == interlaced &&
        (!chosen || standard.frame_rate == frame_rate)) {
      chosen = standard;
    }
  }
  Standard standard = chosen.value_or(made_up_standard(width, height, interlaced));
  if (frame_rate.numerator != 0 && frame_rate != standard.frame_rate) {
    standard.name = {};
    standard.frame_rate = frame_rate;
  }
  return standard;
}

const Layout& usual_layout(const Standard& standard) {
  return *find_layout(is_standard_definition(standard.width, standard.height) ? "bt656"
                                                                              : "bt1120-cy");
}

CodeFlags line_flags(const Standard& standard, int line) {
  return {.field = !standard.first_field.contains(line),
          .vertical = !standard.active[0].contains(line) && !standard.active[1].contains(line)};
}

std::optional<int> picture_row_of(const Standard& standard, int line) {
  const int fields = standard.scan == Scan::kProgressive ? 1 : 2;
  for (int field = 0; field < fields; ++field) {
    const int row = standard.height / fields - 1 - (standard.active[field].last - line);
    if (standard.active[field].contains(line) && row >= 0) {
      return row * fields + (standard.scan == Scan::kBottomFieldFirst ? 1 - field : field);
    }
  }
  return std::nullopt;
}

}  // namespace bt656
