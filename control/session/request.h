// SPDX-License-Identifier: LGPL-2.1-or-later
// What goes into a session, and what comes out.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "control/protocol/packet.h"
#include "control/protocol/timing.h"
#include "control/protocol/visca.h"

namespace fcb {

// Names one request. Never 0.
using Ticket = std::uint64_t;

struct Request {
  Packet packet;
  // The lengths that an inquiry's reply may have. Empty where they are not known.
  std::vector<std::size_t> reply_sizes;
  // The wait for the first reply, beyond the time on the wire. Without one, the session adapts it.
  std::optional<Duration> reply_timeout;
  // The wait for a command's completion, from its ACK, on a fast link.
  Duration completion_timeout = std::chrono::milliseconds(500);
  // Goes out even while the session is checking the link after a lost reply.
  bool urgent = false;
  // Silence is an expected answer, and says nothing about the link.
  bool may_go_unanswered = false;
};

inline Request version_request(int address) {
  return {.packet = visca::version_inquiry(address), .reply_sizes = {10}};
}

inline Request power_request(int address) {
  return {.packet = {visca::request_header(address), 0x09, 0x04, 0x00, visca::kTerminator},
          .reply_sizes = {4}};
}

struct Outcome {
  enum class Status {
    kDone,
    kRefused,     // With `error`.
    kUnanswered,  // The camera may or may not have received it.
    kUnfinished,  // Acknowledged, but no completion came.
  };

  Status status = Status::kDone;
  visca::Error error = visca::Error::kSyntax;
  Packet reply;
  // The replies might have belonged to another command.
  bool doubtful = false;

  bool done() const { return status == Status::kDone; }
  bool refused_with(visca::Error reason) const {
    return status == Status::kRefused && error == reason;
  }
};

struct LinkEvent {
  enum class Kind {
    kTransmit,       // Write `packet` to the port.
    kReceived,       // Every `packet` read, for logging.
    kOutcome,        // The request `ticket` ended.
    kCameraMessage,  // The camera sent `packet` unasked.
    kNetworkChange,  // The camera has restarted and wants an address.
    kSilent,         // The camera no longer answers, or did not for too long.
    kBaudRate,       // Set the port to `baud_rate`.
    kFound,          // The handshake has succeeded.
    kNotFound,       // The handshake has failed at every baud rate, and goes on.
  };

  Kind kind = Kind::kTransmit;
  Packet packet;
  Ticket ticket = 0;
  Outcome outcome;
  int baud_rate = 0;
  bool unmatched = false;  // The packet received answers no open request.
};

struct SessionStats {
  std::uint64_t packets_sent = 0;
  std::uint64_t packets_received = 0;
  std::uint64_t timeouts = 0;
  std::uint64_t stray_replies = 0;
  std::uint64_t junk_bytes = 0;
};

}  // namespace fcb
