// SPDX-License-Identifier: LGPL-2.1-or-later
// Chooses among layouts that all find lines in the same bytes.
#pragma once

#include <vector>

#include "decoder/sync/line_match.h"

namespace bt656 {

struct LayoutChoice {
  const LineMatch* best = nullptr;
  bool sure = false;  // Otherwise more of the picture might change it.
};

// `previous` is the layout of the last lock, if any. `matches` is not empty.
LayoutChoice choose_layout(const std::vector<LineMatch>& matches, const Window& window,
                           const Layout* previous);

}  // namespace bt656
