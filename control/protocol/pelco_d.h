// SPDX-License-Identifier: LGPL-2.1-or-later
// Pelco-D framing: FF, address, two command bytes, two data bytes, checksum.
#pragma once

#include <array>
#include <cstdint>

#include "control/protocol/packet.h"

namespace fcb::pelco_d {

inline constexpr std::uint8_t kSync = 0xFF;
inline constexpr std::size_t kPacketSize = 7;
inline constexpr int kMaxAddress = 255;

// The two command bytes and the two data bytes.
using Message = std::array<std::uint8_t, 4>;

Packet frame(int address, const Message& message);

// Whether these are seven bytes with the sync byte and the right checksum.
bool is_valid(ByteSpan packet);

}  // namespace fcb::pelco_d
