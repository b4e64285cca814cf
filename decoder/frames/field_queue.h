// SPDX-License-Identifier: LGPL-2.1-or-later
// Gathers lines into fields.
#pragma once

#include <deque>
#include <optional>

#include "decoder/frames/field.h"

namespace bt656 {

class FieldQueue {
 public:
  void add(const LineRun& run);
  void add(const Gap& gap);
  void add(const Fault& fault);

  // Closes the open field before the blanking after it has been seen.
  void close_as_whole();
  // No more lines will follow on. Those that come later begin a new lock.
  void end_lock();
  // Drops the open field, and the active lines that still follow.
  void discard_open();

  [[nodiscard]] int blank_lines() const { return blank_lines_; }
  // Whether F changed in the blanking since the latest field, as it does under interlace.
  [[nodiscard]] bool parity_turned() const { return parity_turned_; }
  [[nodiscard]] uint64_t keep_from() const;

  std::deque<Field> closed;
  std::optional<Field> open;

 private:
  void add_blank(const LineRun& run);
  void add_active(const LineRun& run);
  void begin_field(const LineRun& run);
  void close(bool tailed);
  [[nodiscard]] bool gap_lost_lines() const { return gap_ && gap_->likely_lines > 0; }

  std::optional<Gap> gap_;  // Since the latest line.
  FaultTally faults_;       // Since the latest field.
  LineRun latest_ = {.count = 0};
  bool latest_parity_ = false;
  bool parity_turned_ = false;
  bool had_field_ = false;
  bool discarding_ = false;
  int blank_lines_ = 0;
  bool blank_lines_exact_ = false;
  int doubtful_blank_lines_ = 0;
};

}  // namespace bt656
