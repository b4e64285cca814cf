// SPDX-License-Identifier: LGPL-2.1-or-later
// Where the parser delivers its frames and findings.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "decoder/picture/picture.h"
#include "decoder/signal/fault.h"
#include "decoder/signal/format.h"
#include "decoder/sync/lines.h"
#include "decoder/wiring/reading.h"

namespace bt656 {

struct RowRange {
  int first = 0;
  int count = 0;
};

struct FrameReport {
  // Frame periods since the frame before: more than 1 after lost signal or lost input, and 0 for
  // the first frame since the start or a restart.
  uint64_t periods_since_previous = 0;
  uint64_t begin_offset = 0;  // The first pixel of its first active line.
  uint64_t end_offset = 0;    // Just after the last pixel of its last.

  std::vector<RowRange> lost_rows;
  bool misplaced = false;  // Lines were lost or added at an unknown place, so rows may be shifted.
  bool torn = false;       // The input broke off between two of its rows.
  int suspect_rows = 0;    // From bytes that the source doubts. They are written as they came.

  // The faults since the frame before, by FaultKind. Many cost no pixel.
  std::array<uint32_t, kFaultNames.size()> fault_counts{};
  uint64_t first_fault_offset = 0;

  [[nodiscard]] bool damaged() const {
    return misplaced || torn || suspect_rows > 0 || !lost_rows.empty();
  }
  [[nodiscard]] bool has_faults() const { return fault_counts != decltype(fault_counts){}; }
};

// A clean progressive frame as it lies in the bytes given to the current Parser::push().
struct FrameView {
  const uint8_t* first_row = nullptr;
  size_t stride = 0;
};

// All calls come from inside the Parser's own, and must not call back into it.
class FrameSink {
 public:
  virtual ~FrameSink() = default;

  // Before the first frame, at each change, and after each loss of signal. Returns the pixel
  // format in which frames are wanted.
  virtual PixelFormat on_format(const Format& format) = 0;

  // Offered where the input already is the wanted pixel format. True takes the frame, in place of
  // begin_frame() and end_frame().
  virtual bool take_view(const FrameView& /*view*/, const FrameReport& /*report*/) { return false; }

  // Memory of the format's size, which must stay valid until end_frame() or abandon_frame(),
  // maybe several pushes later. Its pixel format may differ from the one that on_format() returned.
  // With none, the frame is only reported.
  virtual std::optional<Picture> begin_frame() = 0;
  // What lost rows are concealed from. Without it, or if its shape differs, they are black.
  virtual std::optional<Picture> previous_frame() { return std::nullopt; }
  // Every row has been written.
  virtual void end_frame(const FrameReport& report) = 0;
  // The frame that was begun turned out to be partial.
  virtual void abandon_frame() {}

  // Before the first lock of each new reading, and again if padding shows later.
  virtual void on_reading(const Reading& /*reading*/) {}
  virtual void on_lock(const LineFormat& /*format*/, uint64_t /*offset*/) {}
  // The codes stopped at `offset`, and did not come back within a frame.
  virtual void on_signal_lost(uint64_t /*offset*/) {}
  // The raster is beyond the limits. Once for each lock; `reason` is worded for users.
  virtual void on_refusal(const std::string& /*reason*/) {}

  // For analysers: every line and fault, in stream order. The window holds the run's pixels, and
  // the blanking between its lines.
  virtual void on_lines(const LineRun& /*run*/, const Window& /*window*/) {}
  virtual void on_fault(const Fault& /*fault*/) {}
};

}  // namespace bt656
