// SPDX-License-Identifier: LGPL-2.1-or-later
// The faults of a wiring, under the report's kinds and causes.
#pragma once

#include <cstdint>
#include <vector>

#include "decoder/check/finding.h"

namespace bt656::check {

// `offset` is where the fault was first seen.
Finding wiring_finding(const WiringFault& fault, uint64_t offset);
std::vector<Finding> wiring_findings(const Reading& reading, uint64_t offset);

}  // namespace bt656::check
