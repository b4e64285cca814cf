// SPDX-License-Identifier: LGPL-2.1-or-later
// Measured timing beside the standards.
#pragma once

#include <string>
#include <vector>

#include "decoder/check/result.h"

namespace bt656::check {

Timing timing_of(const Standard& standard);
Timing timing_of(const CodeSpacing& spacing, const Layout& layout);
const Standard& nearest_standard(const Timing& timing);

// Such as "2100 clocks a line, not 2200", for all that was seen. The V and F edges are left out,
// since sound sources differ in them.
std::vector<std::string> differences(const Timing& timing, const Standard& standard);

// The bytes cannot tell these apart.
std::vector<std::string_view> standards_that_fit(const Timing& timing);

}  // namespace bt656::check
