// SPDX-License-Identifier: LGPL-2.1-or-later
// What can be wrong with a signal that the parser is locked to.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace bt656 {

enum class FaultKind {
  kXyCorrected,
  kXyUncorrectable,
  kCodeMissing,
  kLineLength,
  kLineCount,
  kFieldSequence,
};

// The public names, by FaultKind.
inline constexpr std::array<std::string_view, 6> kFaultNames = {"xy-corrected", "xy-uncorrectable",
                                                                "code-missing", "line-length",
                                                                "line-count",   "field-sequence"};

constexpr std::string_view fault_name(FaultKind kind) {
  return kFaultNames.at(static_cast<size_t>(kind));
}

struct Fault {
  FaultKind kind = FaultKind::kCodeMissing;
  uint64_t offset = 0;
  // kLineLength: bytes too many (or, negative, too few), give or take whole lines.
  // kLineCount: lines too many or too few.
  int64_t excess = 0;
};

}  // namespace bt656
