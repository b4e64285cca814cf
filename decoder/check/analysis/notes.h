// SPDX-License-Identifier: LGPL-2.1-or-later
// The report's remarks that are no faults: how the capture is stored, and what it could not show.
#pragma once

#include <string>
#include <vector>

#include "decoder/check/analysis/conclusion.h"

namespace bt656::check {

std::vector<std::string> write_notes(const CheckRecord& record, const Result& result,
                                     const CheckOptions& options);

}  // namespace bt656::check
