// SPDX-License-Identifier: LGPL-2.1-or-later
// Connects any number of controllers to one serial line, as a device server does. Does no I/O.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <utility>
#include <vector>

#include "control/endpoint/listener.h"

namespace fcb {

// Replies do not name their request. So a request from another controller, or with another sequence
// number, is held back until the one before has had its first reply.
class LineMultiplexer {
 public:
  using Reply = std::pair<ReturnAddress, Packet>;

  void add_request(PeerInput input);
  // The bytes for the camera.
  Packet take_requests(Time now);
  Time next_deadline() const { return waiting_.empty() ? kNever : line_free_at_; }

  // Cuts what the camera has sent at each terminator.
  std::vector<Reply> route(ByteSpan bytes);

 private:
  ReturnAddress addressee_of(ByteSpan packet);

  std::deque<PeerInput> waiting_;
  ReturnAddress latest_;
  Time line_free_at_;
  std::array<std::optional<ReturnAddress>, 16> sockets_;
};

}  // namespace fcb
