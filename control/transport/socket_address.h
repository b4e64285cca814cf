// SPDX-License-Identifier: LGPL-2.1-or-later
// An IPv4 or IPv6 address with its port.
#pragma once

#include <sys/socket.h>

#include <cstdint>
#include <optional>
#include <string>

namespace fcb {

class SocketAddress {
 public:
  SocketAddress() = default;
  SocketAddress(const sockaddr* address, socklen_t size);

  // Nothing for a name: it never asks a resolver.
  static std::optional<SocketAddress> from_literal(const std::string& host);
  static SocketAddress of_socket(int descriptor);

  int family() const { return storage_.ss_family; }
  const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&storage_); }
  socklen_t size() const { return size_; }
  SocketAddress with_port(std::uint16_t port) const;

  bool operator==(const SocketAddress& other) const;

 private:
  sockaddr_storage storage_ = {};
  socklen_t size_ = 0;
};

void set_socket_option(int descriptor, int level, int option, int value);

// Sends small packets at once, and makes the connection fail within seconds if the peer vanishes.
void tune_connection(int descriptor);

}  // namespace fcb
