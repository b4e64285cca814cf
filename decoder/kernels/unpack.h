// SPDX-License-Identifier: LGPL-2.1-or-later
// Sample conversions, in the best instruction set that the processor has. Each reads
// plan.layout.span(quads) bytes and no more.
#pragma once

#include <cstddef>
#include <cstdint>

#include "decoder/kernels/unpack_plan.h"

namespace bt656 {

// These go by reference: copying one would wait for all the streamed stores before it.
struct PlanarRow {
  uint16_t* y;
  uint16_t* cb;
  uint16_t* cr;
};

// Two rows of a 4:2:0 picture. Without `cr`, `cb` takes Cb and Cr in turn, as in NV12.
struct Rows420 {
  uint8_t* upper;
  uint8_t* lower;
  uint8_t* cb;
  uint8_t* cr;
};

// For a plan of depth 8.
void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row);

// For a plan in kPlanarOrder.
void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                      const PlanarRow& row);

// For a plan of method kBytes in kUyvyOrder. The chroma is the two rows' mean, rounded up.
void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   const Rows420& rows);

// After the last row of a streaming plan, and before any other thread may read the rows.
void finish_streaming();

}  // namespace bt656
