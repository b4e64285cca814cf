// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/protocol/pelco_d.h"

#include <numeric>

namespace fcb::pelco_d {
namespace {

std::uint8_t checksum(ByteSpan packet) {
  const ByteSpan summed = packet.subspan(1, kPacketSize - 2);
  return static_cast<std::uint8_t>(std::accumulate(summed.begin(), summed.end(), 0));
}

}  // namespace

Packet frame(int address, const Message& message) {
  Packet packet = {
      kSync, static_cast<std::uint8_t>(address), message[0], message[1], message[2], message[3], 0};
  packet.back() = checksum(packet);
  return packet;
}

bool is_valid(ByteSpan packet) {
  return packet.size() == kPacketSize && packet[0] == kSync && packet.back() == checksum(packet);
}

}  // namespace fcb::pelco_d
