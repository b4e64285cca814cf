// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/share/guest_port.h"

#include <fmt/core.h>

#include <algorithm>

#include "control/models/persistence.h"

namespace fcb {
namespace {

// Of digital zoom, zoom or focus.
bool is_lens_stop(ByteSpan payload) {
  return payload.size() == 4 && payload[0] == 0x01 && payload[1] == 0x04 && payload[2] >= 0x06 &&
         payload[2] <= 0x08 && payload[3] == 0x00;
}

}  // namespace

GuestPort::GuestPort(GuestHost& host, PeerId peer, bool may_write_eeprom)
    : Responder(1), host_(host), peer_(peer), may_write_eeprom_(may_write_eeprom) {}

void GuestPort::receive(const PeerInput& input, Time now) {
  for (Packet& packet : framer_.feed(input.bytes)) {
    if (backlog_.size() == kLongestBacklog) {
      make_room();
    }
    backlog_.push_back({std::move(packet), input.from.sequence});
  }
  if (input.ended) {
    over_at_ = now + kDrainTime;
  }
}

// The oldest goes, since the newest says what a joystick wants now. A stop goes last of all.
void GuestPort::make_room() {
  auto dropped = std::find_if(backlog_.begin(), backlog_.end(), [](const Received& waiting) {
    return !is_lens_stop(ByteSpan(waiting.packet).subspan(1, waiting.packet.size() - 2));
  });
  if (dropped == backlog_.end()) {
    dropped = backlog_.begin();
  }
  send_error(0, visca::Error::kBufferFull);
  address_output(dropped->sequence);
  backlog_.erase(dropped);
}

void GuestPort::advance(Time now) {
  for (int socket = 1; socket <= kHighestSocket; ++socket) {
    std::optional<Relayed>& request = relayed_.at(socket);
    if (request && request->ack_due <= now) {
      acknowledge(socket, *request);
      address_output(request->sequence);
    }
  }
  if (backlog_.empty() || awaits_first_reply() || now < taken_at_ + kShortestGap) {
    return;
  }
  taken_at_ = now;
  sequence_ = backlog_.front().sequence;
  Responder::receive(backlog_.front().packet);
  backlog_.pop_front();
  address_output(sequence_);
}

Time GuestPort::next_deadline() const {
  Time deadline = over_at_;
  for (const std::optional<Relayed>& request : relayed_) {
    deadline = std::min(deadline, request ? request->ack_due : kNever);
  }
  return backlog_.empty() || awaits_first_reply() ? deadline
                                                  : std::min(deadline, taken_at_ + kShortestGap);
}

bool GuestPort::is_over(Time now) const {
  const bool idle =
      backlog_.empty() && std::none_of(relayed_.begin(), relayed_.end(),
                                       [](const auto& request) { return request.has_value(); });
  return over_at_ != kNever && (idle || now >= over_at_);
}

void GuestPort::receive_command(ByteSpan payload) {
  const Model* const model = host_.model();
  if (model == nullptr || refuses(*model, payload)) {
    return;
  }
  int socket = free_socket();
  if (socket == 0 && is_lens_stop(payload) && !is_busy(kHighestSocket)) {
    socket = kHighestSocket;  // A panel does not send its stop again.
  }
  if (socket == 0) {
    send_error(0, visca::Error::kBufferFull);
    return;
  }
  relayed_.at(socket) = {host_.relay(peer_, Payload(payload.begin(), payload.end())), sequence_,
                         taken_at_ + kLatestAck};
}

void GuestPort::receive_inquiry(ByteSpan payload) {
  const Model* const model = host_.model();
  if (model != nullptr && !refuses(*model, payload)) {
    relayed_[0] = {host_.relay(peer_, Payload(payload.begin(), payload.end())), sequence_};
  }
}

bool GuestPort::refuses(const Model& model, ByteSpan payload) {
  const Persistence persistence = persistence_of(model, payload);
  const bool maintenance = persistence == Persistence::kMaintenance;
  if (persistence == Persistence::kNone || (may_write_eeprom_ && !maintenance)) {
    return false;
  }
  const bool unknown = persistence == Persistence::kUnknown;
  if (unknown) {
    send_error(0, visca::Error::kSyntax);
  } else {
    send_error(payload.front() == 0x09 ? 0 : free_socket(), visca::Error::kNotExecutable);
  }
  if (!std::exchange(refusal_noted_, true)) {
    host_.note_refusal(fmt::format(
        "A guest's {} was refused: it {}.", to_hex(payload),
        maintenance ? "belongs to maintenance mode"
        : unknown   ? "is in no table and might write the EEPROM, which needs share-eeprom"
                    : "writes the EEPROM, which needs share-eeprom"));
  }
  return true;
}

void GuestPort::abort(int socket) {
  if (const std::optional<Relayed> request = std::exchange(relayed_.at(socket), std::nullopt)) {
    host_.cancel(request->job);
  }
}

void GuestPort::on_reply(const GuestReply& reply) {
  if (reply.kind == GuestReply::Kind::kEvent) {
    send(reply.data);
    address_output(sequence_);
    return;
  }
  for (int socket = 0; socket <= kHighestSocket; ++socket) {
    std::optional<Relayed>& request = relayed_.at(socket);
    if (request && request->job == reply.job) {
      answer(socket, *request, reply);
      address_output(request->sequence);
      if (reply.kind != GuestReply::Kind::kAccepted) {
        request.reset();
      }
    }
  }
}

void GuestPort::answer(int socket, Relayed& request, const GuestReply& reply) {
  const bool acknowledged = socket != 0 && request.ack_due == kNever;
  switch (reply.kind) {
    case GuestReply::Kind::kAccepted:
      acknowledge(socket, request);
      break;
    case GuestReply::Kind::kDone:
      acknowledge(socket, request);
      if (socket == 0 && !reply.data.empty()) {
        send(reply.data);
      } else {
        send_completion(socket);
      }
      break;
    case GuestReply::Kind::kRefused: {
      const bool had_no_socket =
          reply.error == visca::Error::kSyntax || reply.error == visca::Error::kBufferFull;
      send_error(had_no_socket && !acknowledged ? 0 : socket, reply.error);
      break;
    }
    case GuestReply::Kind::kUnanswered:  // It may have been carried out, so no reply would be true.
    case GuestReply::Kind::kEvent:
      break;
  }
}

void GuestPort::acknowledge(int socket, Relayed& request) {
  if (std::exchange(request.ack_due, kNever) != kNever) {
    send_ack(socket);
  }
}

bool GuestPort::awaits_first_reply() const {
  return is_busy(0) || std::any_of(relayed_.begin(), relayed_.end(), [](const auto& request) {
           return request && request->ack_due != kNever;
         });
}

void GuestPort::address_output(std::uint32_t sequence) {
  for (Packet& packet : Responder::take_output()) {
    outputs_.emplace_back(ReturnAddress{peer_, sequence}, std::move(packet));
  }
}

}  // namespace fcb
