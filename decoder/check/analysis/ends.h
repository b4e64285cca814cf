// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser starts at the first lines that are right, and stops at the last. In a capture of a few
// lines, what it left out matters too.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "decoder/check/analysis/analyser.h"

namespace bt656::check {

// `head` is the start of the capture.
std::optional<Finding> find_fault_at_ends(std::span<const uint8_t> head, const Observations& seen);

}  // namespace bt656::check
