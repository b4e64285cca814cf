// SPDX-License-Identifier: LGPL-2.1-or-later
// What a source puts on its pins, clock by clock.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "tests/decoder/random/scenes.h"

namespace draws {

// One clock. A lone lane is Y.
using Pins = uint32_t;
inline constexpr int kFirstChromaPin = 10;
inline constexpr int kHsyncPin = 20;
inline constexpr int kVsyncPin = 21;
inline constexpr int kEnablePin = 22;
inline constexpr int kFieldPin = 23;

// From line 1, with both ends.
struct Lines {
  int first = 1;
  int last = 0;

  [[nodiscard]] bool hold(int line) const { return line >= first && line <= last; }
  [[nodiscard]] int count() const { return last - first + 1; }
};

struct Raster {
  int width = 0;
  int clocks = 0;
  int lines = 0;
  Lines top;     // Those that make rows 0, 2, 4 and so on, or all rows.
  Lines bottom;  // None if progressive.
  Lines first_field;
  int early_line = 0;  // 525i has V=0 in one line that is no row.

  [[nodiscard]] bool interlaced() const { return bottom.count() != 0; }
  [[nodiscard]] int height() const { return top.count() + bottom.count(); }
};

Raster small_raster(Dice& dice, bool interlaced);
Raster standard_raster(Dice& dice, bool interlaced, bool two_lanes);

enum class Codes { kOneLane, kBothLanes, kLumaLane, kSplit, kNone };

struct Source {
  Raster raster;
  Codes codes = Codes::kBothLanes;
  int depth = 8;

  [[nodiscard]] bool two_lanes() const { return codes != Codes::kOneLane; }
  [[nodiscard]] int clocks_in_line() const { return raster.clocks * (two_lanes() ? 1 : 2); }
  // The data pins: Y0 first, and C0 after the last Y.
  [[nodiscard]] std::vector<int> data_pins() const;
  [[nodiscard]] std::string describe() const;

  // Each line starts with its EAV.
  [[nodiscard]] std::vector<Pins> send(const std::vector<Frame>& frames) const;
};

// "y3", "c0"
std::string pin_name(int pin);

}  // namespace draws
