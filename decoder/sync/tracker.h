// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows a signal from line to line.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/signal/format.h"
#include "decoder/sync/lines.h"

namespace bt656 {

// What a hunter hands to a tracker.
struct Lock {
  LineFormat format;
  uint64_t first_line = 0;  // Its SAV or, with strobes, its first pixel.
  // With strobes, where the lines before have no marks of their own.
  int blank_lines_before = 0;
  bool field = false;
};

// After this many lines without a whole one, the signal may be another, and the search starts anew.
inline constexpr int kFlywheelLines = 32;

// The gap between where a line was due and where the next whole one is.
Gap gap_between(uint64_t due, uint64_t found, size_t line_bytes);

class Tracker {
 public:
  virtual ~Tracker() = default;

  // Reports the window's lines. False when the lock is lost, as it always is in a last window.
  virtual bool run(const Window& window) = 0;

  // Reports a line whose pixels end with the window, without waiting for the mark that closes it.
  virtual void take_unclosed_line(const Window& window) = 0;

  // No earlier byte is needed, by the tracker or by the search that may follow it.
  [[nodiscard]] virtual uint64_t keep_from() const = 0;

  // Where the first line that was not reported is due, in the terms of Lock::first_line.
  [[nodiscard]] virtual uint64_t next_line() const = 0;
};

}  // namespace bt656
