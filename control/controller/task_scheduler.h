// SPDX-License-Identifier: LGPL-2.1-or-later
// Works through the queue of tasks: which one gets the line, and what a lost link does to them.
#pragma once

#include "control/controller/guest_relay.h"
#include "control/controller/outcome_handler.h"
#include "control/controller/request_builder.h"

namespace fcb {

class TaskScheduler {
 public:
  TaskScheduler(ControllerState& shared, RegisterTracker& registers)
      : shared_(shared), registers_(registers) {}

  void submit(Task task, Time now);
  // Stops each motor that may be running.
  void stop_lens(Time now);

  // Reads the camera's state, then applies the user's settings again. `starting` tells that the
  // camera may have only just been switched on.
  void take_control(bool starting, Time now);
  void reapply_power();
  void link_lost();
  // Reports and drops the tasks that must not wait for the camera any longer; with `all`, each one.
  void expire(bool all);

  // Sends a request if a task has one and the line is free. Returns when to call again.
  Time dispatch(Time now);
  // The same for guests' packets, which wait while one of the user's tasks holds the queue.
  Time dispatch_guests(Time now);
  // Sends what must not wait for its turn: a guest's stop or cancel, or a packet that a ramp has
  // kept off the line for long.
  Time dispatch_urgent_guests(Time now);
  GuestRelay& guests() { return guests_; }
  void release_guest(GuestId guest, Time now);
  void conclude(Ticket ticket, const Outcome& outcome, Time now);
  // Notes the ACKs, and ends the wait for a lost completion where the camera is seen to have done
  // what was asked.
  void follow_sockets(Time now);

  // Whether new values are replacing older ones faster than they can be sent.
  bool is_flooded(Time now) const;

 private:
  Time offer(Task& task, Time now);
  Time offer_cancellation(Task& task, Time now);
  const Task* move_in_the_way(const Task& task) const;
  std::vector<Task> reapplied_settings(bool check_registers) const;

  ControllerState& shared_;
  RegisterTracker& registers_;
  ReadBack read_back_{shared_};
  RetryPolicy retries_{shared_, registers_};
  RequestBuilder requests_{shared_, registers_, read_back_};
  OutcomeHandler outcomes_{shared_, registers_, read_back_, retries_};
  GuestRelay guests_{shared_, registers_, read_back_};
  Time flooded_until_;
  Time guest_served_at_;
  GuestId last_guest_ = 0;
};

}  // namespace fcb
