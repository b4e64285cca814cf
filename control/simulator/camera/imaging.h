// SPDX-License-Identifier: LGPL-2.1-or-later
// From the camera's settings to its picture.
#pragma once

#include <string_view>

#include "control/models/model.h"
#include "control/simulator/picture/look.h"

namespace fcb::sim {

// Whether the property, an enum, has the value of that name.
bool is_mode(const Model& model, const RawState& state, Id property, std::string_view name);

// Replaces the shutter, iris, gain and colour gains that the modes leave to the camera with what
// it picks for the scene: their initial values.
void apply_automatics(const Model& model, RawState& state);

// Where a command has switched on the third of wide dynamic range, overlays and 3D noise reduction,
// switches one of the others off, as the FCB-EV9500L does.
void share_frame_memory(const RawState& before, RawState& state);

// `state` has had its automatics applied.
Look look_of(const Model& model, const RawState& state);

}  // namespace fcb::sim
