// SPDX-License-Identifier: LGPL-2.1-or-later
// What each answer, or the lack of one, means for a task.
#pragma once

#include "control/controller/read_back.h"
#include "control/controller/retry_policy.h"

namespace fcb {

class OutcomeHandler {
 public:
  OutcomeHandler(ControllerState& shared, RegisterTracker& registers, ReadBack& read_back,
                 RetryPolicy& retries)
      : shared_(shared), registers_(registers), read_back_(read_back), retries_(retries) {}

  void conclude(Task& task, const Outcome& outcome, Time now);

 private:
  void on_inquiry_outcome(Task& task, const Outcome& outcome, Time now);
  void on_command_outcome(Task& task, const Outcome& outcome, Time now);
  void on_payload_done(Task& task, const Outcome& outcome, Time now);
  void on_restart_outcome(Task& task, const Outcome& outcome, Time now);

  ControllerState& shared_;
  RegisterTracker& registers_;
  ReadBack& read_back_;
  RetryPolicy& retries_;
};

}  // namespace fcb
