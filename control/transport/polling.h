// SPDX-License-Identifier: LGPL-2.1-or-later
// Waiting for descriptors, with deadlines.
#pragma once

#include <poll.h>

#include <span>

#include "control/protocol/timing.h"
#include "control/transport/file_descriptor.h"

namespace fcb {

// poll() until `deadline`, which may be kNever. Returns whether any has events; it may give up
// early.
bool poll_until(std::span<pollfd> watched, Time deadline);

// The same for one descriptor, without giving up early.
bool wait_for_events(int descriptor, short events, Time deadline);

// Lets any thread end another's poll().
class WakeUp {
 public:
  WakeUp();  // Throws std::system_error.

  int descriptor() const { return event_.get(); }
  void signal() const;
  void clear() const;

 private:
  FileDescriptor event_;
};

}  // namespace fcb
