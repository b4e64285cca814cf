// SPDX-License-Identifier: LGPL-2.1-or-later
// The parts of VISCA that every camera shares: addressing, replies and errors.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "control/protocol/packet.h"

namespace fcb::visca {

inline constexpr std::uint8_t kTerminator = 0xFF;
inline constexpr std::uint8_t kBroadcast = 0x88;
inline constexpr std::size_t kMaxPacketSize = 16;
inline constexpr int kMaxAddress = 7;
inline constexpr std::array<int, 5> kBaudRates = {9600, 19200, 38400, 115200, 57600};

enum class Error : std::uint8_t {
  kMessageLength = 0x01,
  kSyntax = 0x02,
  kBufferFull = 0x03,
  kCancelled = 0x04,
  kNoSocket = 0x05,
  kNotExecutable = 0x41,
};

enum class ReplyKind {
  kAck,            // y0 4s FF
  kCompletion,     // y0 5s FF
  kData,           // y0 50 ... FF
  kError,          // y0 6s ee FF
  kNetworkChange,  // y0 38 FF
  kEvent,          // y0 07 ... FF
  kAddressSet,     // 88 30 0n FF
  kCleared,        // 88 01 00 01 FF
};

struct Reply {
  ReplyKind kind = ReplyKind::kAck;
  int address = 0;  // 0 in a broadcast.
  int socket = 0;
  Error error = Error::kSyntax;
};

// Nothing if no camera sends such a packet.
std::optional<Reply> classify(ByteSpan packet);

std::string_view describe(Error error);

constexpr std::uint8_t request_header(int address) {
  return static_cast<std::uint8_t>(0x80 | address);
}

constexpr std::uint8_t reply_header(int address) {
  return static_cast<std::uint8_t>((address + 8) << 4);
}

inline bool is_inquiry(ByteSpan packet) {
  return packet.size() > 2 && packet[1] == 0x09;
}

Packet address_set();
Packet interface_clear();
Packet cancel(int address, int socket);
Packet version_inquiry(int address);

struct Version {
  std::uint16_t vendor = 0;
  std::uint16_t model = 0;
  std::uint16_t rom = 0;
  int sockets = 0;

  bool operator==(const Version&) const = default;
};

std::optional<Version> parse_version(ByteSpan reply);

}  // namespace fcb::visca
