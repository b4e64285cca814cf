// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/strobe_tracker.h"

#include <algorithm>
#include <utility>

namespace bt656 {
namespace {

// DE must be low for this long after a row, where the blanking is as long.
constexpr size_t kClosingBytes = 8 * kStrobeWord;
// As with codes, only a row's ends are looked at.
constexpr size_t kEdgeBytes = 32 * kStrobeWord;
constexpr int kMostBlankLines = 256;
constexpr int kTellingBlackRows = 4;
// A new line period is noticed if it is less than this many of the old.
constexpr size_t kLongestNewPeriod = 3;

}  // namespace

StrobeTracker::StrobeTracker(const Lock& lock, LineSink& sink)
    : sink_(sink),
      black_(blanking_pattern(lock.format.layout)),
      active_bytes_(lock.format.active_bytes),
      line_bytes_(lock.format.line_bytes),
      after_row_(lock.first_line),
      due_(lock.first_line),
      cursor_(lock.first_line),
      lead_lines_(lock.blank_lines_before),
      field_(lock.field) {}

bool StrobeTracker::run(const Window& window) {
  const auto has = [&](uint64_t offset, size_t size) {
    return window.last || window.holds(offset, size + active_bytes_ + kClosingBytes);
  };
  if (const int lines = std::exchange(lead_lines_, 0); lines > 0) {
    report_blank(due_ - lines * line_bytes_, lines);
  }
  while (window.holds(cursor_, active_bytes_) && has(cursor_, line_bytes_ - active_bytes_)) {
    std::optional<uint64_t> row = cursor_;
    if (!is_row(window, cursor_)) {
      if (!has(cursor_, active_bytes_)) {
        break;
      }
      const uint64_t limit = cursor_ + active_bytes_;
      row = find_row(window, limit - std::min<uint64_t>(limit - after_row_, line_bytes_), limit);
    }
    if (!row) {
      if (!take_other_line(window)) {
        return false;
      }
      continue;
    }
    if (*row != due_ || blank_lines_ > 0) {
      if (!has(*row, 2 * kLongestNewPeriod * line_bytes_)) {
        break;
      }
      if (has_new_period(window, *row)) {
        return false;
      }
    }
    take_row(window, *row);
  }
  return !window.last;
}

void StrobeTracker::take_unclosed_line(const Window& window) {
  if (cursor_ == due_ && window.end == due_ + active_bytes_ && is_row(window, due_)) {
    take_row(window, due_);
  }
}

bool StrobeTracker::is_row(const Window& window, uint64_t row) const {
  if (!window.holds(row, active_bytes_)) {
    return false;
  }
  const uint64_t end = row + active_bytes_;
  const size_t edge = std::min(kEdgeBytes, active_bytes_);
  const uint64_t closed = std::min({end + kClosingBytes, row + line_bytes_, window.end});
  return (row < after_row_ + kStrobeWord ||
          (strobes_at(window, row - kStrobeWord) & kDataEnable) == 0) &&
         find_strobe_change(window, row, row + edge, kDataEnable, kDataEnable) == row + edge &&
         find_strobe_change(window, end - edge, end, kDataEnable, kDataEnable) == end &&
         find_strobe_change(window, end, closed, kDataEnable, 0) == closed &&
         (black_rows_ < kTellingBlackRows || has_black_beside(window, row));
}

// Out of step, a bit of a flat colour can pass for DE. The blanking level cannot.
bool StrobeTracker::has_black_beside(const Window& window, uint64_t row) const {
  const uint64_t end = row + active_bytes_;
  constexpr size_t kQuad = 2 * kStrobeWord;
  return (row < after_row_ + kQuad || black_.matches(window.at(row - kQuad))) &&
         (!window.holds(end, kQuad) || black_.matches(window.at(end)));
}

// Lost bytes move the words too, so all four places are tried.
std::optional<uint64_t> StrobeTracker::find_row(const Window& window, uint64_t from,
                                                uint64_t limit) const {
  std::optional<uint64_t> first;
  limit = std::min(limit, window.end - active_bytes_ + 1);
  for (uint64_t phase = 0; phase < kStrobeWord; ++phase) {
    for (uint64_t row = from + phase; row < first.value_or(limit);) {
      // From the far end, one low word rules out every start before it.
      uint64_t high = row + active_bytes_;
      while (high > row && (strobes_at(window, high - kStrobeWord) & kDataEnable) != 0) {
        high -= kStrobeWord;
      }
      if (high == row && is_row(window, row)) {
        first = row;
      }
      row = high == row ? row + active_bytes_ : high;
    }
  }
  return first;
}

bool StrobeTracker::has_new_period(const Window& window, uint64_t row) const {
  const uint64_t end = row + active_bytes_;
  const std::optional<uint64_t> next = find_row(window, end, row + kLongestNewPeriod * line_bytes_);
  return next && *next != row + line_bytes_ && is_row(window, 2 * *next - row) &&
         find_strobe_change(window, end, *next, kDataEnable, 0) == *next;
}

void StrobeTracker::take_row(const Window& window, uint64_t row) {
  if (row != due_) {
    const Gap gap = gap_between(due_, row, line_bytes_);
    sink_.on_fault({FaultKind::kLineLength, due_, gap.slip});
    sink_.on_gap(gap);
  }
  // Out of step, one line of a row's other bits can look blank.
  if (blank_lines_ > (broken_lines_ > 0 ? 1 : 0)) {
    begin_field(window, row);
  }
  const bool false_alarm = row != due_ && (row - due_) % line_bytes_ == 0;
  black_rows_ = black_rows_ < 0 || false_alarm || !has_black_beside(window, row)
                    ? -1
                    : std::min(black_rows_ + 1, kTellingBlackRows);
  blank_lines_ = broken_lines_ = 0;
  blanking_reported_ = false;
  after_row_ = row + active_bytes_;
  cursor_ = due_ = row + line_bytes_;
  const bool goes_on =
      window.holds(due_, kStrobeWord) && (strobes_at(window, due_) & kDataEnable) != 0;
  sink_.on_lines({.offset = row,
                  .stride = line_bytes_,
                  .field = field_,
                  .next = goes_on ? LineRun::Next::kActive : LineRun::Next::kUnknown});
}

void StrobeTracker::begin_field(const Window& window, uint64_t row) {
  const bool before = field_;
  const uint64_t edge = row != due_ ? row
                                    : find_strobe_change(window, after_row_, row, kVsync,
                                                         strobes_at(window, after_row_));
  if (edge != row) {
    field_ = is_second_field(edge, row, active_bytes_, line_bytes_);
    alternating_ = field_ != before;
  } else {
    // A slip has moved VSYNC against the rows, so the fields go on as they did.
    field_ = before != alternating_;
  }
  if (!blanking_reported_) {
    report_blank(row - line_bytes_, 1);
  }
}

bool StrobeTracker::take_other_line(const Window& window) {
  const uint64_t line = std::exchange(cursor_, cursor_ + line_bytes_);
  const uint64_t end = line + active_bytes_;
  if (find_strobe_change(window, line, end, kDataEnable, 0) != end) {
    return ++broken_lines_ < kFlywheelLines;
  }
  if (broken_lines_ == 0) {
    due_ = cursor_;
    blanking_reported_ = true;
    report_blank(line, 1);
  }
  return ++blank_lines_ < kMostBlankLines;
}

void StrobeTracker::report_blank(uint64_t offset, int count) {
  sink_.on_lines(
      {.offset = offset, .stride = line_bytes_, .count = count, .field = field_, .vertical = true});
}

}  // namespace bt656
