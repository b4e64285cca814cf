// SPDX-License-Identifier: LGPL-2.1-or-later
// The lines that one candidate layout finds in some bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "decoder/sync/lines.h"
#include "decoder/sync/tracker.h"

namespace bt656 {

struct SeenLine {
  uint64_t sav = 0;
  size_t active_bytes = 0;
  size_t eav_to_sav = 0;  // 0 if the EAV before it was not seen.
  bool vertical = false;
  bool exact = false;
};

struct LineMatch {
  Lock lock;
  std::vector<SeenLine> lines;  // Those of the lock's width.
  uint64_t certain_at = 0;      // Where they became enough.
};

// Codes that made no lines.
struct StrayCodes {
  const Layout* layout = nullptr;
  int savs = 0;
  int eavs = 0;
  uint64_t spacing = 0;  // Between the last two.

  [[nodiscard]] int count() const { return savs + eavs; }
};

// `preambles` are the places in the window where the layout's preamble is.
std::optional<LineMatch> match_lines(const Layout& layout, Protection protection,
                                     const Window& window, std::span<const uint64_t> preambles,
                                     StrayCodes& strays);

}  // namespace bt656
