// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/session.h"

#include <algorithm>
#include <utility>

namespace fcb {
namespace {

// The camera takes one packet a field, and loses those that follow each other more closely.
constexpr Duration kPacketGap = std::chrono::milliseconds(15);
constexpr Duration kLeastWait = std::chrono::milliseconds(50);
constexpr int kFenceAttempts = 3;
// A slow camera works off what was sent before, one packet at a time.
constexpr int kMostExtensions = 12;
// Lets a request that is ready go before the next pad.
constexpr Duration kPadDelay = std::chrono::milliseconds(5);
// Eight fill any lot, and two may be lost. More would pile up in a slow camera.
constexpr int kMostPads = 10;
constexpr Duration kPaddedTimeout = std::chrono::milliseconds(600);
// A camera that was out of reach for this long may have restarted without a word.
constexpr Duration kShortestRestart = std::chrono::seconds(1);
// Of the time in which it was asked nothing, no more than this counts.
constexpr Duration kLongestUnaskedSilence = std::chrono::milliseconds(500);

bool sizes_may_match(const std::vector<std::size_t>& one, const std::vector<std::size_t>& other) {
  return one.empty() || other.empty() ||
         std::find_first_of(one.begin(), one.end(), other.begin(), other.end()) != one.end();
}

std::size_t longest_reply(const Request& request) {
  const std::vector<std::size_t>& sizes = request.reply_sizes;
  return sizes.empty() ? 0 : *std::max_element(sizes.begin(), sizes.end());
}

}  // namespace

void Session::pad_replies() {
  padded_ = true;
  timer_.never_wait_less_than(kPaddedTimeout);
}

void Session::restart(int baud_rate) {
  if (awaits_data() && exchange_->ticket != 0 && !exchange_->request.may_go_unanswered) {
    owed_.push_back({exchange_->request.reply_sizes, exchange_->deadline + kLateWindow});
  }
  baud_rate_ = baud_rate;
  framer_.reset();
  exchange_.reset();
  sockets_.clear();
  unanswered_since_.reset();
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

Duration Session::wait_for(const Request& request) const {
  return request.reply_timeout.value_or(timer_.timeout()) +
         wire_time(longest_reply(request), baud_rate_);
}

void Session::transmit(Ticket ticket, Request request, Time now) {
  const Time sent_by = now + wire_time(request.packet.size(), baud_rate_);
  const Time deadline = sent_by + wait_for(request);
  quiet_until_ = sent_by + kPacketGap;
  pads_left_ = kMostPads;
  ++stats_.packets_sent;
  events_.push_back({.kind = LinkEvent::Kind::kTransmit, .packet = request.packet});
  exchange_ = Exchange{
      .ticket = ticket, .request = std::move(request), .sent_by = sent_by, .deadline = deadline};
}

void Session::send_fence(Time now) {
  Request fence = tells_version_ ? version_request(address_) : power_request(address_);
  if (fences_left_ == 1) {
    fence.reply_timeout = timer_.last_timeout();
  }
  transmit(0, std::move(fence), now);
}

Time Session::next_pad() const {
  const bool awaiting = exchange_ || !sockets_.empty();
  return padded_ && awaiting && pads_left_ > 0 ? quiet_until_ + kPadDelay : kNever;
}

std::optional<Request> Session::cancellation(Ticket ticket) const {
  for (const auto& [socket, running] : sockets_) {
    if (running.ticket == ticket) {
      return Request{.packet = visca::cancel(address_, socket), .urgent = true};
    }
  }
  return std::nullopt;
}

void Session::hurry(bool at_any_cost) {
  if (!exchange_ || (exchange_->request.urgent && !at_any_cost)) {
    return;
  }
  const Time overdue = exchange_->sent_by + (at_any_cost ? kLeastWait : timer_.prompt_reply()) +
                       wire_time(longest_reply(exchange_->request), baud_rate_);
  if (overdue < exchange_->deadline) {
    exchange_->deadline = overdue;
    exchange_->hurried = true;
  }
}

void Session::expect_completion_by(Ticket ticket, Time deadline) {
  for (auto& [socket, running] : sockets_) {
    if (running.ticket == ticket) {
      running.deadline = std::min(running.deadline, deadline + timer_.slack());
    }
  }
}

void Session::receive(ByteSpan bytes, Time now) {
  std::erase_if(owed_, [&](const OwedReply& owed) { return owed.expiry <= now; });
  for (const Packet& packet : framer_.feed(bytes)) {
    ++stats_.packets_received;
    const std::size_t logged = events_.size();
    events_.push_back({.kind = LinkEvent::Kind::kReceived, .packet = packet});
    if (may_have_restarted(packet, now)) {
      events_.push_back({.kind = LinkEvent::Kind::kSilent});
    }
    silent_since_ = now;
    const std::optional<visca::Reply> reply = visca::classify(packet);
    if (reply && !dispatch(packet, *reply, now)) {
      events_[logged].unmatched = true;
      on_unmatched(packet, *reply, now);
    }
    if (!exchange_) {
      pads_left_ = std::min(pads_left_ + 1, kMostPads);  // For a completion that is still to come.
    }
  }
}

bool Session::may_have_restarted(const Packet& packet, Time now) {
  const bool slowed_down = timer_.last_timeout() > timer_.timeout() && is_late_answer(packet);
  return std::exchange(timed_out_since_heard_, false) && !slowed_down &&
         now - silent_since_ >= kShortestRestart + 6 * timer_.usual_lag();
}

bool Session::is_late_answer(const Packet& packet) const {
  const std::optional<visca::Reply> reply = visca::classify(packet);
  return unanswered_since_ && reply && packet != version_reply_ &&
         (reply->kind == visca::ReplyKind::kAck || reply->kind == visca::ReplyKind::kData ||
          reply->kind == visca::ReplyKind::kError);
}

// Such a packet shows that the camera is still answering earlier ones, so the wait begins anew.
void Session::on_unmatched(const Packet& packet, const visca::Reply& reply, Time now) {
  if (padded_ && reply.kind == visca::ReplyKind::kAddressSet) {
    return;
  }
  ++stats_.stray_replies;
  if (is_late_answer(packet)) {
    timer_.measure_late(now - *unanswered_since_);
    unanswered_since_.reset();
  }
  if (exchange_ && !timer_.is_fixed() && !exchange_->hurried && !exchange_->tentative &&
      reply.kind != visca::ReplyKind::kCompletion && reply.kind != visca::ReplyKind::kEvent &&
      exchange_->extensions++ < kMostExtensions) {
    exchange_->deadline = std::max(exchange_->deadline, now + wait_for(exchange_->request));
  }
}

void Session::measure(Time now) {
  timer_.measure(now - exchange_->sent_by -
                 wire_time(longest_reply(exchange_->request), baud_rate_));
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
  measure(now);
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
    measure(now);
    end_exchange({.reply = packet, .doubtful = now < doubt_until_});
  } else {
    hold_tentatively(packet, now);  // Either the ACK was lost, or this is a stray.
  }
  return true;
}

bool Session::on_data(const Packet& packet, Time now) {
  const bool version = awaits_data() &&
                       exchange_->request.packet == visca::version_inquiry(address_) &&
                       visca::parse_version(packet);
  // A power reply may be a late one of the same length, so it leaves what is owed as it is.
  const bool power_fence =
      awaits_data() && exchange_->ticket == 0 && !tells_version_ && packet.size() == 4;
  if (version || power_fence) {
    if (version) {
      version_reply_ = packet;
    }
    measure(now);
    fences_left_ = 0;
    unanswered_since_.reset();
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
  measure(now);
  if (exchange_->repeated) {  // Both copies may be answered.
    owed_.push_back({exchange_->request.reply_sizes, now + timer_.timeout()});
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
    measure(now);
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
    // On a slow link, the regular reply may still be on its way.
    exchange_->deadline = now + kLeastWait + timer_.usual_lag();
  }
  exchange_->tentative = packet;
}

void Session::occupy(int socket, bool doubtful, Time now) {
  // The camera gives out only free sockets, so an earlier command there lost its completion.
  end_running(socket, {.status = Outcome::Status::kUnfinished});
  sockets_[socket] = {exchange_->ticket,
                      now + exchange_->request.completion_timeout + timer_.slack(), doubtful};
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
    send_fence(now);
  }
  if (next_pad() <= now) {
    --pads_left_;
    const Packet pad = visca::address_set();
    quiet_until_ = now + wire_time(pad.size(), baud_rate_) + kPacketGap;
    ++stats_.packets_sent;
    events_.push_back({.kind = LinkEvent::Kind::kTransmit, .packet = pad});
  }
}

void Session::on_exchange_deadline(Time now) {
  if (exchange_->ticket == 0) {
    const bool had_its_time = !exchange_->hurried;
    if (!tells_version_) {
      owed_.push_back({exchange_->request.reply_sizes, now + kLateWindow});
    }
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
  if (repeats_ && !reply && !exchange_->repeated && !exchange_->hurried &&
      !exchange_->request.may_go_unanswered) {
    const Time first_sent_by = exchange_->sent_by;
    transmit(exchange_->ticket, exchange_->request, now);
    exchange_->sent_by = first_sent_by;
    exchange_->repeated = true;
    return;
  }
  if (!exchange_->request.may_go_unanswered) {
    const Time too_late = std::max(now, exchange_->sent_by + timer_.timeout()) + kLateWindow;
    if (awaits_data()) {
      owed_.push_back({exchange_->request.reply_sizes, too_late});
    }
    if (!reply) {
      ++stats_.timeouts;
      doubt_until_ = too_late;
      unanswered_since_ = unanswered_since_.value_or(exchange_->sent_by);
      if (!std::exchange(timed_out_since_heard_, true)) {
        silent_since_ = std::max(silent_since_, exchange_->sent_by - kLongestUnaskedSilence);
      }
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
  return std::min(deadline, next_pad());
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
