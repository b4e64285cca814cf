// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/painter.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace bt656::check {
namespace {

using Rgb = std::array<uint8_t, 3>;

constexpr int kMostColumns = 880;
constexpr int kMostRows = 625;
constexpr size_t kMostLinesKept = 2400;
constexpr int kCodeColumns = 4;
constexpr Rgb kEavColour = {0xE6, 0x9F, 0x00};
constexpr Rgb kSavColour = {0x00, 0x9E, 0x73};
constexpr Rgb kBlankingColour = {0x2C, 0x4A, 0x7C};
constexpr Rgb kUnseenColour = {0x88, 0x88, 0x88};

Rgb to_rgb(int luma, int cb, int cr, bool standard_definition) {
  const double red_share = standard_definition ? 0.299 : 0.2126;
  const double blue_share = standard_definition ? 0.114 : 0.0722;
  const double y = (luma - 16) / 219.0;
  const double red = y + 2 * (1 - red_share) * (cr - 128) / 224.0;
  const double blue = y + 2 * (1 - blue_share) * (cb - 128) / 224.0;
  const double green = (y - red_share * red - blue_share * blue) / (1 - red_share - blue_share);
  const auto level = [](double share) {
    return static_cast<uint8_t>(std::lround(std::clamp(share, 0.0, 1.0) * 255));
  };
  return {level(red), level(green), level(blue)};
}

Rgb tinted(Rgb colour) {
  for (size_t channel = 0; channel < colour.size(); ++channel) {
    colour[channel] = colour[channel] / 2 + kBlankingColour[channel];
  }
  return colour;
}

}  // namespace

Image paint_picture(const Picture& uyvy) {
  constexpr int kWidest = 960;
  const int step = (std::max(uyvy.width, uyvy.height) + kWidest - 1) / kWidest;
  const bool sd = is_standard_definition(uyvy.width, uyvy.height);
  Image image{(uyvy.width + step - 1) / step, (uyvy.height + step - 1) / step};
  for (int y = 0; y < uyvy.height; y += step) {
    for (int x = 0; x < uyvy.width; x += step) {
      const uint8_t* quad = uyvy.row(0, y) + ptrdiff_t{x} / 2 * 4;
      const Rgb colour = to_rgb(quad[1 + x % 2 * 2], quad[0], quad[2], sd);
      image.rgb.insert(image.rgb.end(), colour.begin(), colour.end());
    }
  }
  return image;
}

RasterPainter::RasterPainter(const LineFormat& format)
    : format_(format), columns_(std::clamp(format.clocks_per_line(), 1, kMostColumns)) {}

void RasterPainter::add(const LineRun& run, int64_t first_line, const Window& window) {
  for (int index = 0; index < run.count; ++index) {
    if ((first_line + index) % lines_per_row_ == 0) {
      rows_[first_line + index] = paint_line(run.line_offset(index), run.vertical, window);
    }
    if (rows_.size() > kMostLinesKept) {
      lines_per_row_ *= 2;
      std::erase_if(rows_, [&](const auto& row) { return row.first % lines_per_row_ != 0; });
    }
  }
}

std::vector<uint8_t> RasterPainter::paint_line(uint64_t pixels, bool vertical,
                                               const Window& window) const {
  const Layout& layout = format_.layout;
  const int64_t quads = std::max<int64_t>(format_.clocks_per_line() / 2, 1);
  const int64_t blanking = quads - format_.width() / 2;
  const auto first_pixel_column = static_cast<int>(blanking * columns_ / quads);
  const int spare = layout.depth - 8;
  const size_t span = layout.span(1);
  std::vector<uint8_t> row;
  for (int column = 0; column < columns_; ++column) {
    const int64_t quad = column * quads / columns_ - blanking;
    const uint64_t offset = pixels + quad * layout.quad_bytes;
    Rgb colour = kUnseenColour;
    if (offset < window.end && window.holds(offset, span)) {
      const Quad samples = layout.read(window.at(offset));
      colour = to_rgb(samples[1] >> spare, samples[0] >> spare, samples[2] >> spare,
                      is_standard_definition(format_.width(), 0));
      colour = vertical || quad < 0 ? tinted(colour) : colour;
    }
    if (layout.code_quads() > 0 && column < kCodeColumns) {
      colour = kEavColour;
    } else if (layout.code_quads() > 0 && quad < 0 && column >= first_pixel_column - kCodeColumns) {
      colour = kSavColour;
    }
    row.insert(row.end(), colour.begin(), colour.end());
  }
  return row;
}

Image RasterPainter::paint(const RasterMeter& meter) const {
  if (rows_.empty()) {
    return {};
  }
  const bool framed = meter.total_lines() && meter.anchors() > 0;
  const int64_t lines = framed ? *meter.total_lines() : meter.line_span();
  Image image{columns_,
              static_cast<int>(std::clamp<int64_t>(lines / lines_per_row_, 1, kMostRows))};
  std::vector<const std::vector<uint8_t>*> chosen(image.height);
  for (const auto& row : rows_) {
    const int64_t line = framed ? *meter.place({.line = row.first}).line - 1 : row.first;
    auto& slot = chosen[std::min<int64_t>(line * image.height / lines, image.height - 1)];
    slot = slot != nullptr ? slot : &row.second;
  }
  for (const std::vector<uint8_t>* row : chosen) {
    if (row != nullptr) {
      image.rgb.insert(image.rgb.end(), row->begin(), row->end());
    } else {
      image.rgb.resize(image.rgb.size() + size_t{3} * columns_, kUnseenColour[0]);
    }
  }
  return image;
}

}  // namespace bt656::check
