// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/socket_address.h"

#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>

#include <algorithm>
#include <cstddef>
#include <cstring>

namespace fcb {

SocketAddress::SocketAddress(const sockaddr* address, socklen_t size)
    : size_(std::min<socklen_t>(size, sizeof storage_)) {
  std::memcpy(&storage_, address, size_);
}

std::optional<SocketAddress> SocketAddress::from_literal(const std::string& host) {
  const addrinfo hints = {.ai_flags = AI_NUMERICHOST, .ai_socktype = SOCK_STREAM};
  addrinfo* found = nullptr;
  if (getaddrinfo(host.c_str(), nullptr, &hints, &found) != 0) {
    return std::nullopt;
  }
  const SocketAddress address(found->ai_addr, found->ai_addrlen);
  freeaddrinfo(found);
  return address;
}

SocketAddress SocketAddress::of_socket(int descriptor) {
  SocketAddress address;
  address.size_ = sizeof address.storage_;
  getsockname(descriptor, reinterpret_cast<sockaddr*>(&address.storage_), &address.size_);
  return address;
}

SocketAddress SocketAddress::with_port(std::uint16_t port) const {
  static_assert(offsetof(sockaddr_in, sin_port) == offsetof(sockaddr_in6, sin6_port));
  SocketAddress address = *this;
  const in_port_t in_network_order = htons(port);
  std::memcpy(reinterpret_cast<char*>(&address.storage_) + offsetof(sockaddr_in, sin_port),
              &in_network_order, sizeof in_network_order);
  return address;
}

bool SocketAddress::operator==(const SocketAddress& other) const {
  return size_ == other.size_ && std::memcmp(get(), other.get(), size_) == 0;
}

void set_socket_option(int descriptor, int level, int option, int value) {
  setsockopt(descriptor, level, option, &value, sizeof value);
}

void tune_connection(int descriptor) {
  set_socket_option(descriptor, IPPROTO_TCP, TCP_NODELAY, 1);
  set_socket_option(descriptor, SOL_SOCKET, SO_KEEPALIVE, 1);
  set_socket_option(descriptor, IPPROTO_TCP, TCP_KEEPIDLE, 2);
  set_socket_option(descriptor, IPPROTO_TCP, TCP_KEEPINTVL, 1);
  set_socket_option(descriptor, IPPROTO_TCP, TCP_USER_TIMEOUT, 5000);
}

}  // namespace fcb
