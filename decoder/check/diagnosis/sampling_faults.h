// SPDX-License-Identifier: LGPL-2.1-or-later
// Faults of the pixel clock, which can leave too little rhythm for a wiring to be inferred.
#pragma once

#include <optional>

#include "decoder/check/diagnosis/code_list.h"
#include "decoder/check/finding.h"

namespace bt656::check {

// Lines of uneven length, or a bad clock phase.
std::optional<Finding> find_sampling_fault(const TraceWindow& window, const Layout& layout,
                                           Protection protection);

}  // namespace bt656::check
