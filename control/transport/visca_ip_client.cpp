// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/visca_ip_client.h"

#include <algorithm>
#include <utility>

#include "control/protocol/visca.h"

namespace fcb::visca_ip {
namespace {

constexpr std::size_t kRequestsRemembered = 16;
// A device that always answers with one number is right once by chance.
constexpr int kEchoesToTrust = 2;

}  // namespace

void Client::send(ByteSpan bytes) {
  Packet packet(bytes.begin(), bytes.end());
  owes_address_reply_ = packet == visca::address_set();
  Sent* const earlier = unanswered();
  if (owes_address_reply_) {
    reset_count();
  } else if (earlier == nullptr || earlier->packet != packet || earlier->repeated) {
    begin({.packet = std::move(packet)});
  } else {
    earlier->repeated = true;
    // A device that ignores the numbers would carry out both copies of a command.
    if (!misnumbers_ || visca::is_inquiry(packet)) {
      transmit(*earlier);
    }
  }
}

void Client::begin(Sent request) {
  if (recent_.size() == kRequestsRemembered) {
    recent_.pop_front();
  }
  request.sequence = ++last_sequence_;
  transmit(recent_.emplace_back(std::move(request)));
}

void Client::transmit(const Sent& request) {
  Message message = {visca::is_inquiry(request.packet) ? Type::kInquiry : Type::kCommand,
                     request.sequence, request.packet};
  if (request.packet == visca::interface_clear()) {
    message.type = Type::kDeviceSetting;
    message.payload.front() = visca::request_header(1);
  }
  datagrams_.push_back(encode(message));
}

void Client::reset_count() {
  recent_.clear();
  last_sequence_ = 0;
  datagrams_.push_back(encode({Type::kControl, 0, reset()}));
}

Packet Client::receive(ByteSpan datagram) {
  const std::optional<Message> message = decode(datagram);
  if (!message) {
    return {};
  }
  // Errors come under either type of control message.
  const bool control = message->type == Type::kControl || message->type == Type::kControlReply;
  return control ? on_control(*message) : on_reply(*message);
}

Packet Client::on_reply(const Message& reply) {
  const std::optional<visca::Reply> meaning = visca::classify(reply.payload);
  if (!meaning || meaning->kind == visca::ReplyKind::kEvent ||
      meaning->kind == visca::ReplyKind::kNetworkChange) {
    return reply.payload;
  }
  if (is_second_copy(reply)) {
    return {};
  }
  Sent* const request = unanswered();
  if (request == nullptr) {
    return reply.payload;
  }
  const bool echoed = reply.sequence == request->sequence;
  const bool trusted = echoes_in_a_row_ >= kEchoesToTrust;
  const bool ends_a_socket = meaning->socket != 0 && meaning->kind != visca::ReplyKind::kAck;
  if (!echoed && (trusted || ends_a_socket)) {
    return reply.payload;  // For an earlier request.
  }
  request->answered = true;
  misnumbers_ = !echoed;
  echoes_in_a_row_ = echoed ? std::min(echoes_in_a_row_ + 1, kEchoesToTrust) : 0;
  return request->packet == visca::interface_clear() ? request->packet : reply.payload;
}

bool Client::is_second_copy(const Message& reply) {
  const auto request = std::find_if(recent_.begin(), recent_.end(), [&](const Sent& sent) {
    return sent.sequence == reply.sequence;
  });
  const int kind = reply.payload[1] << 8 | static_cast<int>(reply.payload.size());
  return request != recent_.end() && !request->reply_kinds.insert(kind).second &&
         echoes_in_a_row_ >= kEchoesToTrust;
}

Packet Client::on_control(const Message& reply) {
  if (reply.payload == reset() && std::exchange(owes_address_reply_, false)) {
    return {visca::kBroadcast, 0x30, 0x02, visca::kTerminator};
  }
  Sent* const request = unanswered();
  const bool is_for_another = request != nullptr && reply.sequence != request->sequence &&
                              echoes_in_a_row_ >= kEchoesToTrust;
  if (request == nullptr || is_for_another) {
    return {};
  }
  if (reply.payload == bad_type()) {
    request->answered = true;
    return {visca::reply_header(1), 0x60, 0x02, visca::kTerminator};
  }
  return reply.payload == bad_sequence() ? on_bad_sequence() : Packet();
}

Packet Client::on_bad_sequence() {
  Sent request = recent_.back();
  if (request.repeated && !visca::is_inquiry(request.packet)) {
    recent_.back().answered = true;  // The first copy was carried out.
    return request.packet == visca::interface_clear()
               ? request.packet
               : Packet{visca::reply_header(1), 0x50, visca::kTerminator};
  }
  if (request.renumbered) {
    return {};
  }
  // An inquiry's answer was lost, or else the camera counts otherwise: it has restarted, or has
  // another controller.
  if (!request.repeated) {
    reset_count();
  }
  begin({.packet = std::move(request.packet), .renumbered = true});
  return {};
}

Client::Sent* Client::unanswered() {
  return recent_.empty() || recent_.back().answered ? nullptr : &recent_.back();
}

std::vector<Packet> Client::take_datagrams() {
  return std::exchange(datagrams_, {});
}

}  // namespace fcb::visca_ip
