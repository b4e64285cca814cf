// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads what the camera holds after a task, and judges whether the task took effect.
#pragma once

#include <optional>

#include "control/controller/controller_state.h"

namespace fcb {

class ReadBack {
 public:
  // For so long after a command, a camera may go on showing the old value.
  static constexpr Duration kStaleReadings = std::chrono::milliseconds(300);

  explicit ReadBack(ControllerState& shared) : shared_(shared) {}

  // Lists what has to be read.
  void begin(Task& task);
  // Nothing once all has been read.
  std::optional<Request> next_inquiry(Task& task);
  void finish(Task& task, Time now);
  // Ends a task that has taken effect.
  void succeed(Task& task);

 private:
  ControllerState& shared_;
};

}  // namespace fcb
