// SPDX-License-Identifier: LGPL-2.1-or-later
// Cuts a byte stream into VISCA packets.
#pragma once

#include <cstdint>
#include <vector>

#include "control/protocol/packet.h"

namespace fcb {

// A packet runs from a header to the next FF, and whatever comes before the header is junk. Bytes
// with the top bit set also occur inside replies (vendor 00BC), so a header counts only where it
// begins a well-formed packet.
class Framer {
 public:
  enum class Direction { kFromCamera, kToCamera };

  explicit Framer(Direction direction = Direction::kFromCamera) : direction_(direction) {}

  // The packets that `bytes` complete.
  std::vector<Packet> feed(ByteSpan bytes);

  // Forgets a half-received packet.
  void reset() { pending_.clear(); }

  // Bytes that belonged to no packet.
  std::uint64_t junk_bytes() const { return junk_bytes_; }

 private:
  std::size_t find_packet_start() const;

  Direction direction_;
  Packet pending_;
  std::uint64_t junk_bytes_ = 0;
};

}  // namespace fcb
