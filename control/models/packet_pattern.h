// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace fcb {

// The bytes between a VISCA packet's header and its terminator: 01 04 00 02, or a reply's 50 02.
// For Pelco-D, the four bytes between the address and the checksum.
using Payload = std::vector<uint8_t>;
using PayloadView = std::span<const uint8_t>;

// A number as the camera knows it.
using Raw = int64_t;

// Describes a payload for both building and matching, much as the manuals do: "01 04 47 0p 0p 0p
// 0p". A byte is two nibbles, or eight bits in brackets: "[00abbcde]". Digits and capitals are
// literal. Each small letter is one field, whose pieces join most significant first; fields are
// numbered in order of first appearance. '.' is sent as 0 and '+' as 1, and both match anything.
class PacketPattern {
 public:
  PacketPattern() = default;
  explicit PacketPattern(std::string text);

  const std::string& text() const { return text_; }
  size_t size() const { return literal_.size(); }
  size_t field_count() const { return widths_.size(); }
  int field_bits(size_t field) const { return widths_.at(field); }

  // A field keeps as many low bits as it has room for.
  Payload build(std::span<const Raw> fields = {}) const;
  std::optional<std::vector<Raw>> match(PayloadView payload) const;

 private:
  struct FieldBit {
    uint8_t field;
    uint8_t position;  // in the payload, from its first byte's top bit
  };

  void append_bit(char symbol, std::string& letters, size_t position);

  std::string text_;
  Payload literal_;
  Payload significant_;
  std::vector<FieldBit> bits_;
  std::vector<int> widths_;
};

}  // namespace fcb
