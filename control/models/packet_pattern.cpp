// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/packet_pattern.h"

#include <stdexcept>

namespace fcb {
namespace {

constexpr uint8_t bit_in_byte(size_t position) {
  return static_cast<uint8_t>(0x80 >> position % 8);
}

}  // namespace

PacketPattern::PacketPattern(std::string text) : text_(std::move(text)) {
  constexpr std::string_view kHexDigits = "0123456789ABCDEF";
  std::string letters;
  size_t position = 0;
  bool in_brackets = false;
  for (const char symbol : text_) {
    if (symbol == '[' || symbol == ']') {
      in_brackets = symbol == '[';
    } else if (in_brackets) {
      append_bit(symbol, letters, position++);
    } else if (symbol != ' ') {
      const size_t digit = kHexDigits.find(symbol);
      for (int bit = 3; bit >= 0; --bit) {
        const bool literal = digit != std::string_view::npos;
        append_bit(literal ? kHexDigits[digit >> bit & 1] : symbol, letters, position++);
      }
    }
    if (symbol == ' ' && position % 8 != 0) {
      throw std::invalid_argument("a byte has not eight bits in the pattern " + text_);
    }
  }
}

void PacketPattern::append_bit(char symbol, std::string& letters, size_t position) {
  literal_.resize(position / 8 + 1);
  significant_.resize(literal_.size());
  if (symbol >= 'a' && symbol <= 'z') {
    if (letters.find(symbol) == std::string::npos) {
      letters += symbol;
      widths_.push_back(0);
    }
    const size_t field = letters.find(symbol);
    ++widths_[field];
    bits_.push_back({static_cast<uint8_t>(field), static_cast<uint8_t>(position)});
    return;
  }
  if (symbol == '1' || symbol == '+') {
    literal_.back() |= bit_in_byte(position);
  }
  if (symbol == '0' || symbol == '1') {
    significant_.back() |= bit_in_byte(position);
  }
}

Payload PacketPattern::build(std::span<const Raw> fields) const {
  Payload payload = literal_;
  std::vector<int> remaining = widths_;
  for (const FieldBit& bit : bits_) {
    const Raw number = bit.field < fields.size() ? fields[bit.field] : 0;
    if ((number >> --remaining[bit.field] & 1) != 0) {
      payload[bit.position / 8] |= bit_in_byte(bit.position);
    }
  }
  return payload;
}

std::optional<std::vector<Raw>> PacketPattern::match(PayloadView payload) const {
  if (payload.size() != literal_.size()) {
    return std::nullopt;
  }
  for (size_t i = 0; i < payload.size(); ++i) {
    if (((payload[i] ^ literal_[i]) & significant_[i]) != 0) {
      return std::nullopt;
    }
  }
  std::vector<Raw> fields(widths_.size());
  for (const FieldBit& bit : bits_) {
    const bool set = (payload[bit.position / 8] & bit_in_byte(bit.position)) != 0;
    fields[bit.field] = fields[bit.field] << 1 | (set ? 1 : 0);
  }
  return fields;
}

}  // namespace fcb
