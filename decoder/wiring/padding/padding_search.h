// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds bytes that recur at a fixed period and are not the bus's: row padding and headers.
#pragma once

#include <optional>

#include "decoder/signal/storage.h"
#include "decoder/wiring/evidence/line_grid.h"

namespace bt656 {

// The format need be right only in its codes and its black. The sample starts at `offset`, and
// the padding begins and ends at multiples of `granule` from the sample's start.
std::optional<Padding> find_padding(Sample sample, uint64_t offset, const Layout& layout,
                                    Protection protection, size_t granule = 1);

}  // namespace bt656
