// SPDX-License-Identifier: LGPL-2.1-or-later
// What the parts of a controller share.
#pragma once

#include <map>

#include "control/controller/camera_state.h"
#include "control/controller/desired_settings.h"
#include "control/controller/inquiry_planner.h"
#include "control/controller/task_queue.h"
#include "control/session/link.h"

namespace fcb {

struct ControllerState {
  ControllerState() = default;
  ControllerState(const ControllerState&) = delete;
  ControllerState& operator=(const ControllerState&) = delete;

  JobId new_job() { return ++last_job; }
  Request request_for(const InquirySpec& inquiry) const;
  Request request_for(const Task& task, PayloadView payload) const;
  // Learns what a reply tells. False if it tells nothing.
  bool learn_reply(const InquirySpec& inquiry, const Outcome& outcome, Time asked_at);
  void report(Failure failure);
  void warn(std::string message) { notices.emplace_back(Warning{std::move(message)}); }
  // Moves on the far side of an action outlive supersede(), but not a newer command for the lens.
  void supersede_moves_before(const Task& newer);
  // Something was cancelled, which may have halted the moves that are still wanted.
  void doubt_moves();
  void note_motors_stopped_by(const Task& task);
  // Gives a guest its reply, unless it has had the final one.
  void answer(Task& task, GuestReply reply);
  // Ends a task, and gives whoever waits for it the result.
  void finish(Task& task);
  // The same, after a failure. `why` completes a sentence that begins with the task's name.
  void fail(Task& task, Failure::Kind kind, const std::string& why);

  Link link{{}};
  CameraState known;
  DesiredSettings desired{known};
  TaskQueue queue{known};
  // The speed properties whose motors were started and have not been stopped, each with the
  // guest that started it, or 0.
  std::map<Id, GuestId> running_motors;
  InquiryPlanner inquiries{known};
  bool stays = false;   // As in LinkOptions.
  bool ending = false;  // Control is about to stop.
  bool full_read_due = false;
  std::vector<Notice> notices;
  std::vector<JobResult> results;
  std::vector<GuestReply> guest_replies;
  LinkStats stats;
  JobId last_job = 0;
};

// The bytes between a reply's header and its terminator.
inline PayloadView payload_of(const Packet& reply) {
  return reply.size() < 2 ? PayloadView() : PayloadView(reply).subspan(1, reply.size() - 2);
}

}  // namespace fcb
