// SPDX-License-Identifier: LGPL-2.1-or-later
// One thing that is wrong with a capture.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "decoder/wiring/reading.h"

namespace bt656::check {

// Causes come before what they bring about.
enum class Kind {
  kStuckBit,
  kPolarity,
  kBitSlip,
  kBitOrder,
  kLaneSkew,
  kNoSync,
  kNoProtectionBits,
  kUnexpectedFormat,
  kLineLength,
  kFieldSequence,
  kLineCount,
  kCodeMissing,
  kXyUncorrectable,
  kXyCorrected,
  kReservedValue,
  kFrameSequence,
  kPatternMismatch,
};

inline constexpr std::array<std::string_view, 17> kKindNames = {
    "stuck-bit",      "polarity",           "bit-slip",          "bit-order",    "lane-skew",
    "no-sync",        "no-protection-bits", "unexpected-format", "line-length",  "field-sequence",
    "line-count",     "code-missing",       "xy-uncorrectable",  "xy-corrected", "reserved-value",
    "frame-sequence", "pattern-mismatch"};

constexpr std::string_view kind_name(Kind kind) {
  return kKindNames.at(static_cast<size_t>(kind));
}

struct Place {
  uint64_t offset = 0;
  std::optional<int64_t> frame;  // The capture starts in frame 0.
  std::optional<int> line;       // From 1, as the standards count.
};

struct Finding {
  Kind kind = Kind::kNoSync;
  std::string cause;  // Tells apart the faults of one kind. May be empty.
  std::string message;
  uint64_t count = 1;
  std::vector<Place> places;  // The first few.

  std::optional<WiringFault> wiring;  // The lines, the lane or the pairs to blame.

  // It lies below the raster, so it explains the findings of other kinds.
  bool root_cause = false;
};

}  // namespace bt656::check
