// SPDX-License-Identifier: LGPL-2.1-or-later
// The camera's end of VISCA over IP, for one controller. Does no I/O.
#pragma once

#include <deque>

#include "control/protocol/timing.h"
#include "control/transport/visca_ip.h"

namespace fcb::visca_ip {

// False for replies and error reports. They get no answer, or two servers might never fall silent.
bool is_request(const Message& message);

// Takes numbers in any order, as many controllers count badly or not at all, but carries out a
// repeated command only once.
class Server {
 public:
  struct Verdict {
    bool carry_out = false;  // The payload is for the camera.
    std::optional<Message> answer;
  };

  Verdict receive(const Message& request, Time now);
  Message reply(std::uint32_t sequence, ByteSpan packet);

 private:
  struct Received {
    Message request;
    Time time;
    Packet last_reply;
  };

  static Verdict answer_repeat(const Received& first);

  std::deque<Received> recent_;  // Newest first.
  bool counts_ = true;           // Until it gives one number to two packets.
};

}  // namespace fcb::visca_ip
