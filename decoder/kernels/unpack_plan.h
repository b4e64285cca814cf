// SPDX-License-Identifier: LGPL-2.1-or-later
// A layout, compiled into the shuffles and shifts that pull its samples out of a vector.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "decoder/signal/layout.h"

namespace bt656 {

// The eight samples of two quads, in the order in which a kernel wants them.
using SampleOrder = std::array<uint8_t, 8>;
inline constexpr SampleOrder kUyvyOrder = {0, 1, 2, 3, 4, 5, 6, 7};
inline constexpr SampleOrder kYuy2Order = {1, 0, 3, 2, 5, 4, 7, 6};
inline constexpr SampleOrder kPlanarOrder = {1, 3, 0, 4, 5, 7, 2, 6};  // YY CbCb YY CrCr

// One run of neighbouring bits for each of eight samples. Multiplications stand in for shifts that
// differ from lane to lane.
struct alignas(16) UnpackTerm {
  std::array<uint8_t, 16> shuffle{};  // The two bytes that hold the run.
  std::array<uint16_t, 8> raise{};    // Moves the run to the top.
  std::array<uint16_t, 8> lower{};    // Moves it down to its place, in the product's high half.
  std::array<uint16_t, 8> mask{};
  size_t source_offset = 0;
};

struct UnpackPlan {
  UnpackPlan(const Layout& source, const SampleOrder& sample_order, int output_depth);

  // Where every sample is a whole byte of a four-byte quad, one shuffle does it all.
  alignas(16) std::array<uint8_t, 16> byte_shuffle{};
  bool bytewise = false;
  bool identity = false;
  // Writes past the cache where it can, which spares reading the lines that it overwrites.
  bool streaming = false;

  Layout layout;
  SampleOrder order;
  int depth;
  size_t quad_span;
  std::vector<UnpackTerm> terms;  // A sample is the OR of these.
};

}  // namespace bt656
