// SPDX-License-Identifier: LGPL-2.1-or-later
// Padding in MIPI RAW10 that is no multiple of five bytes, as most row strides are. It moves the
// groups, so it has to be found before they can be unpacked.
#pragma once

#include <vector>

#include "decoder/signal/storage.h"
#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

// The storages to try. `sample` is at `offset`, and `part` is a piece of it that has some lines.
std::vector<Storage> find_raw10_paddings(Sample sample, uint64_t offset, Sample part);

}  // namespace bt656
