// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/visca_ip_server.h"

#include <algorithm>

#include "control/protocol/visca.h"

namespace fcb::visca_ip {
namespace {

constexpr std::size_t kRepeatableRequests = 16;
constexpr Duration kRepeatWindow = std::chrono::seconds(3);

}  // namespace

bool is_request(const Message& message) {
  return message.type != Type::kReply && message.type != Type::kControlReply &&
         (message.type != Type::kControl || message.payload == reset());
}

Server::Verdict Server::receive(const Message& request, Time now) {
  if (request.type == Type::kControl) {
    *this = {};
    return {.answer = Message{Type::kControlReply, request.sequence, reset()}};
  }
  if (request.type != Type::kCommand && request.type != Type::kInquiry &&
      request.type != Type::kDeviceSetting) {
    return {.answer = Message{Type::kControl, request.sequence, bad_type()}};
  }
  while (!recent_.empty() &&
         (recent_.size() > kRepeatableRequests || recent_.back().time + kRepeatWindow < now)) {
    recent_.pop_back();
  }
  const auto first = std::find_if(recent_.begin(), recent_.end(), [&](const Received& earlier) {
    return earlier.request.sequence == request.sequence;
  });
  if (first != recent_.end()) {
    counts_ = counts_ && first->request.payload == request.payload;
    // An inquiry that has been answered does no harm when asked again.
    if (counts_ && (first->last_reply.empty() || !visca::is_inquiry(request.payload))) {
      return answer_repeat(*first);
    }
  }
  recent_.push_front({request, now, {}});
  return {.carry_out = true};
}

// A bad number tells the controller that its first copy was carried out, so it must be true.
Server::Verdict Server::answer_repeat(const Received& first) {
  const std::optional<visca::Reply> reply = visca::classify(first.last_reply);
  const std::uint32_t sequence = first.request.sequence;
  if (!reply) {
    return {};
  }
  if (reply->kind == visca::ReplyKind::kCompletion) {
    return {.answer = Message{Type::kControl, sequence, bad_sequence()}};
  }
  return {.answer = Message{Type::kReply, sequence, first.last_reply}};
}

Message Server::reply(std::uint32_t sequence, ByteSpan packet) {
  Message message = {Type::kReply, sequence, Packet(packet.begin(), packet.end())};
  const auto request = std::find_if(recent_.begin(), recent_.end(), [&](const Received& earlier) {
    return earlier.request.sequence == sequence;
  });
  const std::optional<visca::Reply> meaning = visca::classify(packet);
  if (request != recent_.end() && meaning && meaning->kind != visca::ReplyKind::kEvent &&
      meaning->kind != visca::ReplyKind::kNetworkChange) {
    request->last_reply = message.payload;
  }
  return message;
}

}  // namespace fcb::visca_ip
