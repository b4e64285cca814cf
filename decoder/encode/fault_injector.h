// SPDX-License-Identifier: LGPL-2.1-or-later
// Spoils encoded frames on purpose, to test receivers.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "decoder/encode/encoder.h"

namespace bt656 {

// For each of a quad's samples, a mask of its bits.
struct StuckBits {
  Quad low{};
  Quad high{};

  [[nodiscard]] bool any() const { return low != Quad{} || high != Quad{}; }
};

// From a list such as "y3=0,c5=1". The lanes are y, c, and d for both, which is the one to use on a
// bus with one lane. Throws std::invalid_argument, worded for users.
StuckBits parse_stuck_bits(std::string_view text, int depth);

struct FaultPlan {
  uint32_t seed = 0;
  double xy_error_probability = 0;  // That a frame has one code with wrong bits.
  int xy_error_bits = 1;            // Of the low seven, and the same in both copies.
  double loss_probability = 0;      // That a frame lacks one run of bytes.
  size_t loss_size = 1;
  StuckBits stuck;
};

struct InjectedFaults {
  bool xy_error = false;
  size_t lost_bytes = 0;  // What follows them has moved up, so the frame is this much shorter.
  bool stuck_bits = false;

  [[nodiscard]] bool any() const { return xy_error || lost_bytes != 0 || stuck_bits; }
};

// `raster` is a frame from `encoder`. The faults depend only on the plan and the frame's number.
InjectedFaults inject_faults(const FaultPlan& plan, const Encoder& encoder, uint64_t frame,
                             std::span<uint8_t> raster);

}  // namespace bt656
