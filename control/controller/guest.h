// SPDX-License-Identifier: LGPL-2.1-or-later
// What other programs, which share the camera, get back for their packets.
#pragma once

#include <cstdint>

#include "control/controller/notice.h"

namespace fcb {

// Chosen by whoever serves the guests. Never 0.
using GuestId = std::uint64_t;

struct GuestReply {
  enum class Kind {
    kAccepted,    // The camera's ACK. It may be left out, and is the only one that is not final.
    kDone,        // With `data` for an inquiry.
    kRefused,     // With `error`.
    kUnanswered,  // The camera is silent or away.
    kEvent,       // `data` came unasked, and is for every guest.
  };

  GuestId guest = 0;
  JobId job = 0;
  Kind kind = Kind::kUnanswered;
  visca::Error error = visca::Error::kSyntax;
  Payload data;  // Without header and terminator.
};

}  // namespace fcb
