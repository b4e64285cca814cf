// SPDX-License-Identifier: LGPL-2.1-or-later
// The kernel behind unpack.h for layouts that no shuffle or shift can undo.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/kernels/unpack.h"

namespace bt656 {

// For a plan whose method is kNibbles.
void look_up_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row);
void look_up_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                    const PlanarRow& row);

}  // namespace bt656
