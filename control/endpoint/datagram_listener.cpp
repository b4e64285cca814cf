// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/datagram_listener.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fcb {
namespace {

constexpr int kDatagramsAtOnce = 64;

}  // namespace

DatagramListener::DatagramListener(std::string device, const NetworkAddress& address,
                                   FileDescriptor socket)
    : device_(std::move(device)),
      has_header_(address.medium == Medium::kViscaIp),
      reply_port_(address.reply_port.value_or(address.port)),
      socket_(std::move(socket)),
      local_(SocketAddress::of_socket(socket_.get())) {}

Time DatagramListener::next_deadline() const {
  return peers_.empty() ? kNever : longest_idle()->second.heard_at + kIdleTimeout;
}

std::vector<PeerInput> DatagramListener::receive(Time now) {
  for (int count = 0; count < kDatagramsAtOnce; ++count) {
    std::array<std::uint8_t, 256> buffer = {};
    sockaddr_storage storage = {};
    auto* const sender = reinterpret_cast<sockaddr*>(&storage);
    socklen_t sender_size = sizeof storage;
    const ssize_t size =
        recvfrom(socket_.get(), buffer.data(), buffer.size(), 0, sender, &sender_size);
    if (size < 0) {
      break;
    }
    take_datagram({sender, sender_size}, ByteSpan(buffer).first(size), now);
  }
  end_if_idle(kIdleTimeout, now);
  return std::exchange(inputs_, {});
}

void DatagramListener::take_datagram(const SocketAddress& sender, ByteSpan datagram, Time now) {
  const std::optional<visca_ip::Message> message =
      has_header_ ? visca_ip::decode(datagram) : std::nullopt;
  if (has_header_ && !(message && visca_ip::is_request(*message))) {
    return;
  }
  const auto entry = admit(sender, now);
  if (entry == peers_.end()) {
    return;
  }
  auto& [id, peer] = *entry;
  peer.heard_at = now;
  if (!message) {
    inputs_.push_back({.from = {id}, .bytes = Packet(datagram.begin(), datagram.end())});
    return;
  }
  const visca_ip::Server::Verdict verdict = peer.visca_ip.receive(*message, now);
  if (verdict.answer) {
    send_with_header(peer, *verdict.answer);
  }
  if (verdict.carry_out) {
    inputs_.push_back({.from = {id, message->sequence}, .bytes = message->payload});
  }
}

DatagramListener::Peers::iterator DatagramListener::admit(const SocketAddress& sender, Time now) {
  const auto known = find_peer(sender);
  if (known != peers_.end() ||
      (peers_.size() == kMostPeers && !end_if_idle(kIdleBeforeEviction, now))) {
    return known;
  }
  return peers_.emplace(new_peer_id(), Peer{.address = sender}).first;
}

DatagramListener::Peers::iterator DatagramListener::find_peer(const SocketAddress& address) {
  return std::find_if(peers_.begin(), peers_.end(),
                      [&](const auto& entry) { return entry.second.address == address; });
}

DatagramListener::Peers::const_iterator DatagramListener::longest_idle() const {
  return std::min_element(peers_.begin(), peers_.end(), [](const auto& one, const auto& other) {
    return one.second.heard_at < other.second.heard_at;
  });
}

// Ends the peer that has been silent longest, if for so long.
bool DatagramListener::end_if_idle(Duration silence, Time now) {
  const auto peer = longest_idle();
  if (peer == peers_.end() || now < peer->second.heard_at + silence) {
    return false;
  }
  inputs_.push_back({.from = {peer->first}, .ended = true});
  peers_.erase(peer);
  return true;
}

void DatagramListener::send(ReturnAddress to, ByteSpan bytes) {
  const auto entry = peers_.find(to.peer);
  if (entry == peers_.end()) {
    return;
  }
  Peer& peer = entry->second;
  if (has_header_) {
    send_with_header(peer, peer.visca_ip.reply(to.sequence, bytes));
  } else {
    send_to(peer.address, bytes);
  }
}

// Some controllers send from any port and listen only on a fixed one, and nothing tells them from
// the others. So that port gets a copy, unless it is known to be somebody's own.
void DatagramListener::send_with_header(const Peer& peer, const visca_ip::Message& message) {
  const Packet datagram = visca_ip::encode(message);
  send_to(peer.address, datagram);
  const SocketAddress fixed_port = peer.address.with_port(reply_port_);
  if (fixed_port != local_ && find_peer(fixed_port) == peers_.end()) {
    send_to(fixed_port, datagram);
  }
}

void DatagramListener::send_to(const SocketAddress& address, ByteSpan datagram) const {
  sendto(socket_.get(), datagram.data(), datagram.size(), 0, address.get(), address.size());
}

}  // namespace fcb
