// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/link.h"

#include <algorithm>
#include <utility>

#include "control/protocol/pelco_d.h"

namespace fcb {
namespace {

constexpr Duration kPelcoGap = std::chrono::milliseconds(20);
// One round of the four rates and the first again, or as long at a fixed rate.
constexpr std::size_t kTriesBeforeVerdict = 5;

}  // namespace

Link::Link(Protocol protocol, int address, int baud_rate)
    : protocol_(protocol),
      address_(address),
      baud_rates_(baud_rate != 0
                      ? std::vector<int>{baud_rate}
                      : std::vector<int>(visca::kBaudRates.begin(), visca::kBaudRates.end())),
      baud_rate_(baud_rates_.front()),
      session_(address) {}

void Link::port_opened() {
  if (protocol_ == Protocol::kVisca) {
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
  handshake_.emplace(address_, baud_rates_);
  use_baud_rate(handshake_->baud_rate());
}

void Link::try_first(int baud_rate) {
  std::erase(baud_rates_, baud_rate);
  baud_rates_.insert(baud_rates_.begin(), baud_rate);
}

void Link::use_baud_rate(int baud_rate) {
  baud_rate_ = baud_rate;
  session_.restart(baud_rate);
  events_.push_back({.kind = LinkEvent::Kind::kBaudRate, .baud_rate = baud_rate});
}

Packet Link::frame(ByteSpan payload) const {
  if (protocol_ == Protocol::kPelcoD) {
    pelco_d::Message message = {};
    std::copy_n(payload.begin(), std::min(payload.size(), message.size()), message.begin());
    return pelco_d::frame(address_, message);
  }
  Packet packet(payload.size() + 2, visca::kTerminator);
  packet.front() = visca::request_header(address_);
  std::copy(payload.begin(), payload.end(), packet.begin() + 1);
  return packet;
}

Time Link::ready_at(const Request& request) const {
  if (!connected_) {
    return kNever;
  }
  return protocol_ == Protocol::kPelcoD ? pelco_quiet_until_ : session_.ready_at(request);
}

Ticket Link::send(Request request, Time now) {
  if (protocol_ == Protocol::kVisca) {
    const Ticket ticket = session_.send(std::move(request), now);
    absorb_session_events();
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
  if (protocol_ == Protocol::kVisca) {
    session_.receive(bytes, now);
    absorb_session_events();
  }
}

void Link::advance(Time now) {
  session_.advance(now);
  absorb_session_events();
  if (handshake_ && session_.ready_at(handshake_->request()) <= now) {
    send(handshake_->request(), now);
  }
}

void Link::absorb_session_events() {
  bool restarted = false;  // Outcomes from before a restart of the search mean nothing after it.
  for (LinkEvent& event : session_.take_events()) {
    const bool outcome = event.kind == LinkEvent::Kind::kOutcome;
    if (event.kind == LinkEvent::Kind::kNetworkChange || event.kind == LinkEvent::Kind::kSilent) {
      if (event.kind == LinkEvent::Kind::kNetworkChange) {
        try_first(baud_rate_);
      }
      events_.push_back(std::move(event));
      search();
      restarted = true;
    } else if (!outcome || connected_) {
      events_.push_back(std::move(event));
    } else if (handshake_ && !restarted) {
      on_handshake_outcome(event.outcome);
    }
  }
}

void Link::on_handshake_outcome(const Outcome& outcome) {
  const std::size_t tries = handshake_->tries();
  if (const std::optional<visca::Version> version = handshake_->conclude(outcome)) {
    version_ = *version;
    connected_ = true;
    handshake_.reset();
    try_first(baud_rate_);
    events_.push_back({.kind = LinkEvent::Kind::kFound});
  } else if (handshake_->tries() != tries) {
    use_baud_rate(handshake_->baud_rate());
    if (handshake_->tries() == kTriesBeforeVerdict) {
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
