// SPDX-License-Identifier: LGPL-2.1-or-later
// What the line trackers read and what they report.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>

#include "decoder/signal/fault.h"

namespace bt656 {

// The stream's bytes from offset `begin` up to `end`.
struct Window {
  const uint8_t* data = nullptr;
  uint64_t begin = 0;
  uint64_t end = 0;
  bool last = false;  // No bytes will follow on from these.

  [[nodiscard]] const uint8_t* at(uint64_t offset) const {
    assert(offset >= begin && offset <= end);
    return data + (offset - begin);
  }
  [[nodiscard]] bool holds(uint64_t offset, size_t size) const {
    return offset >= begin && offset + size <= end;
  }
};

// Evenly spaced lines with the same flags.
struct LineRun {
  uint64_t offset = 0;  // The first line's first pixel, just after its SAV.
  size_t stride = 0;
  int count = 1;
  bool field = false;
  bool vertical = false;
  bool doubtful = false;  // The codes were unreadable or at odds: the flags are a guess.

  // What the EAV after the last line says of the line that it starts.
  enum class Next { kUnknown, kActive, kBlanking };
  Next next = Next::kUnknown;

  [[nodiscard]] uint64_t line_offset(int index) const {
    return offset + static_cast<uint64_t>(index) * stride;
  }
};

// A break in the lines' rhythm. How many lines it swallowed cannot be known from the codes.
struct Gap {
  int likely_lines = 0;     // If as few bytes as possible were lost or added.
  int64_t slip = 0;         // Those bytes: negative if lost.
  bool broke_line = false;  // It began inside a line's pixels.
};

class LineSink {
 public:
  virtual ~LineSink() = default;
  virtual void on_lines(const LineRun& run) = 0;
  virtual void on_gap(const Gap& gap) = 0;
  virtual void on_fault(const Fault& fault) = 0;
  // Whether the next line would be a frame's last.
  [[nodiscard]] virtual bool lacks_only_one_line() const = 0;
};

}  // namespace bt656
