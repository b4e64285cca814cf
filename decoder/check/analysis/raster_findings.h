// SPDX-License-Identifier: LGPL-2.1-or-later
// Puts what was observed into words, and all findings into order.
#pragma once

#include <vector>

#include "decoder/check/analysis/analyser.h"

namespace bt656::check {

std::vector<Finding> raster_findings(const Observations& seen, const LineFormat& format);

// The likely cause comes first.
void rank_findings(std::vector<Finding>& findings);

}  // namespace bt656::check
