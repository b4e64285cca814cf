// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/synchroniser.h"

#include <algorithm>

#include "decoder/sync/code_tracker.h"
#include "decoder/sync/strobe_tracker.h"

namespace bt656 {

Synchroniser::Synchroniser(const std::vector<Layout>& candidates, SignalSink& sink)
    : sink_(sink), code_hunter_(candidates) {
  // Nothing shows whether such words have their pixels exchanged, so the first is taken.
  const auto strobed = std::find_if(candidates.begin(), candidates.end(), [](const Layout& layout) {
    return layout.codes == CodePlacement::kStrobes;
  });
  if (strobed != candidates.end()) {
    strobe_hunter_.emplace(*strobed);
  }
  start_hunt(0);
}

void Synchroniser::run(const Window& window) {
  while (true) {
    if (tracker_) {
      if (tracker_->run(window)) {
        return;
      }
      due_ = tracker_->next_line();
      start_hunt(std::min(std::max(tracker_->keep_from(), locked_at_ + 1), window.end));
    }
    const std::optional<Lock> lock = hunt(window);
    if (!lock) {
      break;
    }
    track(*lock);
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
  if (tracker_) {
    return tracker_->keep_from();
  }
  return std::min(code_hunter_.keep_from(),
                  strobe_hunter_ ? strobe_hunter_->keep_from() : UINT64_MAX);
}

void Synchroniser::start_hunt(uint64_t offset) {
  tracker_.reset();
  code_hunter_.start(offset);
  if (strobe_hunter_) {
    strobe_hunter_->start(offset);
  }
}

// The two hunters go side by side, so that neither runs far past a signal that the other finds.
std::optional<Lock> Synchroniser::hunt(const Window& window) {
  constexpr uint64_t kLongestStride = 1 << 18;
  const Layout* previous = format_ ? &format_->layout : nullptr;
  Window part = window;
  part.end = std::min(keep_from(), window.end);
  for (uint64_t stride = 1 << 10;; stride = std::min(stride * 2, kLongestStride)) {
    part.end = std::min(part.end + stride, window.end);
    part.last = window.last && part.end == window.end;
    std::optional<Lock> lock = code_hunter_.run(part, previous);
    if (!lock && strobe_hunter_ && !code_hunter_.deciding()) {
      lock = hunt_strobes(part, previous);
    }
    if (lock || part.end == window.end) {
      return lock;
    }
  }
}

std::optional<Lock> Synchroniser::hunt_strobes(Window window, const Layout* previous) {
  const std::optional<Lock> strobed = strobe_hunter_->run(window);
  if (!strobed) {
    return std::nullopt;
  }
  // Codes say more, if the same lines have them.
  window.last = true;
  const std::optional<Lock> coded = code_hunter_.run(window, previous);
  const bool same_lines =
      coded &&
      coded->first_line < strobed->first_line + kFlywheelLines * strobed->format.line_bytes;
  return same_lines ? coded : strobed;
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
    tracker_ = std::make_unique<CodeTracker>(lock, !seamless, sink_);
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
