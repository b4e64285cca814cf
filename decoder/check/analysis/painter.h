// SPDX-License-Identifier: LGPL-2.1-or-later
// Small RGB views of a picture, and of the whole raster.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "decoder/check/analysis/raster_meter.h"
#include "decoder/picture/picture.h"

namespace bt656::check {

Image paint_picture(const Picture& uyvy);

// Each line is drawn from its EAV. The blanking is tinted, and the codes are wider than they are.
class RasterPainter {
 public:
  explicit RasterPainter(const LineFormat& format);

  void add(const LineRun& run, int64_t first_line, const Window& window);
  [[nodiscard]] Image paint(const RasterMeter& meter) const;

 private:
  [[nodiscard]] std::vector<uint8_t> paint_line(uint64_t pixels, bool vertical,
                                                const Window& window) const;

  LineFormat format_;
  int columns_;
  int64_t lines_per_row_ = 1;
  std::map<int64_t, std::vector<uint8_t>> rows_;
};

}  // namespace bt656::check
