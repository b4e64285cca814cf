// SPDX-License-Identifier: LGPL-2.1-or-later
// UDP, with plain bytes or with Sony's header.
#pragma once

#include <map>

#include "control/endpoint/listener.h"
#include "control/endpoint/visca_ip_server.h"
#include "control/transport/device_address.h"
#include "control/transport/socket_address.h"

namespace fcb {

// A peer is an address and a port. With no connection to end, it ends by a long silence, or by a
// short one when a newcomer needs its place.
class DatagramListener : public Listener {
 public:
  static constexpr Duration kIdleTimeout = std::chrono::seconds(30);
  static constexpr Duration kIdleBeforeEviction = std::chrono::seconds(1);

  DatagramListener(std::string device, const NetworkAddress& address, FileDescriptor socket);

  std::string device() const override { return device_; }
  std::vector<PeerInput> receive(Time now) override;
  void send(ReturnAddress to, ByteSpan bytes) override;
  void unbind() override { socket_.reset(); }

 private:
  struct Peer {
    SocketAddress address;
    Time heard_at;
    visca_ip::Server visca_ip;
  };
  using Peers = std::map<PeerId, Peer>;

  std::vector<int> descriptors() const override { return {socket_.get()}; }
  Time next_deadline() const override;
  void take_datagram(const SocketAddress& sender, ByteSpan datagram, Time now);
  Peers::iterator admit(const SocketAddress& sender, Time now);
  Peers::iterator find_peer(const SocketAddress& address);
  Peers::const_iterator longest_idle() const;
  bool end_if_idle(Duration silence, Time now);
  void send_to(const SocketAddress& address, ByteSpan datagram) const;
  void send_with_header(const Peer& peer, const visca_ip::Message& message);

  std::string device_;
  bool has_header_;
  std::uint16_t reply_port_;
  FileDescriptor socket_;
  SocketAddress local_;
  Peers peers_;
  std::vector<PeerInput> inputs_;
};

}  // namespace fcb
