// SPDX-License-Identifier: LGPL-2.1-or-later
// A layout, compiled for the cheapest kernel that can pull its samples out.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "decoder/kernels/nibble_plan.h"
#include "decoder/signal/layout.h"

namespace bt656 {

// The eight samples of two quads, in the order in which a kernel wants them.
using SampleOrder = std::array<uint8_t, 8>;
inline constexpr SampleOrder kUyvyOrder = {0, 1, 2, 3, 4, 5, 6, 7};
inline constexpr SampleOrder kYuy2Order = {1, 0, 3, 2, 5, 4, 7, 6};
inline constexpr SampleOrder kPlanarOrder = {1, 3, 0, 4, 5, 7, 2, 6};  // YY CbCb YY CrCr

enum class UnpackMethod {
  kBytes,    // Every sample is a whole byte of a four-byte quad: one shuffle does it all.
  kShifts,   // Every sample is one run of bits in two bytes, and two quads fit in 16 bytes.
  kNibbles,  // Anything else.
};

// For each of eight samples. Multiplications stand in for shifts that differ from lane to lane.
struct alignas(16) ShiftPlan {
  std::array<uint8_t, 16> shuffle{};  // The two bytes that hold the run.
  std::array<uint16_t, 8> raise{};    // Moves the run to the top.
};

struct UnpackPlan {
  // The depth is 10 for kPlanarOrder, and 8 for the others.
  UnpackPlan(const Layout& source, const SampleOrder& sample_order, int output_depth);

  alignas(16) std::array<uint8_t, 16> byte_shuffle{};
  ShiftPlan shifts;  // Also serves kBytes, for rows shorter than its step.
  NibblePlan nibbles;

  Layout layout;
  SampleOrder order;
  size_t quad_span;
  int depth;
  UnpackMethod method = UnpackMethod::kNibbles;
  bool identity = false;
  // Writes past the cache where it can, which spares reading the lines that it overwrites.
  bool streaming = false;
  // From one call's source to the next one's, if that is worth fetching ahead.
  size_t source_stride = 0;
};

}  // namespace bt656
