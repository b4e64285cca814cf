// SPDX-License-Identifier: LGPL-2.1-or-later
// The lines of text by which users make things happen to the simulated camera.
#pragma once

#include <string>
#include <string_view>

#include "control/simulator/simulator.h"

namespace fcb::sim {

// Carries out a line such as "unplug 2", and returns what there is to say about it, which is often
// nothing. Throws std::invalid_argument.
std::string perform(Simulator& simulator, std::string_view line);

// A line for each order.
std::string describe_orders();

}  // namespace fcb::sim
