// SPDX-License-Identifier: LGPL-2.1-or-later
// Tells codes that were sampled while the bus was changing from codes that are otherwise broken.
#pragma once

#include <optional>

#include "decoder/check/finding.h"
#include "decoder/check/wires/evidence.h"

namespace bt656::check {

// With a bad phase, a bit is wrong only where the word before or after has it at the other level.
std::optional<Finding> find_bad_clock_phase(const Evidence& evidence, size_t eav_slot,
                                            uint64_t offset);

}  // namespace bt656::check
