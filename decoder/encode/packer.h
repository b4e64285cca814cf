// SPDX-License-Identifier: LGPL-2.1-or-later
// The bus's bytes in, a capture's bytes out: packs them and adds the padding.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"
#include "decoder/signal/storage.h"

namespace bt656 {

// Padding is zeros. Ten-bit packings take little-endian 16-bit words.
class Packer {
 public:
  explicit Packer(const Storage& storage) : storage_(storage) {}

  // The result is valid until the next call. A part of a group waits for the rest.
  std::span<const uint8_t> push(std::span<const uint8_t> bytes);

 private:
  void pack_group(const uint8_t* words, uint8_t* stored) const;
  void add_padded(std::span<const uint8_t> bytes);

  Storage storage_;
  uint64_t offset_ = 0;
  std::vector<uint8_t> waiting_;
  std::vector<uint8_t> packed_;
  std::vector<uint8_t> output_;
};

// The first of `given`, or else the standard's usual layout at the packing's depth. Throws
// std::invalid_argument, worded for users, unless the packing can hold the layout's bits.
Layout layout_to_pack(const std::vector<Layout>& given, const Standard& standard, Packing packing);

}  // namespace bt656
