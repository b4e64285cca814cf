// SPDX-License-Identifier: LGPL-2.1-or-later
// Recognises a signal that loses or gains samples so often that its codes have no rhythm.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "decoder/check/finding.h"

namespace bt656::check {

std::optional<Finding> find_uneven_lines(std::span<const uint8_t> sample, uint64_t offset,
                                         const Layout& layout);

}  // namespace bt656::check
