// SPDX-License-Identifier: LGPL-2.1-or-later
// Searches a stream for LVDS words framed by DE and VSYNC.
#pragma once

#include <array>
#include <optional>

#include "decoder/sync/strobes.h"
#include "decoder/sync/tracker.h"

namespace bt656 {

// Stripes in a decoded picture can pass for DE, so it takes equal rows next to a vertical blanking
// with a VSYNC edge in it.
class StrobeHunter {
 public:
  explicit StrobeHunter(const Layout& layout) : layout_(layout) {}

  void start(uint64_t offset);
  std::optional<Lock> run(const Window& window);
  [[nodiscard]] uint64_t keep_from() const;
  // Whether it has equal rows, and only waits for their vertical blanking.
  [[nodiscard]] bool has_rows() const;

 private:
  // A stretch with DE low.
  struct Pause {
    uint64_t begin = 0;
    uint64_t end = 0;
    uint64_t vsync_edge = 0;  // The latest, or 0.
  };

  // The search at one of the four places in a word where the stream may have started.
  struct Phase {
    uint64_t cursor = 0;
    uint64_t junk_since = 0;
    std::optional<uint32_t> strobes;
    Pause pause;  // The latest; while DE is high, the one before.
    Pause lead;   // Before the first of the equal rows.
    int rows = 0;
    size_t active_bytes = 0;
    size_t line_bytes = 0;
    uint64_t last_row = 0;
    bool framed = false;
  };

  static void follow(Phase& phase, const Window& window);
  static bool take_change(Phase& phase, uint32_t strobes);
  static void end_pause(Phase& phase);
  static bool end_row(Phase& phase);
  static bool has_waited_too_long(const Phase& phase);
  static bool is_vertical(const Phase& phase, const Pause& pause);
  [[nodiscard]] Lock lock_on(const Phase& phase) const;

  const Layout& layout_;
  std::array<Phase, kStrobeWord> phases_;
};

}  // namespace bt656
