// SPDX-License-Identifier: LGPL-2.1-or-later
// Tries every simple wiring fault on the right codes, to see which gives the codes that were seen.
#pragma once

#include <cstddef>
#include <vector>

#include "decoder/check/wires/evidence.h"

namespace bt656::check {

struct Explanation {
  WireFault fault;
  Protection protection = Protection::kPresent;
  size_t eav_slot = 0;
  size_t codes_explained = 0;
  bool blanking_explained = false;
  std::vector<WireFault> alternatives;  // They fit just as well.
};

// Names a fault only if it explains clearly more than no fault does.
Explanation explain(const Evidence& evidence, bool try_faults);

// The lines on which the layout has its codes.
BusWord coded_wires(const Layout& layout);

BusWords sent_code(const Layout& layout, uint8_t xy);

// F, V and H as bits 2, 1 and 0.
CodeFlags flags_of(unsigned fvh);
inline constexpr unsigned kFlagCombinations = 8;

}  // namespace bt656::check
