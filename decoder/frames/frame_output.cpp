// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/frame_output.h"

#include <algorithm>
#include <utility>

namespace bt656 {
namespace {

bool is_placed(uint64_t offset) {
  return offset != Placement::kLost;
}

const Field& first_field(const FrameFields& fields) {
  return *(fields[0] != nullptr ? fields[0] : fields[1]);
}

const Field& last_field(const FrameFields& fields) {
  return *(fields[1] != nullptr ? fields[1] : fields[0]);
}

uint64_t last_line_offset(const Field& field) {
  return field.segments.back().line_offset(field.segments.back().count - 1);
}

}  // namespace

void FrameOutput::set_format(const LineFormat& line, const Geometry& geometry) {
  if (format_.line != line) {
    format_.line = line;
    row_span_ = line.layout.span(line.width() / 2);
  }
  format_.height = geometry.height();
  format_.scan = geometry.scan;
  format_.total_lines = geometry.total_lines;
  geometry_ = geometry;
}

void FrameOutput::forget_past() {
  previous_end_.reset();
  input_damage_ = {};
}

void FrameOutput::announce() {
  if (announced_ != format_) {
    announced_ = format_;
    const Layout& layout = format_.line.layout;
    writer_.emplace(swap_chroma_ ? layout.with_swapped_chroma() : layout, sink_.on_format(format_));
  }
}

void FrameOutput::begin() {
  if (!begun_) {
    announce();
    writer_->begin(sink_.begin_frame(), geometry_, format_.line);
    begun_ = true;
  }
}

void FrameOutput::abandon() {
  if (std::exchange(begun_, false)) {
    sink_.abandon_frame();
  }
}

void FrameOutput::write_ahead(Field& field, const Window& window) {
  const int slot = geometry_.slot_of(field);
  const Segment& segment = field.segments.front();
  const int skipped = skipped_lines(slot);
  const int first_row = std::max(field.written_lines - skipped, 0);
  int end_row = std::min(segment.count - skipped, geometry_.rows[slot]);
  if (end_row < geometry_.rows[slot]) {
    end_row -= end_row % 2;
  }
  if (end_row <= first_row) {
    return;
  }
  begin();
  sources_.clear();
  for (int row = first_row; row < end_row; ++row) {
    sources_.push_back(window.at(segment.line_offset(skipped + row)));
  }
  writer_->write(slot, first_row, sources_, std::nullopt);
  field.written_lines = skipped + end_row;
}

void FrameOutput::deliver(const FrameFields& fields, const Window& window, bool viewable) {
  std::array<int, 2> first_rows{};
  for (int slot = 0; slot < geometry_.fields(); ++slot) {
    Placement& placement = placements_[slot];
    if (fields[slot] == nullptr) {
      placement = {std::vector(geometry_.lines[slot], Placement::kLost)};
      continue;
    }
    place_lines(*fields[slot], geometry_.lines[slot], placement);
    const int written = begun_ ? fields[slot]->written_lines : 0;
    first_rows[slot] = std::max(written - skipped_lines(slot), 0);
    // Lines that went into a picture of another geometry are gone.
    if (written != fields[slot]->written_lines) {
      std::replace_if(
          placement.offsets.begin(), placement.offsets.end(),
          [&](uint64_t offset) { return offset < window.begin; }, Placement::kLost);
    }
  }
  const FrameReport report = describe(fields);
  if (viewable && fields[0] != nullptr && offer_view(*fields[0], window, report)) {
    return;
  }
  begin();
  const std::optional<Picture> previous =
      report.lost_rows.empty() ? std::nullopt : sink_.previous_frame();
  for (int slot = 0; slot < geometry_.fields(); ++slot) {
    sources_.clear();
    for (const uint64_t offset :
         std::span(placements_[slot].offsets).subspan(skipped_lines(slot) + first_rows[slot])) {
      sources_.push_back(offset == Placement::kLost ? nullptr : window.at(offset));
    }
    writer_->write(slot, first_rows[slot], sources_, previous);
  }
  begun_ = false;
  sink_.end_frame(report);
}

bool FrameOutput::offer_view(const Field& field, const Window& window, const FrameReport& report) {
  if (begun_ || geometry_.fields() != 1 || report.damaged() || field.segments.size() != 1) {
    return false;
  }
  announce();
  return writer_->is_copy() &&
         sink_.take_view({window.at(report.begin_offset), field.segments.front().stride}, report);
}

// Where the frame's first active line was on the bus, whether or not it came.
int64_t FrameOutput::bus_position_of_frame(const FrameFields& fields) const {
  const Field& first = first_field(fields);
  const std::vector<uint64_t>& lines = placements_[geometry_.slot_of(first)].offsets;
  const auto top = std::find_if(lines.begin(), lines.end(), is_placed);
  const uint64_t offset = top != lines.end() ? *top : first.segments.front().offset;
  return static_cast<int64_t>(input_damage_.bus_position(offset)) -
         (top - lines.begin()) * static_cast<int64_t>(format_.line.line_bytes) -
         static_cast<int64_t>(fields[0] == nullptr ? format_.frame_bytes() / 2 : 0);
}

// After a loss of whole frame periods the lines go on in perfect rhythm, with another picture.
// Returns whether the input broke off inside the frame.
bool FrameOutput::drop_rows_of_later_frames(const FrameFields& fields) {
  const uint64_t begin = first_field(fields).segments.front().offset;
  if (!input_damage_.has_break_inside(begin, last_line_offset(last_field(fields)) + row_span_)) {
    return false;
  }
  const int64_t next_frame =
      bus_position_of_frame(fields) +
      static_cast<int64_t>(format_.frame_bytes() - format_.line.line_bytes / 2);
  for (int slot = 0; slot < geometry_.fields(); ++slot) {
    for (uint64_t& offset : placements_[slot].offsets) {
      if (is_placed(offset) && input_damage_.has_break_inside(begin, offset) &&
          static_cast<int64_t>(input_damage_.bus_position(offset)) >= next_frame) {
        offset = Placement::kLost;
      }
    }
  }
  return true;
}

int FrameOutput::count_suspect_rows(const FrameReport& report) const {
  if (!input_damage_.is_suspect(report.begin_offset, report.end_offset)) {
    return 0;
  }
  int count = 0;
  for (int slot = 0; slot < geometry_.fields(); ++slot) {
    for (const uint64_t offset :
         std::span(placements_[slot].offsets).subspan(skipped_lines(slot))) {
      count += is_placed(offset) && input_damage_.is_suspect(offset, offset + row_span_) ? 1 : 0;
    }
  }
  return count;
}

FrameReport FrameOutput::describe(const FrameFields& fields) {
  FrameReport report;
  report.torn = drop_rows_of_later_frames(fields);
  keep_time(fields, report);
  report.suspect_rows = count_suspect_rows(report);
  input_damage_.forget_before(report.begin_offset);
  FaultTally tally;
  std::vector<int> lost;
  for (int slot = 0; slot < geometry_.fields(); ++slot) {
    const Placement& placement = placements_[slot];
    report.misplaced = report.misplaced || !placement.certain;
    check_count(fields[slot], slot, tally, report.begin_offset);
    const std::span rows = std::span(placement.offsets).subspan(skipped_lines(slot));
    for (auto row = std::find(rows.begin(), rows.end(), Placement::kLost); row != rows.end();
         row = std::find(row + 1, rows.end(), Placement::kLost)) {
      lost.push_back(geometry_.picture_row(slot, static_cast<int>(row - rows.begin())));
    }
  }
  std::sort(lost.begin(), lost.end());
  for (const int row : lost) {
    if (report.lost_rows.empty() ||
        report.lost_rows.back().first + report.lost_rows.back().count != row) {
      report.lost_rows.push_back({row, 0});
    }
    ++report.lost_rows.back().count;
  }
  report.fault_counts = tally.counts;
  report.first_fault_offset = report.has_faults() ? tally.first_offset : 0;
  return report;
}

// Adds the field's faults, and those that show only now that the frame is known.
void FrameOutput::check_count(const Field* field, int slot, FaultTally& tally, uint64_t offset) {
  const auto report = [&](const Fault& fault) {
    tally.add(fault);
    sink_.on_fault(fault);
  };
  if (field == nullptr) {
    report({FaultKind::kFieldSequence, offset});
    return;
  }
  tally.add(field->faults);
  const int expected = geometry_.lines[slot];
  if (!field->fits(expected) && !field->has_gaps()) {
    report({FaultKind::kLineCount, field->segments.front().offset, field->lines - expected});
  } else if (geometry_.fields() == 1 && field->parity != geometry_.parity) {
    report({FaultKind::kFieldSequence, offset});
  }
}

// Bytes are time on a bus, so idle bytes between two frames tell how many are missing.
void FrameOutput::keep_time(const FrameFields& fields, FrameReport& report) {
  const auto line_bytes = static_cast<int64_t>(format_.line.line_bytes);
  const auto frame_bytes = static_cast<int64_t>(format_.frame_bytes());
  const Field& first = first_field(fields);
  const std::vector<uint64_t>& head = placements_[geometry_.slot_of(first)].offsets;
  const auto top = std::find_if(head.begin(), head.end(), is_placed);
  report.begin_offset = top != head.end() ? *top : first.segments.front().offset;

  const std::vector<uint64_t>& second = placements_[geometry_.fields() - 1].offsets;
  const bool lacks_second =
      std::none_of(second.begin(), second.end(), is_placed) && geometry_.fields() == 2;
  const std::vector<uint64_t>& foot = lacks_second ? head : second;
  const auto bottom = std::find_if(foot.rbegin(), foot.rend(), is_placed);
  const uint64_t last_row = bottom != foot.rend() ? *bottom : last_line_offset(last_field(fields));
  report.end_offset = last_row + row_span_;

  const int64_t begin = bus_position_of_frame(fields);
  if (previous_end_) {
    const int64_t blanking =
        (geometry_.total_lines - geometry_.active_lines()) * line_bytes / geometry_.fields();
    const int64_t period = std::max(frame_bytes, static_cast<int64_t>(previous_frame_bytes_));
    const int64_t idle = std::max<int64_t>(begin - *previous_end_ - blanking, 0);
    report.periods_since_previous = 1 + (idle + period / 4) / period;
  }
  previous_end_ = static_cast<int64_t>(input_damage_.bus_position(last_row) + row_span_) +
                  (bottom - foot.rbegin()) * line_bytes + (lacks_second ? frame_bytes / 2 : 0);
  previous_frame_bytes_ = format_.frame_bytes();
}

}  // namespace bt656
