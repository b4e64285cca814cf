// SPDX-License-Identifier: LGPL-2.1-or-later
// What a task sends next.
#pragma once

#include <optional>

#include "control/controller/admission.h"
#include "control/controller/read_back.h"
#include "control/controller/register_tracker.h"

namespace fcb {

class RequestBuilder {
 public:
  RequestBuilder(ControllerState& shared, RegisterTracker& registers, ReadBack& read_back)
      : shared_(shared), registers_(registers), read_back_(read_back), admission_(shared) {}

  // Nothing if the task has ended or must wait; Progress::not_before then tells how long, unless
  // it waits for another task.
  std::optional<Request> next_request(Task& task, Time now);
  void sent(Task& task, Ticket ticket, Time now);

 private:
  void list_preparations(Task& task) const;
  bool encode(Task& task);
  void warn_of_assumed(Task& task);
  Request command(const Task& task) const;

  ControllerState& shared_;
  RegisterTracker& registers_;
  ReadBack& read_back_;
  Admission admission_;
};

}  // namespace fcb
