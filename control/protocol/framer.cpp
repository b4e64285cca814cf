// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/protocol/framer.h"

#include "control/protocol/visca.h"

namespace fcb {
namespace {

bool is_request(ByteSpan bytes) {
  return bytes.size() >= 3 && bytes[0] > 0x80 && bytes[0] <= visca::kBroadcast;
}

}  // namespace

std::vector<Packet> Framer::feed(ByteSpan bytes) {
  std::vector<Packet> packets;
  for (const std::uint8_t byte : bytes) {
    if (pending_.size() == visca::kMaxPacketSize) {
      pending_.erase(pending_.begin());
      ++junk_bytes_;
    }
    pending_.push_back(byte);
    if (byte != visca::kTerminator) {
      continue;
    }
    const std::size_t start = find_packet_start();
    junk_bytes_ += start;
    if (start < pending_.size()) {
      packets.emplace_back(pending_.begin() + static_cast<std::ptrdiff_t>(start), pending_.end());
    }
    pending_.clear();
  }
  return packets;
}

// The first well-formed candidate, unless its header comes again: then it lost its own end.
std::size_t Framer::find_packet_start() const {
  const bool requests = direction_ == Direction::kToCamera;
  std::size_t found = pending_.size();
  for (std::size_t start = 0; start < pending_.size(); ++start) {
    const ByteSpan candidate = ByteSpan(pending_).subspan(start);
    const bool well_formed =
        requests ? is_request(candidate) : visca::classify(candidate).has_value();
    if (well_formed && (requests || found == pending_.size() || pending_[found] == candidate[0])) {
      found = start;
    }
  }
  return found;
}

}  // namespace fcb
