// SPDX-License-Identifier: LGPL-2.1-or-later
// A capture's bytes in, the bus's bytes out: drops the padding and undoes the packing.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "decoder/signal/storage.h"

namespace bt656 {

class Unpacker {
 public:
  // The first byte pushed has `offset` in the capture, and so has the first that comes out.
  Unpacker(const Storage& storage, uint64_t offset);

  // The result is valid until the next call. Pieces that fit the cache are fastest.
  std::span<const uint8_t> push(std::span<const uint8_t> bytes);

  // Where the capture has a byte that came out, to within a packed group.
  [[nodiscard]] uint64_t capture_offset(uint64_t bus_offset) const;
  // The first byte to come out that lies at or after this one of the capture.
  [[nodiscard]] uint64_t bus_offset(uint64_t capture_offset) const;
  [[nodiscard]] const Storage& storage() const { return storage_; }

 private:
  void take_payload(std::span<const uint8_t> bytes);
  void unpack_groups(const uint8_t* groups, size_t count);

  Storage storage_;
  uint64_t start_;
  uint64_t offset_;       // Of the next byte pushed.
  uint64_t first_group_;  // In bytes of payload since the capture's start.
  size_t to_skip_;
  std::vector<uint8_t> partial_group_;
  std::vector<uint8_t> output_;
  size_t filled_ = 0;
};

}  // namespace bt656
