// SPDX-License-Identifier: LGPL-2.1-or-later
// Folds a sample on the lines that a named layout has found in it.
#pragma once

#include <optional>

#include "decoder/signal/format.h"
#include "decoder/wiring/evidence/line_fold.h"

namespace bt656 {

// In the terms that audit_layout() takes. `first_line` is a SAV, or with strobes a first pixel.
// None if there are hardly any lines.
std::optional<LineFold> fold_on_layout(Sample sample, const LineFormat& format, size_t first_line);

}  // namespace bt656
