// SPDX-License-Identifier: LGPL-2.1-or-later
// A part of the capture with one line format, and all that is measured of it.
#pragma once

#include <cstdint>
#include <optional>

#include "decoder/check/analysis/fault_log.h"
#include "decoder/check/analysis/painter.h"
#include "decoder/check/analysis/pattern_meter.h"
#include "decoder/check/analysis/sample_meter.h"
#include "decoder/check/options.h"

namespace bt656::check {

struct FormatSection {
  FormatSection(const LineFormat& line, uint64_t start, const CheckOptions& options);

  void add_lines(const LineRun& run, const Window& window, FaultLog& log);
  void start_window();
  // Logs the faults that only the whole shows. Its frames are numbered from `first_frame`.
  void conclude(FaultLog& log, int64_t first_frame);

  LineFormat format;
  uint64_t offset;
  RasterMeter raster;
  SampleMeter samples;
  std::optional<PatternMeter> pattern;
  std::optional<RasterPainter> painter;
  std::optional<Format> frame;  // That of the first frame.
  Image picture;

  // After conclude().
  Timing timing;
  std::vector<RasterMark> marks;

 private:
  void add_row(const LineRun& run, int index, int64_t line, const Window& window, FaultLog& log);
};

}  // namespace bt656::check
