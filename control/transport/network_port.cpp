// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "control/transport/backends.h"
#include "control/transport/file_descriptor.h"
#include "control/transport/host_lookup.h"
#include "control/transport/visca_ip_client.h"

namespace fcb {
namespace {

// For the look-up and the connection together.
constexpr Duration kConnectLimit = std::chrono::milliseconds(2500);
// A serial server may keep a connection that it no longer serves.
constexpr Duration kDeadConnection = std::chrono::seconds(5);

PortError network_error(const std::string& device, int error_number) {
  switch (error_number) {
    case ECONNREFUSED:
      return {PortProblem::kMissing,
              fmt::format("The connection to {} was refused: nothing listens there. Check the port "
                          "number, and whether the device takes tcp://, udp:// or visca-ip://.",
                          device)};
    case ECONNRESET:
    case EPIPE:
      return {PortProblem::kMissing,
              fmt::format("{} has closed the connection. It may have restarted, or be serving "
                          "another program.",
                          device)};
    default:
      return {PortProblem::kMissing,
              fmt::format("Cannot reach {}: {}. Check the address, the network and the device's "
                          "power.",
                          device, std::generic_category().message(error_number))};
  }
}

// Plain bytes over a connected socket of either kind.
class SocketPort : public Port {
 public:
  SocketPort(std::string device, FileDescriptor socket)
      : device_(std::move(device)), socket_(std::move(socket)) {}

  int descriptor() const override { return socket_.get(); }
  void set_baud_rate(int /*baud_rate*/) override {}

  std::size_t read(std::span<std::uint8_t> buffer) override { return receive(buffer).value_or(0); }

  void write(ByteSpan bytes) override {
    transferred(send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL));
  }

 protected:
  // Nothing if nothing waits.
  std::optional<std::size_t> receive(std::span<std::uint8_t> buffer) {
    return transferred(recv(socket_.get(), buffer.data(), buffer.size(), 0));
  }

  [[noreturn]] void fail(int error_number) const { throw network_error(device_, error_number); }

 private:
  std::optional<std::size_t> transferred(ssize_t result) const {
    if (result >= 0) {
      return result;
    }
    if (errno != EAGAIN && errno != EINTR && errno != ENOBUFS) {
      fail(errno);
    }
    return std::nullopt;
  }

  std::string device_;
  FileDescriptor socket_;
};

class TcpPort : public SocketPort {
 public:
  using SocketPort::SocketPort;

  std::size_t read(std::span<std::uint8_t> buffer) override {
    const std::optional<std::size_t> size = receive(buffer);
    if (size == 0U) {
      fail(ECONNRESET);
    }
    if (size) {
      has_answered_ = true;
      unanswered_since_ = kNever;
    }
    return size.value_or(0);
  }

  void write(ByteSpan bytes) override {
    const Time now = Clock::now();
    unanswered_since_ = std::min(unanswered_since_, now);
    if (has_answered_ && now - unanswered_since_ > kDeadConnection) {
      fail(ETIMEDOUT);
    }
    SocketPort::write(bytes);
  }

 private:
  bool has_answered_ = false;
  Time unanswered_since_ = kNever;
};

class ViscaIpPort : public SocketPort {
 public:
  using SocketPort::SocketPort;

  std::size_t read(std::span<std::uint8_t> buffer) override {
    const Packet bytes = client_.receive(buffer.first(SocketPort::read(buffer)));
    flush();
    std::copy(bytes.begin(), bytes.end(), buffer.begin());  // Shorter than their datagram.
    return bytes.size();
  }

  void write(ByteSpan bytes) override {
    client_.send(bytes);
    flush();
  }

 private:
  void flush() {
    for (const Packet& datagram : client_.take_datagrams()) {
      SocketPort::write(datagram);
    }
  }

  visca_ip::Client client_;
};

// Throws std::system_error, as do the next two.
FileDescriptor connect_socket(int type, const SocketAddress& peer,
                              const std::optional<SocketAddress>& local = std::nullopt) {
  FileDescriptor socket(::socket(peer.family(), type | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  if (socket.get() < 0 || (local && bind(socket.get(), local->get(), local->size()) != 0) ||
      (connect(socket.get(), peer.get(), peer.size()) != 0 && errno != EINPROGRESS)) {
    throw std::system_error(errno, std::generic_category());
  }
  return socket;
}

FileDescriptor connect_stream(const SocketAddress& peer, const PortWait& wait, Time deadline) {
  FileDescriptor socket = connect_socket(SOCK_STREAM, peer);
  int error = ETIMEDOUT;
  socklen_t size = sizeof error;
  if (wait(socket.get(), POLLOUT, deadline)) {
    getsockopt(socket.get(), SOL_SOCKET, SO_ERROR, &error, &size);
  }
  // With nobody on a local port, the system may happen to connect the socket to itself.
  if (error == 0 && SocketAddress::of_socket(socket.get()) == peer) {
    error = ECONNREFUSED;
  }
  if (error != 0) {
    throw std::system_error(error, std::generic_category());
  }
  tune_connection(socket.get());
  return socket;
}

// Some cameras reply to their own port number, whichever port asked. So that one asks, if free.
FileDescriptor connect_visca_ip(const SocketAddress& peer, const NetworkAddress& address) {
  FileDescriptor from_any_port = connect_socket(SOCK_DGRAM, peer);
  const SocketAddress local = SocketAddress::of_socket(from_any_port.get())
                                  .with_port(address.reply_port.value_or(address.port));
  try {
    return local == peer ? std::move(from_any_port) : connect_socket(SOCK_DGRAM, peer, local);
  } catch (const std::system_error& error) {
    if (address.reply_port) {
      throw PortError(PortProblem::kBusy, fmt::format("Cannot take replies on port {}: {}.",
                                                      *address.reply_port, error.what()));
    }
    return from_any_port;
  }
}

}  // namespace

std::unique_ptr<Port> open_network_port(const std::string& device, const NetworkAddress& address,
                                        const PortWait& wait) {
  const Time deadline = Clock::now() + kConnectLimit;
  const std::vector<SocketAddress> hosts = look_up_host(address.host, wait, deadline);
  int first_error = 0;
  auto hosts_left = static_cast<int>(hosts.size());
  for (const SocketAddress& host : hosts) {
    const SocketAddress peer = host.with_port(address.port);
    const Time now = Clock::now();
    const Time turn_end = now + (deadline - now) / hosts_left--;
    try {
      if (address.medium == Medium::kTcp) {
        return std::make_unique<TcpPort>(device, connect_stream(peer, wait, turn_end));
      }
      if (address.medium == Medium::kUdp) {
        return std::make_unique<SocketPort>(device, connect_socket(SOCK_DGRAM, peer));
      }
      return std::make_unique<ViscaIpPort>(device, connect_visca_ip(peer, address));
    } catch (const std::system_error& error) {
      first_error = first_error != 0 ? first_error : error.code().value();
    }
  }
  throw network_error(device, first_error);
}

}  // namespace fcb
