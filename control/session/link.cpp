// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/link.h"

#include <algorithm>
#include <utility>

#include "control/protocol/pelco_d.h"

namespace fcb {
namespace {

constexpr Duration kPelcoGap = std::chrono::milliseconds(20);
constexpr std::size_t kLotSize = 32;

std::vector<int> rates_to_try(const Link::Options& options) {
  if (options.baud_rate != 0 || options.rate_is_fixed) {
    return {options.baud_rate != 0 ? options.baud_rate : visca::kBaudRates.front()};
  }
  return {visca::kBaudRates.begin(), visca::kBaudRates.end()};
}

}  // namespace

Link::Link(const Options& options)
    : options_(options),
      baud_rates_(rates_to_try(options)),
      baud_rate_(baud_rates_.front()),
      session_(options.address, options.fixed_timeout) {
  if (options.pad_replies) {
    session_.pad_replies();
  }
  if (options.repeat_unanswered) {
    session_.repeat_unanswered();
  }
}

void Link::port_opened() {
  if (options_.protocol == Protocol::kVisca) {
    search();
    return;
  }
  use_baud_rate(baud_rate_);
  connected_ = true;
  events_.push_back({.kind = LinkEvent::Kind::kFound});
}

void Link::port_closed() {
  connected_ = false;
  handshake_.reset();
  session_.restart(baud_rate_);
}

void Link::give_up() {
  events_.push_back({.kind = LinkEvent::Kind::kSilent});
  search();
}

void Link::search() {
  connected_ = false;
  failure_told_ = false;
  handshake_.emplace(Handshake::Options{.address = options_.address,
                                        .baud_rates = baud_rates_,
                                        .fixed_timeout = options_.fixed_timeout,
                                        .first = !has_connected_,
                                        .version_optional = options_.version_optional,
                                        .padded = session_.pads_replies()});
  use_baud_rate(handshake_->baud_rate());
}

void Link::try_first(int baud_rate) {
  if (options_.rate_is_fixed) {
    return;
  }
  std::erase(baud_rates_, baud_rate);
  baud_rates_.insert(baud_rates_.begin(), baud_rate);
}

void Link::use_baud_rate(int baud_rate) {
  baud_rate_ = baud_rate;
  session_.restart(baud_rate);
  events_.push_back({.kind = LinkEvent::Kind::kBaudRate, .baud_rate = baud_rate});
}

Packet Link::frame(ByteSpan payload) const {
  if (options_.protocol == Protocol::kPelcoD) {
    pelco_d::Message message = {};
    std::copy_n(payload.begin(), std::min(payload.size(), message.size()), message.begin());
    return pelco_d::frame(options_.address, message);
  }
  Packet packet(payload.size() + 2, visca::kTerminator);
  packet.front() = visca::request_header(options_.address);
  std::copy(payload.begin(), payload.end(), packet.begin() + 1);
  return packet;
}

Time Link::ready_at(const Request& request) const {
  if (!connected_) {
    return kNever;
  }
  return options_.protocol == Protocol::kPelcoD ? pelco_quiet_until_ : session_.ready_at(request);
}

Ticket Link::send(Request request, Time now) {
  if (options_.protocol == Protocol::kVisca) {
    const Ticket ticket = session_.send(std::move(request), now);
    absorb_session_events(now);
    return ticket;
  }
  pelco_quiet_until_ = now + wire_time(request.packet.size(), baud_rate_) + kPelcoGap;
  events_.push_back({.kind = LinkEvent::Kind::kTransmit, .packet = std::move(request.packet)});
  events_.push_back({.kind = LinkEvent::Kind::kOutcome, .ticket = ++pelco_packets_});
  return pelco_packets_;
}

SessionStats Link::stats() const {
  SessionStats stats = session_.stats();
  stats.packets_sent += pelco_packets_;
  return stats;
}

void Link::receive(ByteSpan bytes, Time now) {
  if (options_.protocol != Protocol::kVisca) {
    return;
  }
  const std::uint64_t packets = session_.stats().packets_received;
  session_.receive(bytes, now);
  // The few, short replies to a handshake come to a whole lot only if something has held them.
  const bool lot = handshake_ && !session_.pads_replies() && bytes.size() % kLotSize == 0 &&
                   session_.stats().packets_received >= packets + 2;
  absorb_session_events(now);
  if (lot && !connected_) {
    session_.pad_replies();
    search();
  }
}

void Link::advance(Time now) {
  session_.advance(now);
  absorb_session_events(now);
  if (handshake_ && session_.ready_at(handshake_->request()) <= now) {
    send(handshake_->request(), now);
  }
}

void Link::absorb_session_events(Time now) {
  bool outdated = false;  // What came before a new attempt means nothing after it.
  for (LinkEvent& event : session_.take_events()) {
    const bool outcome = event.kind == LinkEvent::Kind::kOutcome;
    if (event.kind == LinkEvent::Kind::kNetworkChange || event.kind == LinkEvent::Kind::kSilent) {
      if (event.kind == LinkEvent::Kind::kNetworkChange) {
        try_first(baud_rate_);
      }
      events_.push_back(std::move(event));
      search();
      outdated = true;
      continue;
    }
    if (!outcome || connected_) {
      events_.push_back(event);
    }
    if (handshake_ && !outdated && (outcome || event.unmatched)) {
      const Handshake::Progress progress = outcome ? handshake_->conclude(event.outcome, now)
                                                   : handshake_->overhear(event.packet, now);
      outdated = progress == Handshake::Progress::kNewAttempt;
      follow_handshake(progress);
    }
  }
}

void Link::follow_handshake(Handshake::Progress progress) {
  if (progress == Handshake::Progress::kFound) {
    version_ = handshake_->version();
    session_.set_tells_version(version_.has_value());
    connected_ = true;
    has_connected_ = true;
    handshake_.reset();
    try_first(baud_rate_);
    events_.push_back({.kind = LinkEvent::Kind::kFound});
  } else if (progress == Handshake::Progress::kNewAttempt) {
    use_baud_rate(handshake_->baud_rate());
    if (handshake_->failure() && !std::exchange(failure_told_, true)) {
      search_failure_ = *handshake_->failure();
      events_.push_back({.kind = LinkEvent::Kind::kNotFound});
    }
  }
}

Time Link::next_deadline() const {
  return std::min(session_.next_deadline(),
                  handshake_ ? session_.ready_at(handshake_->request()) : kNever);
}

std::vector<LinkEvent> Link::take_events() {
  return std::exchange(events_, {});
}

}  // namespace fcb
