// SPDX-License-Identifier: LGPL-2.1-or-later
// A run of active lines between two vertical blankings. Under progressive scan it is a frame.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "decoder/sync/lines.h"

namespace bt656 {

struct FaultTally {
  std::array<uint32_t, kFaultNames.size()> counts{};
  uint64_t first_offset = UINT64_MAX;

  void add(const Fault& fault);
  void add(const FaultTally& other);
};

// Lines in an unbroken rhythm.
struct Segment {
  std::optional<Gap> gap_before;
  uint64_t offset = 0;
  size_t stride = 0;
  int count = 0;

  [[nodiscard]] uint64_t line_offset(int index) const {
    return offset + static_cast<uint64_t>(index) * stride;
  }
};

struct Field {
  bool parity = false;  // F
  std::vector<Segment> segments;
  std::optional<Gap> gap_after;
  int lines = 0;

  bool headed = false;  // Blanking was seen right before it.
  bool tailed = false;  // And right after.
  bool opens_lock = false;
  bool ends_lock = false;
  int blank_lines_before = 0;
  bool blank_lines_exact = false;

  // Lines with unreadable flags go with the lines before them. So some that went with the blanking
  // may be this field's first, and some of its last may be blanking.
  int doubtful_before = 0;
  int doubtful_at_end = 0;

  FaultTally faults;
  int written_lines = 0;  // Its first lines, which are already in the picture.

  [[nodiscard]] bool has_gaps() const;
  // Whether it surely lost lines, or may have at an end.
  [[nodiscard]] bool broken() const;
  // Whether its count of lines says something about the raster.
  [[nodiscard]] bool measured() const;
  [[nodiscard]] int likely_lines() const;
  // Whether it has all of `expected` lines, and no more.
  [[nodiscard]] bool fits(int expected) const;
  [[nodiscard]] uint64_t first_needed_byte() const;
};

// Where a gap swallowed a whole vertical blanking, cuts off and returns the later field.
std::optional<Field> split_merged(Field& field, int expected);

struct Placement {
  static constexpr uint64_t kLost = UINT64_MAX;

  std::vector<uint64_t> offsets;  // By line of the field.
  bool certain = true;
};

// Lines above the first gap count from the field's start, and those below the last from its end.
void place_lines(const Field& field, int expected, Placement& placement);

}  // namespace bt656
