// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/field_queue.h"

#include <algorithm>
#include <utility>

namespace bt656 {
namespace {

constexpr int kMostDoubtfulLines = 64;
constexpr int kMostCountedLines = 1 << 20;

}  // namespace

void FieldQueue::add(const LineRun& run) {
  if (run.vertical) {
    add_blank(run);
  } else if (!discarding_) {
    add_active(run);
  }
  latest_ = run;
  gap_.reset();
}

void FieldQueue::add(const Gap& gap) {
  const Gap before = gap_.value_or(Gap{});
  gap_ = {before.likely_lines + gap.likely_lines, before.slip + gap.slip,
          before.broke_line || gap.broke_line};
  doubtful_blank_lines_ = 0;
}

void FieldQueue::add(const Fault& fault) {
  (open ? open->faults : faults_).add(fault);
}

void FieldQueue::add_blank(const LineRun& run) {
  if (open) {
    open->gap_after = gap_;
    close(!gap_lost_lines());
  }
  discarding_ = false;
  const int lost = gap_ ? gap_->likely_lines : 0;
  blank_lines_ = std::min(blank_lines_ + run.count + lost, kMostCountedLines);
  blank_lines_exact_ = blank_lines_exact_ && !gap_;
  doubtful_blank_lines_ =
      run.doubtful ? std::min(doubtful_blank_lines_ + run.count, kMostDoubtfulLines) : 0;
  parity_turned_ = parity_turned_ || (!run.doubtful && run.field != latest_parity_);
}

void FieldQueue::add_active(const LineRun& run) {
  if (run.doubtful && !open) {
    // It took its flags from the last line of a field that is already whole.
    LineRun blank = run;
    blank.vertical = true;
    add_blank(blank);
    return;
  }
  if (open && open->parity != run.field) {
    close(false);
  }
  if (!open) {
    begin_field(run);
  }
  std::vector<Segment>& segments = open->segments;
  if (segments.empty() || gap_ || segments.back().stride != run.stride) {
    segments.push_back({gap_, run.offset, run.stride});
  }
  segments.back().count += run.count;
  open->lines += run.count;
  open->doubtful_at_end = run.doubtful ? open->doubtful_at_end + run.count : 0;
}

void FieldQueue::begin_field(const LineRun& run) {
  open = {.parity = run.field,
          .headed = blank_lines_ > 0 && !gap_lost_lines(),
          .opens_lock = !had_field_,
          .blank_lines_before = blank_lines_,
          .blank_lines_exact = blank_lines_exact_ && !gap_,
          .doubtful_before = doubtful_blank_lines_,
          .faults = std::exchange(faults_, {})};
  had_field_ = true;
  doubtful_blank_lines_ = 0;
}

void FieldQueue::close(bool tailed) {
  open->tailed = tailed;
  latest_parity_ = open->parity;
  parity_turned_ = false;
  blank_lines_ = 0;
  blank_lines_exact_ = tailed;
  closed.push_back(std::move(*open));
  open.reset();
}

void FieldQueue::close_as_whole() {
  close(true);
}

void FieldQueue::end_lock() {
  if (open) {
    open->ends_lock = true;
    close(!gap_ && latest_.next == LineRun::Next::kBlanking);
  }
  gap_.reset();
  had_field_ = discarding_ = blank_lines_exact_ = false;
  doubtful_blank_lines_ = 0;
}

void FieldQueue::discard_open() {
  open.reset();
  discarding_ = true;
  blank_lines_ = 0;
  blank_lines_exact_ = false;
}

uint64_t FieldQueue::keep_from() const {
  uint64_t from = open ? open->first_needed_byte() : UINT64_MAX;
  for (const Field& field : closed) {
    from = std::min(from, field.first_needed_byte());
  }
  if (doubtful_blank_lines_ > 0) {
    from =
        std::min(from, latest_.line_offset(latest_.count) - doubtful_blank_lines_ * latest_.stride);
  }
  return from;
}

}  // namespace bt656
