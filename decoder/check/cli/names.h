// SPDX-License-Identifier: LGPL-2.1-or-later
// Standards, layouts and packings as the command line names them.
#pragma once

#include <string>
#include <vector>

#include "decoder/check/cli/commands.h"
#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"

namespace bt656::check {

// These throw std::invalid_argument, worded for users.
const Standard& standard_named(const std::string& name);
Packing packing_named(const std::string& name);
std::vector<Layout> layouts_named(WiringProperties wiring);  // Empty for auto.

}  // namespace bt656::check
