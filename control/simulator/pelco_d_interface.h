// SPDX-License-Identifier: LGPL-2.1-or-later
// The skoopia's other protocol, which has no replies.
#pragma once

#include <cstdint>

#include "control/protocol/packet.h"
#include "control/simulator/camera/virtual_camera.h"

namespace fcb::sim {

// Picks Pelco-D messages out of a stream that may also hold VISCA.
class PelcoDFramer {
 public:
  // The message that `byte` completes, or null.
  const Packet* feed(std::uint8_t byte);

 private:
  Packet recent_;
};

void obey_pelco_d(VirtualCamera& camera, const Packet& message);

}  // namespace fcb::sim
