// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/protocol/packet.h"

#include <fmt/format.h>

#include <charconv>

namespace fcb {
namespace {

bool append_hex_word(std::string_view word, Packet& packet) {
  if (word.starts_with("0x") || word.starts_with("0X")) {
    word.remove_prefix(2);
  }
  if (word.empty() || (word.size() > 1 && word.size() % 2 != 0)) {
    return false;
  }
  for (std::size_t at = 0; at < word.size(); at += 2) {
    const std::string_view digits = word.substr(at, 2);
    const char* end = digits.data() + digits.size();
    std::uint8_t byte = 0;
    if (std::from_chars(digits.data(), end, byte, 16).ptr != end) {
      return false;
    }
    packet.push_back(byte);
  }
  return true;
}

}  // namespace

std::string to_hex(ByteSpan bytes) {
  return fmt::format("{:02X}", fmt::join(bytes, " "));
}

std::optional<Packet> parse_hex(std::string_view text) {
  constexpr std::string_view kSeparators = " \t\r\n,:-";
  Packet packet;
  std::size_t start = text.find_first_not_of(kSeparators);
  while (start != std::string_view::npos) {
    const std::size_t end = text.find_first_of(kSeparators, start);
    if (!append_hex_word(text.substr(start, end - start), packet)) {
      return std::nullopt;
    }
    start = text.find_first_not_of(kSeparators, end);
  }
  if (packet.empty()) {
    return std::nullopt;
  }
  return packet;
}

}  // namespace fcb
