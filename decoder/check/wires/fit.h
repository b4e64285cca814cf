// SPDX-License-Identifier: LGPL-2.1-or-later
// Tries every way to read a sample's codes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "decoder/check/wires/explanation.h"
#include "decoder/signal/format.h"

namespace bt656::check {

// A way to read the bytes: a layout, perhaps with a late lane.
struct Reading {
  Layout layout;
  WireFault late;
  LoosePreamble preamble;
};

// Those without a late lane come first. `layouts` is empty for all that have names.
std::vector<Reading> readings_of(const std::vector<Layout>& layouts);

struct Fit {
  const Reading* reading = nullptr;
  Evidence evidence;
  Explanation explanation;
  std::array<size_t, 2> spans{};  // By slot, from the code to the next.
  bool aligned = false;

  [[nodiscard]] bool good() const {
    return explanation.codes_explained * 10 >= evidence.codes.size() * 9;
  }

  // FF 00 00 XY is also there on one lane of two, and in the top 8 bits of 10.
  [[nodiscard]] int code_bits() const {
    return std::popcount(coded_wires(evidence.layout) & evidence.changing) *
           clocks_in_code(evidence.layout);
  }

  [[nodiscard]] auto rank() const {
    // Under noise, a reading that looks at a part of each code finds more of them whole.
    const bool plausible = explanation.codes_explained * 2 >= evidence.codes.size();
    const size_t weight = plausible ? 1 : explanation.codes_explained;
    return std::tuple(plausible, weight * code_bits(), good(), explanation.blanking_explained,
                      -explanation.fault.wire_count(), aligned || !late(),
                      -explanation.fault.clocks, aligned);
  }

  [[nodiscard]] LineFormat line() const {
    return {reading->layout, explanation.protection,
            spans[1 - explanation.eav_slot] - reading->layout.code_bytes(), spans[0] + spans[1]};
  }

  [[nodiscard]] bool late() const { return explanation.fault.type == WireFault::Type::kLate; }
};

// The fits point into `readings`. The sample starts at `offset` in the capture.
std::vector<Fit> find_fits(std::span<const uint8_t> sample, uint64_t offset,
                           const std::vector<Reading>& readings);

}  // namespace bt656::check
