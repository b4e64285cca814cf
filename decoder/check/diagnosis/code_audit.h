// SPDX-License-Identifier: LGPL-2.1-or-later
// Judges codes one by one, where they are too few for a parser to lock.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "decoder/check/diagnosis/code_list.h"
#include "decoder/check/finding.h"

namespace bt656::check {

struct AuditedWindow {
  struct Fault {
    Kind kind = Kind::kCodeMissing;
    uint64_t offset = 0;
    int64_t excess = 0;
    uint64_t count = 1;
  };

  std::vector<Fault> faults;
  // These count only in a window of which a parser followed nothing.
  std::vector<FoundCode> codes;
  uint64_t lines = 0;
};

// From the first pixel of a first line to the last pixel of a last.
struct FollowedRange {
  uint64_t begin = 0;
  uint64_t end = 0;
};

class CodeAudit {
 public:
  CodeAudit(Layout layout, Protection protection, const CodeSpacing& spacing)
      : layout_(std::move(layout)), protection_(protection), spacing_(spacing) {}

  // Leaves out what a parser has followed. Offsets are those of the window, with its own added.
  [[nodiscard]] AuditedWindow run(const TraceWindow& window,
                                  const std::optional<FollowedRange>& followed = {}) const;

  [[nodiscard]] const Layout& layout() const { return layout_; }
  [[nodiscard]] const CodeSpacing& spacing() const { return spacing_; }

 private:
  Layout layout_;
  Protection protection_;
  CodeSpacing spacing_;
};

// No standard goes for longer without a code: the blanking of 720p25.
inline constexpr int kMostPixelsBetweenCodes = 2680;

}  // namespace bt656::check
