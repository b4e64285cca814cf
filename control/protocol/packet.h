// SPDX-License-Identifier: LGPL-2.1-or-later
// The bytes of one VISCA or Pelco-D message.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fcb {

// Header and terminator included.
using Packet = std::vector<std::uint8_t>;
using ByteSpan = std::span<const std::uint8_t>;

// "81 01 04 00 02 FF".
std::string to_hex(ByteSpan bytes);

// Reads hex as people type it: either case, with or without "0x", the bytes run together or
// parted by spaces, commas, colons or dashes. Nothing if the text is empty or not hex.
std::optional<Packet> parse_hex(std::string_view text);

}  // namespace fcb
