// SPDX-License-Identifier: LGPL-2.1-or-later
// Sample conversions, in the best instruction set that the processor has. Each reads
// plan.layout.span(quads) bytes and no more.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/kernels/unpack_plan.h"

namespace bt656 {

struct PlanarRow {
  uint16_t* y;
  uint16_t* cb;
  uint16_t* cr;
};

struct Nv12Rows {
  uint8_t* upper;
  uint8_t* lower;
  uint8_t* chroma;
};

// For a plan of depth 8.
void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row);

// For a plan in kPlanarOrder.
void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row);

// For a bytewise plan in kUyvyOrder. The chroma is the two rows' mean, rounded up.
void unpack_to_nv12(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower,
                    size_t quads, Nv12Rows rows);

// After the last row of a streaming plan, and before any other thread may read the rows.
void finish_streaming();

}  // namespace bt656
