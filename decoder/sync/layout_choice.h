// SPDX-License-Identifier: LGPL-2.1-or-later
// Chooses among layouts that all find lines in the same bytes.
#pragma once

#include <vector>

#include "decoder/sync/sighting.h"

namespace bt656 {

struct LayoutChoice {
  const Sighting* best = nullptr;
  bool sure = false;  // Otherwise more of the picture might change it.
};

// `previous` is the layout of the last lock, if any. `sightings` is not empty.
LayoutChoice choose_layout(const std::vector<Sighting>& sightings, const Window& window,
                           const Layout* previous);

}  // namespace bt656
