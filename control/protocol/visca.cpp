// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/protocol/visca.h"

namespace fcb::visca {
namespace {

std::optional<Reply> classify_broadcast(ByteSpan packet) {
  if (packet.size() == 4 && packet[1] == 0x30) {
    return Reply{.kind = ReplyKind::kAddressSet};
  }
  if (packet.size() == 5 && packet[1] == 0x01 && packet[2] == 0x00 && packet[3] == 0x01) {
    return Reply{.kind = ReplyKind::kCleared};
  }
  return std::nullopt;
}

std::optional<ReplyKind> addressed_reply_kind(std::uint8_t type, std::size_t size) {
  const int group = type >> 4;
  if (group == 4 && size == 3) {
    return ReplyKind::kAck;
  }
  if (group == 5) {
    return size == 3 ? ReplyKind::kCompletion : ReplyKind::kData;
  }
  if (group == 6 && size == 4) {
    return ReplyKind::kError;
  }
  if (type == 0x38 && size == 3) {
    return ReplyKind::kNetworkChange;
  }
  if (type == 0x07 && size >= 5) {
    return ReplyKind::kEvent;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Reply> classify(ByteSpan packet) {
  if (packet.size() < 3 || packet.back() != kTerminator) {
    return std::nullopt;
  }
  if (packet[0] == kBroadcast) {
    return classify_broadcast(packet);
  }
  const int address = (packet[0] >> 4) - 8;
  const std::optional<ReplyKind> kind = addressed_reply_kind(packet[1], packet.size());
  if (address < 1 || (packet[0] & 0x0F) != 0 || !kind) {
    return std::nullopt;
  }
  return Reply{.kind = *kind,
               .address = address,
               .socket = packet[1] & 0x0F,
               .error = static_cast<Error>(packet[2])};
}

std::string_view describe(Error error) {
  switch (error) {
    case Error::kMessageLength:
      return "message length error";
    case Error::kSyntax:
      return "syntax error";
    case Error::kBufferFull:
      return "command buffer full";
    case Error::kCancelled:
      return "command cancelled";
    case Error::kNoSocket:
      return "no such socket";
    case Error::kNotExecutable:
      return "command not executable";
  }
  return "unknown error";
}

Packet address_set() {
  return {kBroadcast, 0x30, 0x01, kTerminator};
}

Packet interface_clear() {
  return {kBroadcast, 0x01, 0x00, 0x01, kTerminator};
}

Packet cancel(int address, int socket) {
  return {request_header(address), static_cast<std::uint8_t>(0x20 | socket), kTerminator};
}

Packet version_inquiry(int address) {
  return {request_header(address), 0x09, 0x00, 0x02, kTerminator};
}

std::optional<Version> parse_version(ByteSpan reply) {
  if (reply.size() != 10) {
    return std::nullopt;
  }
  const auto word = [&](std::size_t at) {
    return static_cast<std::uint16_t>(reply[at] << 8 | reply[at + 1]);
  };
  return Version{.vendor = word(2), .model = word(4), .rom = word(6), .sockets = reply[8]};
}

}  // namespace fcb::visca
