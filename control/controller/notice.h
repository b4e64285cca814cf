// SPDX-License-Identifier: LGPL-2.1-or-later
// What a controller has to tell.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "control/models/decode.h"
#include "control/session/request.h"
#include "control/transport/port.h"

namespace fcb {

struct Connected {
  const Model* model = nullptr;
  visca::Version version;  // Zeros under Pelco-D.
  int baud_rate = 0;
};

struct Disconnected {
  std::string reason;
};

// Control has ended while connected.
struct Stopped {};

// The first attempt to reach the camera has failed. Attempts go on.
struct Unreachable {
  std::optional<PortProblem> port_problem;  // None if the port is fine and the camera silent.
  std::string message;
};

struct Changed {
  std::vector<Id> properties;
};

struct Failure {
  enum class Kind {
    kRejected,    // The model lacks the setting or the value, so nothing was sent.
    kRefused,     // The camera said no.
    kNoAnswer,    // It may or may not have arrived.
    kNotApplied,  // The camera took it but holds something else, or needs a power cycle.
  };

  Id id = Id::kNone;  // The property or the action.
  Kind kind = Kind::kRejected;
  std::string message;
};

struct Warning {
  std::string message;
};

using Notice = std::variant<Connected, Disconnected, Stopped, Unreachable, Changed, DecodedEvent,
                            Failure, Warning>;

// Names one setting, action or reading that was asked for. Later ones have higher numbers.
using JobId = std::uint64_t;

// The end of an action or a reading.
struct JobResult {
  JobId job = 0;
  // What the action returns. For `send`, the last reply in hex, also where that is an error.
  std::string text;
  std::optional<Failure> failure;
};

struct LinkStats : SessionStats {
  std::uint64_t retries = 0;
  std::uint64_t reconnects = 0;
  std::uint64_t failures = 0;
};

// The properties flagged kFrameMeta, as far as they are known.
struct FrameData {
  std::vector<PropertyValue> values;
  std::optional<Time> read_at;  // Of the oldest of them.
};

}  // namespace fcb
