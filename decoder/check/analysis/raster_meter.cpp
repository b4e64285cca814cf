// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/raster_meter.h"

#include <algorithm>
#include <cstdlib>

#include "decoder/check/analysis/nearest_standard.h"

namespace bt656::check {
namespace {

constexpr size_t kMostDifferentValues = 32;

int64_t floor_divide(int64_t dividend, int64_t divisor) {
  return dividend / divisor - (dividend % divisor < 0 ? 1 : 0);
}

}  // namespace

int64_t RasterMeter::add(const LineRun& run) {
  const auto steps = static_cast<int64_t>((run.offset - last_offset_ + format_.line_bytes / 2) /
                                          format_.line_bytes);
  const int64_t line = lines_ == 0 ? 0 : last_line_ + std::max<int64_t>(steps, 1);
  const bool adjoins = line == last_line_ + 1;
  last_line_ = line;
  last_offset_ = run.offset;
  period_is_exact_ = period_is_exact_ && adjoins && !run.doubtful;
  if (!run.doubtful) {
    add_edges(run, line);
  }
  lines_ += run.count;
  most_lines_in_window_ = std::max(most_lines_in_window_, lines_ - lines_before_window_);
  active_lines_ += run.vertical ? 0 : run.count;
  last_line_ = line + run.count - 1;
  last_offset_ = run.line_offset(run.count - 1);
  return line;
}

void RasterMeter::start_window() {
  mark_slip();
  after_seam_ = true;
  lines_before_window_ = lines_;
  flags_.reset();
  field_start_.reset();
  like_field_starts_.clear();
  if (anchors_ == 0) {
    edges_before_anchor_ = {};
  }
}

void RasterMeter::add_edges(const LineRun& run, int64_t line) {
  const std::optional<CodeFlags> before = flags_;
  flags_ = {run.field, run.vertical};
  if (!before) {
    return;
  }
  const bool ends_picture = !before->vertical && (run.vertical || before->field != run.field);
  // A grabber that drops the blank lines goes straight from one field's picture to the next.
  if (!run.vertical && (before->vertical || before->field != run.field)) {
    field_start_ = line;
    if (!run.field) {
      add_anchor(run, line);
    }
    add_edge(kActiveBegins + (run.field ? 1 : 0), line);
    watch_field_flag(run, line);
  }
  if (ends_picture) {
    add_edge(kActiveEnds + (before->field ? 1 : 0), line - 1);
  }
  if (before->field != run.field) {
    add_edge(kFieldBegins + (run.field ? 1 : 0), line);
  }
}

void RasterMeter::add_edge(int edge, int64_t line) {
  std::map<int64_t, uint64_t>& distances = edge_distances_[edge];
  if (anchors_ == 0) {
    edges_before_anchor_[edge] = line;
  } else if (!after_seam_ &&
             (distances.size() < kMostDifferentValues || distances.contains(line - last_anchor_))) {
    ++distances[line - last_anchor_];
  }
}

void RasterMeter::add_anchor(const LineRun& run, int64_t line) {
  const int64_t period = line - last_anchor_;
  if (anchors_ == 0) {
    first_anchor_ = line;
  } else if (period_is_exact_ &&
             (periods_.size() < kMostDifferentValues || periods_.contains(period))) {
    const Position end = position(run.offset - format_.line_bytes);
    ++periods_.try_emplace(period, OddPeriod{period, 0, end}).first->second.count;
  }
  ++anchors_;
  after_seam_ = false;
  last_anchor_ = line;
  period_is_exact_ = true;
}

void RasterMeter::watch_field_flag(const LineRun& run, int64_t line) {
  std::vector<int64_t>& starts = like_field_starts_;
  if (run.field != last_start_field_) {
    starts.clear();
  }
  last_start_field_ = run.field;
  starts.push_back(line);
  if (starts.size() < 3) {
    return;
  }
  for (const Standard& standard : standards()) {
    if (!constant_field_ && standard.scan != Scan::kProgressive &&
        standard.width == format_.width() && starts[2] - starts[0] == standard.total_lines &&
        std::abs(starts[2] - 2 * starts[1] + starts[0]) == 1) {
      constant_field_ = position(run.offset);
    }
  }
  starts.erase(starts.begin());
}

uint64_t RasterMeter::whole_periods() const {
  uint64_t count = 0;
  for (const auto& period : periods_) {
    count += period.second.count;
  }
  return count;
}

Position RasterMeter::position(uint64_t offset) const {
  const auto line_bytes = static_cast<int64_t>(format_.line_bytes);
  const int64_t after_eav = static_cast<int64_t>(offset - last_offset_) + line_bytes -
                            static_cast<int64_t>(format_.active_bytes);
  const int64_t lines = floor_divide(after_eav, line_bytes);
  return {offset,
          lines_ == 0 ? 0 : last_line_ + lines,
          anchors_,
          last_anchor_,
          static_cast<double>(after_eav - lines * line_bytes) / static_cast<double>(line_bytes),
          !after_seam_};
}

std::optional<int64_t> RasterMeter::usual_distance(int edge) const {
  const std::map<int64_t, uint64_t>& distances = edge_distances_[edge];
  if (!distances.empty()) {
    return std::max_element(distances.begin(), distances.end(),
                            [](auto& one, auto& other) { return one.second < other.second; })
        ->first;
  }
  if (anchors_ > 0 && edges_before_anchor_[edge]) {
    return *edges_before_anchor_[edge] - first_anchor_;
  }
  return std::nullopt;
}

std::optional<int> RasterMeter::usual_period(const Standard& standard) const {
  const auto weight = [&](const auto& period) {
    return std::pair(period.second.count, period.first == standard.total_lines);
  };
  if (periods_.empty()) {
    return std::nullopt;
  }
  return std::max_element(periods_.begin(), periods_.end(),
                          [&](auto& one, auto& other) { return weight(one) < weight(other); })
      ->first;
}

// The signal has no line 1. The standards count from the change of F, or of V where F is idle.
std::optional<int> RasterMeter::number_anchor(const Timing& timing) const {
  const Standard& standard = nearest_standard(timing);
  const bool related = standard.width == timing.width &&
                       timing.total_lines.value_or(standard.total_lines) == standard.total_lines;
  const std::optional<int64_t> field_edge = usual_distance(kFieldBegins);
  if (anchors_ == 0) {
    return std::nullopt;
  }
  if (field_edge && (*field_edge <= 0 || total_lines_)) {
    const int64_t lead = *field_edge <= 0 ? -*field_edge : *total_lines_ - *field_edge;
    return lead + (related ? standard.first_field.first : 1);
  }
  if (related) {
    return standard.active[0].first;
  }
  if (timing.total_lines && timing.height && timing.interlaced == false) {
    return *timing.total_lines - *timing.height + 1;
  }
  return first_anchor_ + 1;
}

std::optional<int> RasterMeter::edge_line(int edge) const {
  const std::optional<int64_t> distance = usual_distance(edge);
  if (!distance || !anchor_number_) {
    return std::nullopt;
  }
  return place({.line = first_anchor_ + *distance}).line;
}

Timing RasterMeter::conclude(const std::optional<Format>& frame) {
  Timing timing = timing_of(spacing_of(format_), format_.layout);
  if (frame) {
    timing.height = frame->height;
    timing.interlaced = frame->interlaced();
  } else if (usual_distance(kFieldBegins) || usual_distance(kFieldBegins + 1)) {
    timing.interlaced = true;
  }
  total_lines_ = usual_period(nearest_standard(timing));
  // A capture of just one frame may lack a part of its first or last line.
  if (!total_lines_ && frame && frame->total_lines > 0 &&
      most_lines_in_window_ + 1 >= static_cast<uint64_t>(frame->total_lines)) {
    total_lines_ = frame->total_lines;
  }
  timing.total_lines = total_lines_;
  anchor_number_ = number_anchor(timing);
  for (int field = 0; field < 2; ++field) {
    timing.first_active_line[field] = edge_line(kActiveBegins + field);
    timing.last_active_line[field] = edge_line(kActiveEnds + field);
    timing.first_field_line[field] = edge_line(kFieldBegins + field);
  }
  return timing;
}

// From 0, and running on through the frames from that of the first anchor.
int64_t RasterMeter::raster_line(const Position& position) const {
  if (position.anchors == 0) {
    return *anchor_number_ - 1 + position.line - first_anchor_;
  }
  return *anchor_number_ - 1 + position.line - position.anchor_line +
         (position.anchors - 1) * total_lines_.value_or(0);
}

Place RasterMeter::place(const Position& position) const {
  if (!anchor_number_) {
    return {position.offset, std::nullopt, std::max<int64_t>(position.line, 0) % INT32_MAX + 1};
  }
  const int64_t line = raster_line(position);
  if (!total_lines_) {
    return line < 0 ? Place{position.offset}
                    : Place{position.offset, std::max<int64_t>(position.anchors - 1, 0),
                            line % INT32_MAX + 1};
  }
  const int64_t frame = floor_divide(line, *total_lines_);
  return {position.offset,
          std::max<int64_t>(frame - floor_divide(raster_line({}), *total_lines_), 0),
          line - frame * *total_lines_ + 1};
}

std::vector<RasterMeter::OddPeriod> RasterMeter::odd_periods() const {
  std::vector<OddPeriod> odd;
  for (const auto& period : periods_) {
    if (period.first != total_lines_) {
      odd.push_back(period.second);
    }
  }
  return odd;
}

}  // namespace bt656::check
