// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/visca_ip.h"

#include <algorithm>

#include "control/protocol/visca.h"

namespace fcb::visca_ip {
namespace {

constexpr std::size_t kHeaderSize = 8;

std::uint32_t read_big_endian(ByteSpan bytes) {
  std::uint32_t number = 0;
  for (const std::uint8_t byte : bytes) {
    number = number << 8 | byte;
  }
  return number;
}

void write_big_endian(std::uint32_t number, std::span<std::uint8_t> bytes) {
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, number >>= 8) {
    *byte = static_cast<std::uint8_t>(number);
  }
}

}  // namespace

Packet encode(const Message& message) {
  Packet datagram(kHeaderSize + message.payload.size());
  const std::span<std::uint8_t> bytes = datagram;
  write_big_endian(static_cast<std::uint16_t>(message.type), bytes.first(2));
  write_big_endian(message.payload.size(), bytes.subspan(2, 2));
  write_big_endian(message.sequence, bytes.subspan(4, 4));
  std::copy(message.payload.begin(), message.payload.end(), bytes.begin() + kHeaderSize);
  return datagram;
}

std::optional<Message> decode(ByteSpan datagram) {
  if (datagram.size() < kHeaderSize) {
    return std::nullopt;
  }
  const std::size_t size = read_big_endian(datagram.subspan(2, 2));
  if (size == 0 || size > visca::kMaxPacketSize || size > datagram.size() - kHeaderSize) {
    return std::nullopt;
  }
  const ByteSpan payload = datagram.subspan(kHeaderSize, size);
  return Message{.type = static_cast<Type>(read_big_endian(datagram.first(2))),
                 .sequence = read_big_endian(datagram.subspan(4, 4)),
                 .payload = Packet(payload.begin(), payload.end())};
}

}  // namespace fcb::visca_ip
