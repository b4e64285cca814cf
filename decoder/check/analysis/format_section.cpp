// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/format_section.h"

namespace bt656::check {

FormatSection::FormatSection(const LineFormat& line, uint64_t start, const CheckOptions& options)
    : format(line), offset(start), raster(line), samples(line) {
  if (options.pattern) {
    pattern.emplace(line);
  }
  if (options.images) {
    painter.emplace(line);
  }
}

void FormatSection::add_lines(const LineRun& run, const Window& window, FaultLog& log) {
  constexpr int64_t kMostLinesPainted = 2 * kMaxHeight;
  const int64_t first_line = raster.add(run);
  if (painter && raster.anchors() < 3 && first_line < kMostLinesPainted) {
    painter->add(run, first_line, window);
  }
  const size_t span = format.layout.span(format.width() / 2);
  for (int index = 0; index < run.count && !run.vertical && !run.doubtful; ++index) {
    if (span != 0 && window.holds(run.line_offset(index), span)) {
      add_row(run, index, first_line + index, window, log);
    }
  }
}

void FormatSection::add_row(const LineRun& run, int index, int64_t line, const Window& window,
                            FaultLog& log) {
  const uint64_t start = run.line_offset(index);
  const SampleMeter::Row row = samples.add_row(window.at(start));
  if (row.reserved != 0) {
    log.add(Kind::kReservedValue, raster.position(start + row.first_reserved), row.reserved);
  }
  if (!pattern || row.ancillary) {
    return;
  }
  const PatternMeter::Row errors =
      pattern->add_row(row.samples, {line, run.field, raster.field_start()});
  if (errors.errors != 0) {
    log.add(Kind::kPatternMismatch, raster.position(start + errors.first_byte), errors.errors);
  }
  if (errors.out_of_sequence) {
    log.add(Kind::kFrameSequence, raster.position(start));
  }
}

void FormatSection::start_window() {
  raster.start_window();
  if (pattern) {
    pattern->start_window();
  }
}

void FormatSection::conclude(FaultLog& log, int64_t first_frame) {
  timing = raster.conclude(frame);
  if (const std::optional<Position> position = raster.constant_field_flag()) {
    log.add(Kind::kFieldSequence, *position);
  } else if (log[Kind::kLineCount].count + log[Kind::kFieldSequence].count == 0) {
    // The parser minds only the picture's lines, and these frames differ in their blanking.
    for (const RasterMeter::OddPeriod& period : raster.odd_periods()) {
      log.add(Kind::kLineCount, period.first, period.count, period.lines - *timing.total_lines);
    }
  }
  marks = log.settle(raster, first_frame);
}

}  // namespace bt656::check
