// SPDX-License-Identifier: LGPL-2.1-or-later
// Plain sockets on the loopback interface, which speak hex and use none of the project's
// transports.
#pragma once

#include <arpa/inet.h>
#include <sys/socket.h>

#include <cerrno>
#include <string>
#include <system_error>

#include "control/protocol/packet.h"
#include "control/transport/polling.h"

namespace fcb::test {

inline Packet from_hex(const std::string& hex) {
  return parse_hex(hex).value_or(Packet());
}

class Loopback {
 public:
  // `type` is SOCK_STREAM or SOCK_DGRAM. A `port` of 0 takes a free one.
  explicit Loopback(int type, const char* host = "127.0.0.1", std::uint16_t port = 0)
      : socket_(socket(AF_INET, type | SOCK_CLOEXEC, 0)) {
    const sockaddr_in local = address_of(host, port);
    check(bind(socket_.get(), reinterpret_cast<const sockaddr*>(&local), sizeof local));
  }
  explicit Loopback(FileDescriptor open) : socket_(std::move(open)) {}

  static std::uint16_t free_port(int type) { return Loopback(type).port(); }

  int descriptor() const { return socket_.get(); }
  std::uint16_t port() const {
    sockaddr_in local = {};
    socklen_t size = sizeof local;
    getsockname(socket_.get(), reinterpret_cast<sockaddr*>(&local), &size);
    return ntohs(local.sin_port);
  }

  void listen() { check(::listen(socket_.get(), 8)); }
  Loopback accept() {
    wait_for_input();
    return Loopback(FileDescriptor(check(::accept(socket_.get(), nullptr, nullptr))));
  }
  void connect(std::uint16_t port, const char* host = "127.0.0.1") {
    const sockaddr_in peer = address_of(host, port);
    check(::connect(socket_.get(), reinterpret_cast<const sockaddr*>(&peer), sizeof peer));
  }
  void close() { socket_.reset(); }

  void send(const std::string& hex) {
    const Packet bytes = from_hex(hex);
    check(write(socket_.get(), bytes.data(), bytes.size()));
  }

  // From a stream or a terminal, up to an FF.
  std::string receive_packet() {
    Packet packet;
    for (std::uint8_t byte = 0; byte != 0xFF; packet.push_back(byte)) {
      wait_for_input();
      if (read(socket_.get(), &byte, 1) != 1) {
        return "closed";
      }
    }
    return to_hex(packet);
  }

  std::string receive_datagram() {
    wait_for_input();
    Packet bytes(256);
    sockaddr_in sender = {};
    socklen_t size = sizeof sender;
    bytes.resize(check(recvfrom(socket_.get(), bytes.data(), bytes.size(), 0,
                                reinterpret_cast<sockaddr*>(&sender), &size)));
    sender_port_ = ntohs(sender.sin_port);
    return to_hex(bytes);
  }
  std::uint16_t sender_port() const { return sender_port_; }

 private:
  static sockaddr_in address_of(const char* host, std::uint16_t port) {
    return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {inet_addr(host)}};
  }

  static int check(ssize_t result) {
    if (result < 0) {
      throw std::system_error(errno, std::generic_category());
    }
    return static_cast<int>(result);
  }

  void wait_for_input() const {
    if (!wait_for_events(socket_.get(), POLLIN, Clock::now() + std::chrono::seconds(30))) {
      throw std::runtime_error("nothing arrived");
    }
  }

  FileDescriptor socket_;
  std::uint16_t sender_port_ = 0;
};

// "tcp://127.0.0.1:PORT", with a port that was free just now.
inline std::string free_address(const std::string& scheme) {
  return scheme + "://127.0.0.1:" +
         std::to_string(Loopback::free_port(scheme == "tcp" ? SOCK_STREAM : SOCK_DGRAM));
}

inline std::uint16_t port_of(const std::string& address) {
  return static_cast<std::uint16_t>(std::stoi(address.substr(address.rfind(':') + 1)));
}

}  // namespace fcb::test
