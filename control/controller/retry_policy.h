// SPDX-License-Identifier: LGPL-2.1-or-later
// Whether, and when, a request that was refused or lost is sent again.
#pragma once

#include "control/controller/register_tracker.h"

namespace fcb {

class RetryPolicy {
 public:
  static constexpr Duration kPause = std::chrono::milliseconds(60);
  static constexpr Duration kStartUpPause = std::chrono::milliseconds(200);

  RetryPolicy(ControllerState& shared, RegisterTracker& registers)
      : shared_(shared), registers_(registers) {}

  // For a while, refusals that the mode tables do not explain mean "not yet".
  void expect_start_up(Time now);
  // The same, but only for "not executable": nothing suggests that this camera is starting.
  void allow_start_up(Time now);
  // The same for a camera that takes its time over a change of mode.
  void expect_busy_until(Time time) { may_be_starting_until_ = time; }
  void end_start_up() { starting_until_ = may_be_starting_until_ = {}; }
  // For a while, a move may be running in a socket that the session does not know of.
  void expect_untracked_move(Time now);

  // False once the task has had its attempts.
  bool retry(Task& task, Time not_before);
  // Schedules another attempt at a refused command, or ends the task.
  void on_refusal(Task& task, const Outcome& outcome, Time now);
  // Ends the task, and reports the camera's reason.
  void refuse(Task& task, const Outcome& outcome);

 private:
  bool outwait_start_up(Task& task, const Outcome& outcome, Time now);
  bool outwait_refusal(Task& task, Time now);

  ControllerState& shared_;
  RegisterTracker& registers_;
  Time starting_until_;
  Time may_be_starting_until_;
  Time untracked_move_until_;
};

}  // namespace fcb
