// SPDX-License-Identifier: LGPL-2.1-or-later
// The controller's end of VISCA over IP. Does no I/O.
#pragma once

#include <deque>
#include <set>
#include <vector>

#include "control/transport/visca_ip.h"

namespace fcb::visca_ip {

// Makes the camera look as if it were alone on a serial line: an address set becomes a reset of the
// sequence number, and a broadcast interface clear an addressed one.
//
// Replies count whatever their number, since some devices do not echo it. The number serves only to
// tell a second copy of a reply.
class Client {
 public:
  // A packet equal to the one before, which is still unanswered, is a repeat and keeps its number.
  void send(ByteSpan packet);
  // Returns the VISCA bytes that the datagram stands for, which may be none.
  Packet receive(ByteSpan datagram);
  std::vector<Packet> take_datagrams();

 private:
  struct Sent {
    Packet packet;
    std::uint32_t sequence = 0;
    bool answered = false;
    bool repeated = false;
    bool renumbered = false;
    std::set<int> reply_kinds;
  };

  void begin(Sent request);
  void transmit(const Sent& request);
  void reset_count();
  Packet on_reply(const Message& reply);
  Packet on_control(const Message& reply);
  Packet on_bad_sequence();
  bool is_second_copy(const Message& reply);
  Sent* unanswered();

  std::deque<Sent> recent_;  // Newest last.
  std::uint32_t last_sequence_ = 0;
  int echoes_in_a_row_ = 0;
  bool misnumbers_ = false;
  bool owes_address_reply_ = false;
  std::vector<Packet> datagrams_;
};

}  // namespace fcb::visca_ip
