// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/session.h"

#include <algorithm>
#include <utility>

namespace fcb {
namespace {

// The camera takes one packet a field, and loses those that follow each other more closely.
constexpr Duration kPacketGap = std::chrono::milliseconds(15);
// A healthy camera has begun its reply by then, also behind a USB adapter.
constexpr Duration kPromptReply = std::chrono::milliseconds(50);
constexpr int kFenceAttempts = 3;
// A camera that was out of reach for this long may have restarted without a word.
constexpr Duration kShortestRestart = std::chrono::seconds(1);

bool sizes_may_match(const std::vector<std::size_t>& one, const std::vector<std::size_t>& other) {
  return one.empty() || other.empty() ||
         std::find_first_of(one.begin(), one.end(), other.begin(), other.end()) != one.end();
}

std::size_t longest_reply(const Request& request) {
  const std::vector<std::size_t>& sizes = request.reply_sizes;
  return sizes.empty() ? 0 : *std::max_element(sizes.begin(), sizes.end());
}

}  // namespace

void Session::restart(int baud_rate) {
  if (awaits_data() && exchange_->ticket != 0 && !exchange_->request.may_go_unanswered) {
    owed_.push_back({exchange_->request.reply_sizes, exchange_->deadline + kLateWindow});
  }
  baud_rate_ = baud_rate;
  framer_.reset();
  exchange_.reset();
  sockets_.clear();
  timed_out_since_heard_ = false;
  fences_left_ = 0;
}

Time Session::ready_at(const Request& request) const {
  if (exchange_ || (fences_left_ > 0 && !request.urgent)) {
    return kNever;
  }
  Time ready = quiet_until_;
  if (visca::is_inquiry(request.packet) && request.packet != visca::version_inquiry(address_)) {
    for (const OwedReply& owed : owed_) {
      if (sizes_may_match(owed.sizes, request.reply_sizes)) {
        ready = std::max(ready, owed.expiry);
      }
    }
  }
  return ready;
}

Ticket Session::send(Request request, Time now) {
  transmit(++last_ticket_, std::move(request), now);
  return last_ticket_;
}

void Session::transmit(Ticket ticket, Request request, Time now) {
  const Time sent_by = now + wire_time(request.packet.size(), baud_rate_);
  const Time deadline =
      sent_by + request.reply_timeout + wire_time(longest_reply(request), baud_rate_);
  quiet_until_ = sent_by + kPacketGap;
  ++stats_.packets_sent;
  events_.push_back({.kind = LinkEvent::Kind::kTransmit, .packet = request.packet});
  exchange_ = Exchange{
      .ticket = ticket, .request = std::move(request), .sent_by = sent_by, .deadline = deadline};
}

std::optional<Request> Session::cancellation(Ticket ticket) const {
  for (const auto& [socket, running] : sockets_) {
    if (running.ticket == ticket) {
      return Request{.packet = visca::cancel(address_, socket), .urgent = true};
    }
  }
  return std::nullopt;
}

void Session::hurry() {
  if (!exchange_ || exchange_->request.urgent) {
    return;
  }
  const Time overdue =
      exchange_->sent_by + kPromptReply + wire_time(longest_reply(exchange_->request), baud_rate_);
  if (overdue < exchange_->deadline) {
    exchange_->deadline = overdue;
    exchange_->hurried = true;
  }
}

void Session::expect_completion_by(Ticket ticket, Time deadline) {
  for (auto& [socket, running] : sockets_) {
    if (running.ticket == ticket) {
      running.deadline = std::min(running.deadline, deadline);
    }
  }
}

void Session::receive(ByteSpan bytes, Time now) {
  std::erase_if(owed_, [&](const OwedReply& owed) { return owed.expiry <= now; });
  for (const Packet& packet : framer_.feed(bytes)) {
    ++stats_.packets_received;
    events_.push_back({.kind = LinkEvent::Kind::kReceived, .packet = packet});
    if (std::exchange(timed_out_since_heard_, false) && now - heard_at_ >= kShortestRestart) {
      events_.push_back({.kind = LinkEvent::Kind::kSilent});
    }
    heard_at_ = now;
    const std::optional<visca::Reply> reply = visca::classify(packet);
    if (!reply || !dispatch(packet, *reply, now)) {
      ++stats_.stray_replies;
    }
  }
}

// Replies count from any address, since nobody else on the line is being asked anything.
bool Session::dispatch(const Packet& packet, const visca::Reply& reply, Time now) {
  switch (reply.kind) {
    case visca::ReplyKind::kAck:
      return on_ack(packet, reply, now);
    case visca::ReplyKind::kCompletion:
      return on_completion(packet, reply, now);
    case visca::ReplyKind::kData:
      return on_data(packet, now);
    case visca::ReplyKind::kError:
      return on_error(packet, reply, now);
    case visca::ReplyKind::kAddressSet:
    case visca::ReplyKind::kCleared:
      return on_broadcast(packet);
    case visca::ReplyKind::kNetworkChange:
      events_.push_back({.kind = LinkEvent::Kind::kNetworkChange});
      return true;
    case visca::ReplyKind::kEvent:
      if (reply.address == address_) {
        events_.push_back({.kind = LinkEvent::Kind::kCameraMessage, .packet = packet});
      }
      return reply.address == address_;
  }
  return false;
}

bool Session::on_ack(const Packet& packet, const visca::Reply& reply, Time now) {
  if (!awaits_ack()) {
    return false;
  }
  if (reply.address == address_) {
    occupy(reply.socket, now < doubt_until_, now);
  } else {
    hold_tentatively(packet, now);
  }
  return true;
}

bool Session::on_completion(const Packet& packet, const visca::Reply& reply, Time now) {
  if (end_running(reply.socket, {.reply = packet})) {
    return true;
  }
  if (!awaits_ack()) {
    return false;
  }
  if (reply.socket == 0) {
    end_exchange({.reply = packet, .doubtful = now < doubt_until_});
  } else {
    hold_tentatively(packet, now);  // Either the ACK was lost, or this is a stray.
  }
  return true;
}

bool Session::on_data(const Packet& packet, Time now) {
  if (awaits_data() && exchange_->request.packet == visca::version_inquiry(address_) &&
      visca::parse_version(packet)) {
    version_reply_ = packet;
    fences_left_ = 0;
    end_exchange({.reply = packet});
    return true;
  }
  if (packet == version_reply_) {
    return false;
  }
  const auto late = std::find_if(owed_.begin(), owed_.end(), [&](const OwedReply& owed) {
    return sizes_may_match(owed.sizes, {packet.size()});
  });
  if (late != owed_.end()) {
    owed_.erase(late);
    return false;
  }
  if (!awaits_data() || !sizes_may_match(exchange_->request.reply_sizes, {packet.size()})) {
    return false;
  }
  end_exchange({.reply = packet, .doubtful = now < doubt_until_});
  return true;
}

bool Session::on_error(const Packet& packet, const visca::Reply& reply, Time now) {
  const Outcome refusal = {.status = Outcome::Status::kRefused,
                           .error = reply.error,
                           .reply = packet,
                           .doubtful = now < doubt_until_};
  const bool ended_command = end_running(reply.socket, refusal);
  if (reply.error == visca::Error::kCancelled || reply.error == visca::Error::kNoSocket) {
    if (socket_being_cancelled() != reply.socket) {
      return ended_command;
    }
    end_exchange({.reply = packet});
    return true;
  }
  if (ended_command || !exchange_ || exchange_->ticket == 0) {
    return ended_command;
  }
  if (awaits_data() && (reply.socket != 0 || refusal.doubtful)) {
    hold_tentatively(packet, now);  // Perhaps a command's, with the inquiry's reply to follow.
  } else {
    end_exchange(refusal);
  }
  return true;
}

bool Session::on_broadcast(const Packet& packet) {
  if (!exchange_ || exchange_->request.packet[0] != visca::kBroadcast ||
      exchange_->request.packet[1] != packet[1]) {
    return false;
  }
  end_exchange({.reply = packet});
  return true;
}

void Session::hold_tentatively(const Packet& packet, Time now) {
  if (!exchange_->tentative) {
    exchange_->deadline = now + kPromptReply;
  }
  exchange_->tentative = packet;
}

void Session::occupy(int socket, bool doubtful, Time now) {
  // The camera gives out only free sockets, so an earlier command there lost its completion.
  end_running(socket, {.status = Outcome::Status::kUnfinished});
  sockets_[socket] = {exchange_->ticket, now + exchange_->request.completion_timeout, doubtful};
  exchange_.reset();
}

void Session::end_exchange(Outcome outcome) {
  if (exchange_->ticket != 0) {
    events_.push_back({.kind = LinkEvent::Kind::kOutcome,
                       .ticket = exchange_->ticket,
                       .outcome = std::move(outcome)});
  }
  exchange_.reset();
}

bool Session::end_running(int socket, Outcome outcome) {
  const auto running = sockets_.find(socket);
  if (running == sockets_.end()) {
    return false;
  }
  outcome.doubtful = outcome.doubtful || running->second.doubtful;
  events_.push_back({.kind = LinkEvent::Kind::kOutcome,
                     .ticket = running->second.ticket,
                     .outcome = std::move(outcome)});
  sockets_.erase(running);
  return true;
}

void Session::advance(Time now) {
  std::erase_if(owed_, [&](const OwedReply& owed) { return owed.expiry <= now; });
  for (auto next = sockets_.begin(); next != sockets_.end();) {
    const auto running = next++;
    if (running->second.deadline <= now) {
      ++stats_.timeouts;
      end_running(running->first, {.status = Outcome::Status::kUnfinished});
    }
  }
  if (exchange_ && exchange_->deadline <= now) {
    const bool hurried = exchange_->hurried;
    on_exchange_deadline(now);
    if (hurried) {
      return;  // The urgent request gets the line before the fence.
    }
  }
  if (!exchange_ && fences_left_ > 0 && quiet_until_ <= now) {
    transmit(0, {.packet = visca::version_inquiry(address_), .reply_sizes = {10}}, now);
  }
}

void Session::on_exchange_deadline(Time now) {
  if (exchange_->ticket == 0) {
    const bool had_its_time = !exchange_->hurried;
    exchange_.reset();
    if (had_its_time && --fences_left_ == 0) {
      events_.push_back({.kind = LinkEvent::Kind::kSilent});
    }
    return;
  }
  const Packet held = exchange_->tentative.value_or(Packet());
  const std::optional<visca::Reply> reply = visca::classify(held);
  if (reply && reply->kind == visca::ReplyKind::kAck) {
    occupy(reply->socket, true, now);
    return;
  }
  if (reply && reply->kind == visca::ReplyKind::kCompletion) {
    end_exchange({.reply = held, .doubtful = true});
    return;
  }
  if (!exchange_->request.may_go_unanswered) {
    if (awaits_data()) {
      owed_.push_back({exchange_->request.reply_sizes, now + kLateWindow});
    }
    if (!reply) {
      ++stats_.timeouts;
      doubt_until_ = now + kLateWindow;
      timed_out_since_heard_ = true;
      fences_left_ = fences_left_ > 0 ? fences_left_ : kFenceAttempts;
    }
  }
  if (const std::optional<int> socket = socket_being_cancelled()) {
    end_running(*socket, {.status = Outcome::Status::kUnfinished});
  }
  end_exchange(reply ? Outcome{Outcome::Status::kRefused, reply->error, held, true}
                     : Outcome{.status = Outcome::Status::kUnanswered});
}

Time Session::next_deadline() const {
  Time deadline = kNever;
  if (exchange_) {
    deadline = exchange_->deadline;
  } else if (fences_left_ > 0) {
    deadline = quiet_until_;
  }
  for (const auto& [socket, running] : sockets_) {
    deadline = std::min(deadline, running.deadline);
  }
  return deadline;
}

bool Session::awaits_data() const {
  return exchange_ && visca::is_inquiry(exchange_->request.packet);
}

bool Session::awaits_ack() const {
  return exchange_ && !awaits_data() && !socket_being_cancelled() &&
         exchange_->request.packet[0] != visca::kBroadcast;
}

std::optional<int> Session::socket_being_cancelled() const {
  if (!exchange_ || (exchange_->request.packet[1] >> 4) != 2) {
    return std::nullopt;
  }
  return exchange_->request.packet[1] & 0x0F;
}

std::vector<LinkEvent> Session::take_events() {
  return std::exchange(events_, {});
}

SessionStats Session::stats() const {
  SessionStats stats = stats_;
  stats.junk_bytes = framer_.junk_bytes();
  return stats;
}

}  // namespace fcb
