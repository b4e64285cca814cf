// SPDX-License-Identifier: LGPL-2.1-or-later
// Counts faults, and keeps the first places of each kind, in bounded memory.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "decoder/check/analysis/raster_meter.h"

namespace bt656::check {

inline constexpr size_t kPlacesKept = 5;

class FaultLog {
 public:
  struct Entry {
    uint64_t count = 0;
    std::vector<Place> places;
    // Of the amounts by which things were too long or, if negative, too short.
    int64_t least_excess = 0;
    int64_t most_excess = 0;
  };

  void add(Kind kind, const Position& position, uint64_t count = 1, int64_t excess = 0);

  // Gives the faults since the last call their frame and line, once `meter` has concluded.
  // Returns where they lie in its raster.
  std::vector<RasterMark> settle(const RasterMeter& meter, int64_t first_frame);

  [[nodiscard]] const Entry& operator[](Kind kind) const {
    return entries_[static_cast<size_t>(kind)];
  }
  [[nodiscard]] uint64_t total() const;
  [[nodiscard]] Timeline timeline(uint64_t bytes) const;

 private:
  std::array<Entry, kKindNames.size()> entries_;
  std::array<std::vector<Position>, kKindNames.size()> unsettled_;
  Timeline timeline_;
};

// A finding with the entry's count and places.
Finding finding_from(const FaultLog& log, Kind kind, std::string cause, std::string message);

}  // namespace bt656::check
