// SPDX-License-Identifier: LGPL-2.1-or-later
// Measures the vertical timing from the lines' flags, and gives offsets their frame and line.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "decoder/check/result.h"
#include "decoder/sync/lines.h"

namespace bt656::check {

// A place as far as it can be known while the capture is still being read. An anchor is the first
// active line of a field with F=0.
struct Position {
  uint64_t offset = 0;
  int64_t line = 0;  // Since the lock.
  int64_t anchors = 0;
  int64_t anchor_line = 0;
  double across = 0;     // From the EAV, as a share of the line.
  bool numbered = true;  // False where the lines cannot be counted, as after a seam.
};

class RasterMeter {
 public:
  explicit RasterMeter(const LineFormat& format) : format_(format) {}

  // Returns the number of the run's first line since the lock.
  int64_t add(const LineRun& run);
  // Bytes were lost or added, so the lines of this frame cannot be counted.
  void mark_slip() { period_is_exact_ = false; }
  // The next line does not follow on from the last.
  void start_window();

  [[nodiscard]] Position position(uint64_t offset) const;
  // From the first line to the last, with those that were lost.
  [[nodiscard]] int64_t line_span() const { return std::max<int64_t>(last_line_ + 1, 1); }
  [[nodiscard]] uint64_t lines() const { return lines_; }
  [[nodiscard]] uint64_t most_lines_in_window() const { return most_lines_in_window_; }
  [[nodiscard]] uint64_t active_lines() const { return active_lines_; }
  [[nodiscard]] int64_t anchors() const { return anchors_; }
  [[nodiscard]] uint64_t whole_periods() const;
  // Where the open field's first active line was, if that was seen.
  [[nodiscard]] std::optional<int64_t> field_start() const { return field_start_; }

  // Ends the measuring. `frame` is what the parser made of the signal, if it found a frame.
  Timing conclude(const std::optional<Format>& frame);

  // These are for after conclude().
  [[nodiscard]] Place place(const Position& position) const;
  [[nodiscard]] std::optional<int> total_lines() const { return total_lines_; }

  struct OddPeriod {
    int64_t lines = 0;
    uint64_t count = 0;
    Position first;
  };
  [[nodiscard]] std::vector<OddPeriod> odd_periods() const;
  // The lines come in the two fields of an interlaced standard, but F stays as it is.
  [[nodiscard]] std::optional<Position> constant_field_flag() const { return constant_field_; }

 private:
  enum Edge { kActiveBegins = 0, kActiveEnds = 2, kFieldBegins = 4, kEdgeKinds = 6 };  // Add F.

  void add_edges(const LineRun& run, int64_t line);
  void add_edge(int edge, int64_t line);
  void add_anchor(const LineRun& run, int64_t line);
  void watch_field_flag(const LineRun& run, int64_t line);
  [[nodiscard]] std::optional<int64_t> usual_distance(int edge) const;
  [[nodiscard]] std::optional<int> usual_period(const Standard& standard) const;
  [[nodiscard]] std::optional<int> number_anchor(const Timing& timing) const;
  [[nodiscard]] std::optional<int> edge_line(int edge) const;
  [[nodiscard]] int64_t raster_line(const Position& position) const;

  LineFormat format_;
  uint64_t lines_ = 0;
  uint64_t active_lines_ = 0;
  uint64_t lines_before_window_ = 0;
  uint64_t most_lines_in_window_ = 0;
  bool after_seam_ = false;  // And before the next anchor.
  int64_t last_line_ = -1;
  uint64_t last_offset_ = 0;
  std::optional<CodeFlags> flags_;

  int64_t anchors_ = 0;
  int64_t first_anchor_ = 0;
  int64_t last_anchor_ = 0;
  bool period_is_exact_ = false;
  std::map<int64_t, OddPeriod> periods_;
  std::array<std::optional<int64_t>, kEdgeKinds> edges_before_anchor_;
  std::array<std::map<int64_t, uint64_t>, kEdgeKinds> edge_distances_;  // From the anchor.

  std::optional<int64_t> field_start_;
  std::vector<int64_t> like_field_starts_;
  bool last_start_field_ = false;
  std::optional<Position> constant_field_;

  std::optional<int> total_lines_;
  std::optional<int> anchor_number_;
};

}  // namespace bt656::check
