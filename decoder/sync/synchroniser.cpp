// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/synchroniser.h"

#include <algorithm>

#include "decoder/sync/code_tracker.h"
#include "decoder/sync/strobe_tracker.h"

namespace bt656 {

Synchroniser::Synchroniser(LockFinder& finder, SignalSink& sink) : sink_(sink), finder_(finder) {
  start_hunt(0);
}

void Synchroniser::run(const Window& window) {
  while (true) {
    if (tracker_) {
      if (tracker_->run(window) && finder_.still_holds(window, tracker_->keep_from())) {
        return;
      }
      due_ = tracker_->next_line();
      start_hunt(std::min(std::max(tracker_->keep_from(), locked_at_ + 1), window.end));
    }
    const std::optional<Lock> lock = finder_.run(window, format_ ? &format_->layout : nullptr);
    if (!lock) {
      break;
    }
    track(*lock);
  }
  if (finder_.awaits_unpacking()) {
    return;
  }
  if (window.last) {
    interrupted_ = true;
    start_hunt(window.end);
  }
  check_for_loss(std::min(keep_from(), window.end));
}

void Synchroniser::take_unclosed_line(const Window& window) {
  if (tracker_) {
    tracker_->take_unclosed_line(window);
  }
}

void Synchroniser::restart(uint64_t offset) {
  due_.reset();
  start_hunt(offset);
}

uint64_t Synchroniser::keep_from() const {
  return std::min(tracker_ ? tracker_->keep_from() : UINT64_MAX, finder_.keep_from());
}

void Synchroniser::start_hunt(uint64_t offset) {
  tracker_.reset();
  finder_.start(offset);
}

void Synchroniser::track(const Lock& lock) {
  check_for_loss(lock.first_line);
  const LineFormat& format = lock.format;
  const bool resumes = due_ && format.layout == format_->layout &&
                       format.active_bytes == format_->active_bytes &&
                       format.protection == format_->protection;
  const bool seamless = resumes && lock.first_line == *due_ && !interrupted_;
  const bool moved = resumes && lock.first_line != *due_;
  if (!resumes || format != *format_) {
    sink_.on_lock(format, lock.first_line);
  }
  if (resumes && !seamless) {
    // A strobe tracker reports the blank lines before its first row.
    const uint64_t first = lock.first_line - lock.blank_lines_before * format.line_bytes;
    const Gap gap = gap_between(*due_, first, format.line_bytes);
    if (moved && format == *format_) {
      sink_.on_fault(
          {gap.slip == 0 ? FaultKind::kCodeMissing : FaultKind::kLineLength, *due_, gap.slip});
    }
    sink_.on_gap(gap);
  }
  if (format.layout.codes == CodePlacement::kStrobes) {
    tracker_ = std::make_unique<StrobeTracker>(lock, sink_);
  } else {
    // Levels that changed without a change of layout say nothing about this source.
    tracker_ = std::make_unique<CodeTracker>(lock, !seamless, sink_, finder_);
  }
  format_ = format;
  locked_at_ = lock.first_line;
  due_.reset();
  interrupted_ = false;
}

void Synchroniser::check_for_loss(uint64_t silent_until) {
  constexpr uint64_t kShortestLoss = 1 << 16;
  constexpr uint64_t kLinesOfUnknownFrame = 1125;
  if (!due_) {
    return;
  }
  const uint64_t frame =
      sink_.frame_bytes() != 0 ? sink_.frame_bytes() : kLinesOfUnknownFrame * format_->line_bytes;
  if (silent_until > *due_ + std::max(frame, kShortestLoss)) {
    sink_.on_signal_lost(*due_);
    due_.reset();
  }
}

}  // namespace bt656
