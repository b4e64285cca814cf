// SPDX-License-Identifier: LGPL-2.1-or-later
// Takes one task through its phases: what to send next, and what each answer means for it.
#pragma once

#include <optional>
#include <set>

#include "control/controller/context.h"
#include "control/controller/registers.h"

namespace fcb {

class TaskRunner {
 public:
  TaskRunner(Context& context, Registers& registers) : context_(context), registers_(registers) {}

  // Nothing if the task has ended or must wait; Progress::not_before then tells how long, unless
  // it waits for another task.
  std::optional<Request> next_request(Task& task, Time now);
  void sent(Task& task, Ticket ticket, Time now);
  void conclude(Task& task, const Outcome& outcome, Time now);

  // For a while, refusals that the mode tables do not explain mean "not yet".
  void expect_start_up(Time now);
  // Whether this speed's motor was started and has not been stopped.
  bool may_be_running(Id speed) const { return motors_.count(speed) > 0; }

 private:
  // For so long after a command, a camera may go on showing the old value.
  static constexpr Duration kStaleReadings = std::chrono::milliseconds(300);

  // task_requests.cpp
  bool admit(Task& task, Time now);
  bool wait_for_mode(Task& task, Id mode, Time now);
  void list_preparations(Task& task) const;
  bool encode(Task& task);
  Request command(const Task& task) const;
  std::optional<Request> next_check(Task& task);
  void finish_checks(Task& task, Time now);
  void grant(Task& task);

  // task_outcomes.cpp
  void on_inquiry_outcome(Task& task, const Outcome& outcome, Time now);
  void on_command_outcome(Task& task, const Outcome& outcome, Time now);
  void on_restart_outcome(Task& task, const Outcome& outcome, Time now);
  void on_payload_done(Task& task, const Outcome& outcome, Time now);
  void on_refusal(Task& task, const Outcome& outcome, Time now);
  bool outwait_refusal(Task& task, Time now);
  void begin_checks(Task& task);
  bool retry(Task& task, Time not_before);
  void refuse(Task& task, const Outcome& outcome);
  const ModeRule* barring_rule(const Task& task) const;

  Context& context_;
  Registers& registers_;
  std::set<Id> motors_;
  Time starting_until_;
  // Until then, a move may be running in a socket that the session does not know of.
  Time untracked_move_until_;
};

}  // namespace fcb
