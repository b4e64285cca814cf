// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/listener.h"

#include <fmt/core.h>
#include <netinet/in.h>

#include <atomic>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "control/endpoint/datagram_listener.h"
#include "control/endpoint/stream_listener.h"
#include "control/endpoint/terminal_listener.h"

namespace fcb {
namespace {

// What a name server says must not decide who can reach the camera.
SocketAddress local_address(const std::string& where, const NetworkAddress& address) {
  const std::optional<SocketAddress> host =
      SocketAddress::from_literal(address.host == "localhost" ? "127.0.0.1" : address.host);
  if (!host) {
    throw std::invalid_argument(
        fmt::format("cannot listen on {}: give localhost or one of this computer's IP addresses, "
                    "not a name; 0.0.0.0 stands for all of them",
                    where));
  }
  return host->with_port(address.port);
}

[[noreturn]] void fail_to_listen(const std::string& where, int error_number) {
  const char* const advice =
      error_number == EADDRINUSE      ? "; stop what listens there, or choose another port"
      : error_number == EADDRNOTAVAIL ? "; give one of this computer's addresses"
      : error_number == EACCES        ? "; choose a port from 1024"
                                      : "";
  throw std::runtime_error(fmt::format("cannot listen on {}: {}{}", where,
                                       std::generic_category().message(error_number), advice));
}

FileDescriptor listening_socket(const std::string& where, const SocketAddress& local, int type) {
  FileDescriptor socket(::socket(local.family(), type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (socket.get() < 0) {
    fail_to_listen(where, errno);
  }
  if (local.family() == AF_INET6) {
    set_socket_option(socket.get(), IPPROTO_IPV6, IPV6_V6ONLY, 1);
  }
  if (type == SOCK_STREAM) {
    set_socket_option(socket.get(), SOL_SOCKET, SO_REUSEADDR, 1);
    // Little can then wait unread between a peer's last packet and its end.
    set_socket_option(socket.get(), SOL_SOCKET, SO_RCVBUF, 4096);
    set_socket_option(socket.get(), SOL_SOCKET, SO_SNDBUF, 16384);
  }
  if (bind(socket.get(), local.get(), local.size()) != 0 ||
      (type == SOCK_STREAM && listen(socket.get(), 2 * kMostPeers) != 0)) {
    fail_to_listen(where, errno);
  }
  return socket;
}

}  // namespace

void Listener::wait(std::initializer_list<int> others, Time deadline) const {
  std::vector<int> inputs = descriptors();
  inputs.insert(inputs.end(), others);
  std::vector<pollfd> watched;
  watched.reserve(inputs.size());
  for (const int input : inputs) {
    watched.push_back({input, POLLIN, 0});
  }
  poll_until(watched, std::min(deadline, next_deadline()));
}

PeerId Listener::new_peer_id() {
  static std::atomic<PeerId> last = 0;
  return ++last;
}

std::unique_ptr<Listener> listen_on(const std::string& where, const TerminalOptions& terminal) {
  const std::optional<NetworkAddress> address = parse_network_address(where);
  if (!address) {
    return std::make_unique<TerminalListener>(where, terminal);
  }
  const SocketAddress local = local_address(where, *address);
  if (address->medium == Medium::kTcp) {
    return std::make_unique<StreamListener>(where, listening_socket(where, local, SOCK_STREAM));
  }
  return std::make_unique<DatagramListener>(where, *address,
                                            listening_socket(where, local, SOCK_DGRAM));
}

}  // namespace fcb
