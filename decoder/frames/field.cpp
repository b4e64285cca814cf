// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/field.h"

#include <algorithm>
#include <cstdlib>

namespace bt656 {
namespace {

int likely_in(const std::optional<Gap>& gap) {
  return gap ? gap->likely_lines : 0;
}

// A place where lines can be missing: before a segment, or after the last.
struct Hole {
  size_t segment;
  Gap gap;
};

std::vector<Hole> holes_in(const Field& field) {
  std::vector<Hole> holes;
  const auto add = [&](size_t segment, const std::optional<Gap>& gap, bool open_end) {
    if (gap || open_end) {
      // Nothing is known of how much an open end lacks.
      holes.push_back({segment, gap.value_or(Gap{1, INT32_MAX})});
    }
  };
  for (size_t index = 0; index < field.segments.size(); ++index) {
    add(index, field.segments[index].gap_before, index == 0 && !field.headed);
  }
  add(field.segments.size(), field.gap_after, !field.tailed);
  return holes;
}

// Makes the holes' lines add up to `missing`. False if that was a guess.
bool share_out(std::vector<Hole>& holes, int missing) {
  int surplus = missing;
  for (const Hole& hole : holes) {
    surplus -= hole.gap.likely_lines;
  }
  if (surplus == 0) {
    return true;
  }
  const auto milder = [](const Hole& one, const Hole& other) {
    return std::pair(one.gap.likely_lines, std::abs(one.gap.slip)) <
           std::pair(other.gap.likely_lines, std::abs(other.gap.slip));
  };
  std::max_element(holes.begin(), holes.end(), milder)->gap.likely_lines += surplus;
  return holes.size() == 1 && missing > 0;
}

}  // namespace

void FaultTally::add(const Fault& fault) {
  ++counts[static_cast<size_t>(fault.kind)];
  first_offset = std::min(first_offset, fault.offset);
}

void FaultTally::add(const FaultTally& other) {
  for (size_t kind = 0; kind < counts.size(); ++kind) {
    counts[kind] += other.counts[kind];
  }
  first_offset = std::min(first_offset, other.first_offset);
}

bool Field::has_gaps() const {
  return gap_after || std::any_of(segments.begin(), segments.end(),
                                  [](const Segment& segment) { return segment.gap_before; });
}

bool Field::broken() const {
  return !headed || !tailed || likely_lines() != lines;
}

bool Field::measured() const {
  return !broken() && doubtful_before == 0 && doubtful_at_end == 0;
}

int Field::likely_lines() const {
  int64_t likely = lines + likely_in(gap_after);
  for (const Segment& segment : segments) {
    likely += likely_in(segment.gap_before);
  }
  return static_cast<int>(std::min<int64_t>(likely, INT32_MAX / 4));
}

bool Field::fits(int expected) const {
  const auto lost_lines = [](const Segment& segment) {
    return segment.gap_before && segment.gap_before->broke_line;
  };
  return expected >= lines - doubtful_at_end && expected <= lines + doubtful_before &&
         std::none_of(segments.begin() + 1, segments.end(), lost_lines) &&
         (expected == lines || !broken());
}

uint64_t Field::first_needed_byte() const {
  const Segment& first = segments.front();
  if (written_lines < first.count) {
    return first.line_offset(written_lines) - doubtful_before * first.stride;
  }
  return segments.size() > 1 ? segments[1].offset : UINT64_MAX;
}

std::optional<Field> split_merged(Field& field, int expected) {
  // Many lines' worth of junk in a field that lacks almost nothing was added, and replaced nothing.
  const bool nearly_whole = field.lines <= expected && field.lines + 3 >= expected;
  const bool overfull = field.lines > expected + expected / 8 + 2;
  const bool overlong = field.likely_lines() > expected + 8 && !nearly_whole;
  if (field.segments.size() < 2 || !(overfull || overlong)) {
    return std::nullopt;
  }
  // The cut is at the widest gap that leaves the first part no longer than a field.
  size_t cut = 1;
  int lines = field.segments[0].count;
  for (size_t index = 1; index < field.segments.size() && lines <= expected; ++index) {
    if (likely_in(field.segments[index].gap_before) >= likely_in(field.segments[cut].gap_before)) {
      cut = index;
    }
    lines += field.segments[index].count;
  }
  if (!overfull && likely_in(field.segments[cut].gap_before) < 8) {
    return std::nullopt;
  }
  Field later = {
      .parity = field.parity,
      .segments = {field.segments.begin() + static_cast<ptrdiff_t>(cut), field.segments.end()},
      .gap_after = field.gap_after,
      .tailed = field.tailed,
      .ends_lock = field.ends_lock,
      .doubtful_at_end = field.doubtful_at_end};
  for (const Segment& segment : later.segments) {
    later.lines += segment.count;
  }
  later.segments.front().gap_before.reset();
  field.segments.resize(cut);
  field.lines -= later.lines;
  field.gap_after.reset();
  field.tailed = field.ends_lock = false;
  field.doubtful_at_end = 0;
  return later;
}

void place_lines(const Field& field, int expected, Placement& placement) {
  placement.offsets.assign(expected, Placement::kLost);
  placement.certain = true;
  std::vector<Hole> holes;
  int line = 0;
  if (field.fits(expected)) {
    const Segment& first = field.segments.front();
    for (const int borrowed = expected - field.lines; line < borrowed; ++line) {
      placement.offsets[line] = first.offset - (borrowed - line) * first.stride;
    }
  } else {
    holes = holes_in(field);
    placement.certain = !holes.empty() && share_out(holes, expected - field.lines);
  }
  auto hole = holes.begin();
  for (size_t index = 0; index < field.segments.size(); ++index) {
    if (hole != holes.end() && hole->segment == index) {
      line += (hole++)->gap.likely_lines;
    }
    const Segment& segment = field.segments[index];
    for (int next = 0; next < segment.count; ++next, ++line) {
      if (line >= 0 && line < expected && placement.offsets[line] == Placement::kLost) {
        placement.offsets[line] = segment.line_offset(next);
      }
    }
  }
}

}  // namespace bt656
