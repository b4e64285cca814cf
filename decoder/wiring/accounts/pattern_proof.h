// SPDX-License-Identifier: LGPL-2.1-or-later
// The test pattern tells every data line from the others.
#pragma once

#include "decoder/wiring/accounts/account.h"

namespace bt656 {

// If the picture is the pattern, only the wires that carry a line's part of it fit that line from
// now on. Of `wires`, only a lane's top bit need be right.
bool restrict_to_pattern(BusEvidence& evidence, const Wires& wires);

}  // namespace bt656
