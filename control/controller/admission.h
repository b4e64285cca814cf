// SPDX-License-Identifier: LGPL-2.1-or-later
// Whether a task may be sent now, given the camera's modes and what the lens is doing.
#pragma once

#include "control/controller/controller_state.h"

namespace fcb {

// The mode condition that bars the task, or null.
const ModeRule* barring_rule(const CameraState& known, const Task& task);

// The cells that could bar the task, and are not known.
std::vector<Id> unknown_modes(const CameraState& known, const Task& task);

class Admission {
 public:
  explicit Admission(ControllerState& shared) : shared_(shared) {}

  // False if the task must wait, or has been ended because it cannot work.
  bool admit(Task& task, Time now);

 private:
  bool wait_for_mode(Task& task, Id mode, Time now);

  ControllerState& shared_;
};

}  // namespace fcb
