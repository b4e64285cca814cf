// SPDX-License-Identifier: LGPL-2.1-or-later
// Takes the packets of other programs to the camera, and follows what they change.
#pragma once

#include <optional>
#include <set>

#include "control/controller/read_back.h"
#include "control/controller/register_tracker.h"

namespace fcb {

// A guest's packet is a task at the end of the queue. It is sent as it came, and decoded only to
// know what it does to the lens and to the desired settings.
class GuestRelay {
 public:
  GuestRelay(ControllerState& shared, RegisterTracker& registers, ReadBack& read_back)
      : shared_(shared), registers_(registers), read_back_(read_back) {}

  JobId submit(GuestId guest, Payload payload, Time now);
  void cancel(JobId job);
  // Drops what the guest has waiting. Returns the speeds of the motors that it left running.
  std::vector<Id> release(GuestId guest);
  void pass_on_event(PayloadView payload);

  // Whether the task stops a lens that is moving.
  bool is_urgent(const Task& task) const;
  // Nothing if the task has ended or must wait.
  std::optional<Request> next_request(Task& task, Time now);
  // Called before a command goes out: it takes the lens over from earlier moves.
  void take_lens(const Task& task);
  void conclude(Task& task, const Outcome& outcome, Time now);

 private:
  Task decode(Payload payload) const;
  bool must_wait(const Task& task) const;
  void refuse(Task& task, visca::Error error);
  void follow_command(Task& task, bool sure, Time now);
  void adopt(Id cell, const RawState& state);

  ControllerState& shared_;
  RegisterTracker& registers_;
  ReadBack& read_back_;
  std::set<GuestId> guests_;
};

}  // namespace fcb
