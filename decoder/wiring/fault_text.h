// SPDX-License-Identifier: LGPL-2.1-or-later
// Words the faults of a wiring.
#pragma once

#include "decoder/wiring/reading.h"

namespace bt656 {

// Gives each of the reading's faults its message.
void word_faults(Reading& reading);

}  // namespace bt656
