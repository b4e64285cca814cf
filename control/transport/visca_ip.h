// SPDX-License-Identifier: LGPL-2.1-or-later
// Sony's VISCA over IP: one packet a datagram, behind a header with a type and a sequence number.
#pragma once

#include <cstdint>
#include <optional>

#include "control/protocol/packet.h"

namespace fcb::visca_ip {

inline constexpr std::uint16_t kPort = 52381;

enum class Type : std::uint16_t {
  kCommand = 0x0100,
  kInquiry = 0x0110,
  kReply = 0x0111,
  kDeviceSetting = 0x0120,
  kControl = 0x0200,
  kControlReply = 0x0201,
};

struct Message {
  Type type = Type::kCommand;  // May be none of the named ones.
  std::uint32_t sequence = 0;
  Packet payload;
};

// Payloads of control messages.
inline Packet reset() {
  return {0x01};
}
inline Packet bad_sequence() {
  return {0x0F, 0x01};
}
inline Packet bad_type() {
  return {0x0F, 0x02};
}

Packet encode(const Message& message);
// Nothing unless the datagram holds a header and the 1 to 16 bytes that this announces.
std::optional<Message> decode(ByteSpan datagram);

}  // namespace fcb::visca_ip
