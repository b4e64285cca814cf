// SPDX-License-Identifier: LGPL-2.1-or-later
// What a check is asked to do.
#pragma once

#include <vector>

#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"

namespace bt656::check {

struct CheckOptions {
  std::vector<Layout> layouts;  // Empty for all that have names.
  const Standard* expected = nullptr;
  bool pattern = false;
  bool images = false;
};

}  // namespace bt656::check
