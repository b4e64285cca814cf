// SPDX-License-Identifier: LGPL-2.1-or-later
// A drawing of which captured bit carries which signal.
#pragma once

#include <string>

#include "decoder/check/result.h"

namespace bt656::check {

// A section of the page. Empty without a reading. It takes its colours from the page's style sheet.
std::string wiring_map_html(const Result& result);

}  // namespace bt656::check
