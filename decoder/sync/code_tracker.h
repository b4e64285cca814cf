// SPDX-License-Identifier: LGPL-2.1-or-later
// Follows SAV and EAV codes, looking only where they are due until one is not there.
#pragma once

#include <optional>

#include "decoder/sync/code_reader.h"
#include "decoder/sync/lock_finder.h"

namespace bt656 {

class CodeTracker final : public Tracker {
 public:
  // `watch_levels`: give up the lock when the blanking levels change, which is all that shows of
  // some changes of layout.
  CodeTracker(const Lock& lock, bool watch_levels, LineSink& sink, LockFinder& finder);

  bool run(const Window& window) override;
  void take_unclosed_line(const Window& window) override;
  [[nodiscard]] uint64_t keep_from() const override;
  [[nodiscard]] uint64_t next_line() const override;

 private:
  enum class Step { kDone, kNeedBytes, kLost };

  void run_exact_lines(const Window& window);
  Step step(const Window& window);
  Step resynchronise(const Window& window);
  Step find_whole_line(const Window& window);
  Step bridge_to(const Window& window, uint64_t found);
  void give_up(const Window& window);

  [[nodiscard]] bool is_whole_line(const Window& window, uint64_t sav) const;
  [[nodiscard]] bool hides_line(const Window& window, uint64_t sav) const;
  [[nodiscard]] bool has_usual_levels(const Window& window, uint64_t sav) const;
  [[nodiscard]] bool pixels_survived(const Window& window, uint64_t end) const;
  [[nodiscard]] bool holds_pixels(const Window& window) const;
  [[nodiscard]] bool has_sav(const Window& window) const;

  [[nodiscard]] Code code_at(const Window& window, uint64_t offset) const;
  Code read_due(const Window& window, uint64_t offset, bool eav);
  void pass_line(const Window& window);
  void report_line(const Code& sav, const Code& closing);
  void move_to(uint64_t sav);

  LineFormat format_;
  CodeReader reader_;
  BytePattern black_;
  LineSink& sink_;
  LockFinder& finder_;
  size_t code_bytes_;
  size_t sav_to_eav_;
  size_t eav_to_sav_;
  size_t line_span_;  // From a SAV to the end of the EAV after it.

  uint64_t sav_;         // Where the next line's SAV is due.
  uint64_t floor_;       // No byte before this belongs to the lock.
  uint64_t search_ = 0;  // How far the search for a whole line has come.
  Code opening_;         // The EAV that began the line.
  CodeFlags flags_;      // Those of the line before.
  bool reported_ = false;
  std::optional<int64_t> last_displacement_;
  bool watch_levels_;
  int usual_lines_ = 0;
};

}  // namespace bt656
