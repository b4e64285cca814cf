// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows LVDS words that have DE and VSYNC, and no codes.
#pragma once

#include <optional>

#include "decoder/sync/strobes.h"
#include "decoder/sync/tracker.h"

namespace bt656 {

class StrobeTracker final : public Tracker {
 public:
  StrobeTracker(const Lock& lock, LineSink& sink);

  bool run(const Window& window) override;
  void take_unclosed_line(const Window& window) override;
  [[nodiscard]] uint64_t keep_from() const override { return after_row_; }
  [[nodiscard]] uint64_t next_line() const override { return due_; }

 private:
  [[nodiscard]] bool is_row(const Window& window, uint64_t row) const;
  [[nodiscard]] bool has_black_beside(const Window& window, uint64_t row) const;
  [[nodiscard]] std::optional<uint64_t> find_row(const Window& window, uint64_t from,
                                                 uint64_t limit) const;
  [[nodiscard]] bool has_new_period(const Window& window, uint64_t row) const;
  void take_row(const Window& window, uint64_t row);
  void begin_field(const Window& window, uint64_t row);
  bool take_other_line(const Window& window);
  void report_blank(uint64_t offset, int count);

  LineSink& sink_;
  BytePattern black_;
  size_t active_bytes_;
  size_t line_bytes_;
  uint64_t after_row_;  // The end of the latest row.
  uint64_t due_;        // The first pixel of the first line not reported.
  uint64_t cursor_;     // That of the line to look at: later than `due_` after a broken line.
  int lead_lines_;
  int blank_lines_ = 0;  // Since the latest row.
  int broken_lines_ = 0;
  bool blanking_reported_ = false;
  int black_rows_ = 0;  // Rows with black beside them; -1 once one has been seen without.
  bool field_;
  bool alternating_ = false;
};

}  // namespace bt656
