// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/protocol/timing.h"
#include "control/transport/file_descriptor.h"

namespace fcb::ctl {

Duration seconds_as_duration(double seconds);

// Turns Ctrl-C, SIGTERM and SIGHUP into something to wait for, so that the program can tidy up.
// Make it before any thread. The signals stay blocked afterwards.
class Interruption {
 public:
  Interruption();

  enum class Cause { kDeadline, kSignal, kInput };

  // `input` is a descriptor to watch as well, or -1.
  Cause wait_until(Time deadline, int input = -1) const;

 private:
  FileDescriptor signals_;
};

}  // namespace fcb::ctl
