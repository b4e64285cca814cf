// SPDX-License-Identifier: LGPL-2.1-or-later
// How slow the camera's shutter makes its replies.
#pragma once

#include "control/controller/controller_state.h"

namespace fcb {

// Tells the session's timer of the shutter that the camera has, or is being given.
void follow_vertical_period(ControllerState& shared);

}  // namespace fcb
