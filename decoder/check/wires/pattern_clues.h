// SPDX-License-Identifier: LGPL-2.1-or-later
// Wiring faults, from words that were received beside the words that were sent.
#pragma once

#include <cstdint>
#include <vector>

#include "decoder/check/wires/wire_fault.h"

namespace bt656::check {

// Both in runs of kRunClocks words.
struct PatternSample {
  std::vector<BusWord> sent;
  std::vector<BusWord> received;
};

// `bad` are the lines with many errors.
std::vector<Finding> find_pattern_clues(const PatternSample& sample, BusWord bad,
                                        const Layout& layout, uint64_t offset);

}  // namespace bt656::check
