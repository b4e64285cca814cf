// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/strobe_hunter.h"

#include <algorithm>
#include <utility>

namespace bt656 {
namespace {

constexpr int kEqualRows = 4;
constexpr uint64_t kShortestPulse = 16 * kStrobeWord;
constexpr uint64_t kLongestLine = uint64_t{4} * kMaxWidth * kStrobeWord;
constexpr uint64_t kLongestPauseLines = 256;
constexpr uint64_t kLongestJunkSkip = 1 << 15;

}  // namespace

void StrobeHunter::start(uint64_t offset) {
  for (Phase& phase : phases_) {
    phase = {.cursor = offset, .junk_since = offset};
    ++offset;
  }
}

uint64_t StrobeHunter::keep_from() const {
  uint64_t from = UINT64_MAX;
  for (const Phase& phase : phases_) {
    const bool in_row = (phase.strobes.value_or(0) & kDataEnable) != 0;
    const uint64_t current = in_row ? phase.pause.end : phase.cursor;
    from = std::min(from, phase.rows > 0 ? phase.lead.end : current);
  }
  return from;
}

bool StrobeHunter::has_rows() const {
  return std::ranges::any_of(phases_, [](const Phase& phase) { return phase.rows >= kEqualRows; });
}

std::optional<Lock> StrobeHunter::run(const Window& window) {
  const Phase* first = nullptr;
  for (Phase& phase : phases_) {
    follow(phase, window);
    if (window.last && !phase.framed && (phase.strobes.value_or(kDataEnable) & kDataEnable) == 0) {
      end_pause(phase);
    }
    if (phase.framed && (first == nullptr || phase.lead.end < first->lead.end)) {
      first = &phase;
    }
  }
  return first != nullptr ? std::optional(lock_on(*first)) : std::nullopt;
}

void StrobeHunter::follow(Phase& phase, const Window& window) {
  while (!phase.framed && window.holds(phase.cursor, kStrobeWord)) {
    const uint32_t strobes = strobes_at(window, phase.cursor);
    if (!phase.strobes) {
      phase.strobes = strobes;
      phase.pause = {phase.cursor, phase.cursor};
    }
    const bool plausible = strobes == *phase.strobes || take_change(phase, strobes);
    if (!plausible || has_waited_too_long(phase)) {
      // The longer the junk has lasted, the less of it is looked at.
      const uint64_t skip = std::min((phase.cursor - phase.junk_since) / 4, kLongestJunkSkip);
      phase = {.cursor = phase.cursor + skip / kStrobeWord * kStrobeWord,
               .junk_since = phase.junk_since};
      continue;
    }
    const uint64_t words = std::min(window.end - phase.cursor, kLongestLine) / kStrobeWord;
    phase.cursor = find_strobe_change(window, phase.cursor, phase.cursor + words * kStrobeWord,
                                      kDataEnable | kVsync, strobes);
  }
}

// False if no signal would do this.
bool StrobeHunter::take_change(Phase& phase, uint32_t strobes) {
  const uint32_t changed = strobes ^ *phase.strobes;
  const bool enabled = (strobes & kDataEnable) != 0;
  phase.strobes = strobes;
  if ((changed & kDataEnable) != 0 && !enabled && !end_row(phase)) {
    return false;
  }
  if ((changed & kVsync) != 0) {
    const uint64_t before = std::exchange(phase.pause.vsync_edge, phase.cursor);
    if ((enabled && changed == kVsync) || (before != 0 && phase.cursor - before < kShortestPulse)) {
      return false;
    }
  }
  if ((changed & kDataEnable) != 0 && enabled) {
    end_pause(phase);
  }
  return true;
}

void StrobeHunter::end_pause(Phase& phase) {
  phase.pause.end = phase.cursor;
  phase.framed = phase.rows >= kEqualRows && is_vertical(phase, phase.pause);
}

bool StrobeHunter::end_row(Phase& phase) {
  const uint64_t row = phase.pause.end;
  const uint64_t active = phase.cursor - row;
  const uint64_t period = row - phase.last_row;
  const bool follows = phase.rows > 0 && active == phase.active_bytes &&
                       phase.pause.vsync_edge == 0 && period <= 4 * active &&
                       (phase.rows == 1 || period == phase.line_bytes);
  if (!follows) {
    phase.lead = phase.pause;
    phase.rows = 0;
  }
  ++phase.rows;
  phase.active_bytes = active;
  phase.line_bytes = period;
  phase.last_row = row;
  phase.pause = {phase.cursor, phase.cursor};
  phase.framed = phase.rows >= kEqualRows && is_vertical(phase, phase.lead);
  return active >= kShortestPulse && active % (2 * kStrobeWord) == 0;
}

bool StrobeHunter::has_waited_too_long(const Phase& phase) {
  if ((*phase.strobes & kDataEnable) != 0) {
    return phase.cursor - phase.pause.end > kLongestLine || phase.rows > kMaxHeight;
  }
  const uint64_t line = phase.rows >= kEqualRows ? phase.line_bytes : phase.active_bytes;
  return phase.rows > 0 && phase.cursor - phase.pause.begin > kLongestPauseLines * line;
}

bool StrobeHunter::is_vertical(const Phase& phase, const Pause& pause) {
  return pause.vsync_edge != 0 && pause.end - pause.begin >= phase.line_bytes;
}

Lock StrobeHunter::lock_on(const Phase& phase) const {
  Lock lock = {{layout_, Protection::kPresent, phase.active_bytes, phase.line_bytes},
               phase.lead.end};
  lock.blank_lines_before = static_cast<int>(
      std::min((phase.lead.end - phase.lead.begin) / phase.line_bytes, kLongestPauseLines));
  lock.field = phase.lead.vsync_edge != 0 && is_second_field(phase.lead.vsync_edge, lock.first_line,
                                                             phase.active_bytes, phase.line_bytes);
  return lock;
}

}  // namespace bt656
