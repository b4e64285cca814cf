// SPDX-License-Identifier: LGPL-2.1-or-later
// The order in which baud rates are tried, and how long each is listened to.
#pragma once

#include <vector>

#include "control/protocol/timing.h"

namespace fcb {

struct Attempt {
  int baud_rate = 0;
  Duration wait = {};  // For the answer to its inquiry.
  // It waits out each packet, where the others hurry through theirs.
  bool patient = false;
};

// Gives each rate time for a slow reply: under 8 seconds in all, or 2 for a single rate.
std::vector<Attempt> first_round(const std::vector<int>& baud_rates);

// The rounds after that, and after an outage. The first rate, where the camera is expected, comes
// up often enough to find it within two seconds of its return.
std::vector<Attempt> later_round(const std::vector<int>& baud_rates, std::size_t round);

}  // namespace fcb
