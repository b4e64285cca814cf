// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/line_multiplexer.h"

#include <algorithm>

#include "control/protocol/visca.h"

namespace fcb {
namespace {

constexpr std::size_t kMostHeldRequests = 64;
constexpr Duration kLongestTurn = std::chrono::milliseconds(100);

}  // namespace

void LineMultiplexer::add_request(PeerInput input) {
  if (waiting_.size() < kMostHeldRequests) {
    waiting_.push_back(std::move(input));
  }
}

Packet LineMultiplexer::take_requests(Time now) {
  Packet bytes;
  for (; !waiting_.empty(); waiting_.pop_front()) {
    const PeerInput& next = waiting_.front();
    if (next.from != latest_ && now < line_free_at_) {
      break;
    }
    latest_ = next.from;
    line_free_at_ = now + kLongestTurn;
    bytes.insert(bytes.end(), next.bytes.begin(), next.bytes.end());
  }
  return bytes;
}

std::vector<LineMultiplexer::Reply> LineMultiplexer::route(ByteSpan bytes) {
  std::vector<Reply> replies;
  while (!bytes.empty()) {
    const auto last = std::find(bytes.begin(), bytes.end() - 1, visca::kTerminator);
    const Packet packet(bytes.begin(), last + 1);
    replies.emplace_back(addressee_of(packet), packet);
    bytes = bytes.subspan(packet.size());
  }
  return replies;
}

ReturnAddress LineMultiplexer::addressee_of(ByteSpan packet) {
  const std::optional<visca::Reply> reply = visca::classify(packet);
  if (!reply || reply->kind == visca::ReplyKind::kEvent ||
      reply->kind == visca::ReplyKind::kNetworkChange) {
    return latest_;
  }
  std::optional<ReturnAddress>& owner = sockets_.at(reply->socket);
  if (reply->kind == visca::ReplyKind::kAck) {
    owner = latest_;
  } else if (owner) {
    const ReturnAddress addressee = *owner;
    owner.reset();
    return addressee;
  }
  line_free_at_ = {};
  return latest_;
}

}  // namespace fcb
