// SPDX-License-Identifier: LGPL-2.1-or-later
// Chooses a raster for a picture, and says what each of its lines carries. Lines count from 1.
#pragma once

#include <optional>

#include "decoder/signal/code.h"
#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"

namespace bt656 {

// The standard of this size and rate. Failing that, the first of this size, and last a made-up
// raster without a name; both take on the rate unless it is 0. Throws std::invalid_argument, worded
// for users, for a size that no raster can carry.
Standard standard_for(int width, int height, bool interlaced, Fraction frame_rate);

// bt656 for SD, and bt1120-cy for HD.
const Layout& usual_layout(const Standard& standard);

// F and V.
CodeFlags line_flags(const Standard& standard, int line);

std::optional<int> picture_row_of(const Standard& standard, int line);

}  // namespace bt656
