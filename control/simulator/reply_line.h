// SPDX-License-Identifier: LGPL-2.1-or-later
// The wire from the camera: it takes time, and it is where replies come to harm.
#pragma once

#include <deque>

#include "control/protocol/packet.h"
#include "control/protocol/timing.h"
#include "control/simulator/faults.h"

namespace fcb::sim {

class ReplyLine {
 public:
  explicit ReplyLine(FaultDice& dice) : dice_(dice) {}

  void send(Packet packet, int baud_rate, Time now);
  // The bytes that have arrived. A listener at another rate than the sender's hears noise; 0 is
  // any rate.
  Packet take(int listener_baud_rate, Time now);
  Time next_arrival() const { return queue_.empty() ? kNever : queue_.front().arrival; }
  void clear() { queue_.clear(); }

 private:
  struct Burst {
    Time arrival;
    int baud_rate;
    Packet bytes;
  };

  Packet junk(std::uint8_t header);
  void enqueue(Packet bytes, int baud_rate, Time start);

  FaultDice& dice_;
  std::deque<Burst> queue_;
  Packet held_;  // Less than a lot.
};

}  // namespace fcb::sim
