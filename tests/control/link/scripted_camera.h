// SPDX-License-Identifier: LGPL-2.1-or-later
// A camera made of literal packets, which shares neither tables nor timing with the simulator.
#pragma once

#include <deque>
#include <map>
#include <string>

#include "control/protocol/packet.h"
#include "control/protocol/timing.h"

namespace fcb::test {

// It starts as an FCB-EV7520 in 1080p60. "01 04 xx VALUE" makes VALUE the reply to "09 04 xx".
class ScriptedCamera {
 public:
  ScriptedCamera();

  void receive(const Packet& packet, Time now);
  Packet take(Time now);
  Time next_delivery() const { return outgoing_.empty() ? kNever : outgoing_.front().first; }

  // In hex, without header and terminator. An empty reply is silence, and an inquiry that is not
  // listed gets a syntax error.
  std::map<std::string, std::string> replies;
  int baud_rate = 9600;
  int host_baud_rate = 0;
  Duration delay = {};  // Of the link, which holds up no other packet.
  // It takes one packet in each vertical period, which shutter positions 0 to 2 stretch.
  Duration period = std::chrono::microseconds(16683);
  std::size_t lot = 1;
  bool ignores_broadcasts = false;
  bool ignores_unknown = false;
  Time refuses_commands_until;

 private:
  void command(const std::string& text, Time taken);
  void send(const std::string& text, Time time);
  std::string reply_to(const std::string& inquiry) const;

  Time busy_until_;
  std::deque<std::pair<Time, Packet>> outgoing_;
  Packet held_;
};

}  // namespace fcb::test
