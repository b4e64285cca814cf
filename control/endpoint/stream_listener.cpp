// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/stream_listener.h"

#include <cerrno>
#include <utility>

#include "control/transport/socket_address.h"

namespace fcb {

StreamListener::StreamListener(std::string device, FileDescriptor socket)
    : device_(std::move(device)), socket_(std::move(socket)) {}

std::vector<int> StreamListener::descriptors() const {
  std::vector<int> inputs = {accepts_again_at_ == kNever ? socket_.get() : -1};
  for (const auto& [peer, connection] : connections_) {
    if (!connection.ended) {
      inputs.push_back(connection.socket.get());
    }
  }
  return inputs;
}

std::vector<PeerInput> StreamListener::receive(Time now) {
  std::vector<PeerInput> inputs;
  bool any_ended = false;
  for (auto& [peer, connection] : connections_) {
    if (connection.ended) {
      continue;
    }
    Packet bytes(256);
    const ssize_t size = recv(connection.socket.get(), bytes.data(), bytes.size(), 0);
    if (size > 0) {
      bytes.resize(size);
      inputs.push_back({.from = {peer}, .bytes = std::move(bytes)});
    } else if (size == 0 || (errno != EAGAIN && errno != EINTR)) {
      connection.ended = any_ended = true;
      inputs.push_back({.from = {peer}, .ended = true});
    }
  }
  // A newcomer may have the place of one that has just ended.
  if (!any_ended) {
    accept_peer(now);
  }
  return inputs;
}

void StreamListener::accept_peer(Time now) {
  FileDescriptor socket(accept4(socket_.get(), nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC));
  const bool exhausted = socket.get() < 0 && (errno == EMFILE || errno == ENFILE);
  accepts_again_at_ = exhausted ? now + std::chrono::milliseconds(250) : kNever;
  if (socket.get() >= 0 && connections_.size() < kMostPeers) {
    tune_connection(socket.get());
    connections_.emplace(new_peer_id(), Connection{std::move(socket)});
  }
}

void StreamListener::send(ReturnAddress to, ByteSpan bytes) {
  const auto connection = connections_.find(to.peer);
  if (connection == connections_.end()) {
    return;
  }
  const int socket = connection->second.socket.get();
  if (::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL) != std::ssize(bytes)) {
    shutdown(socket, SHUT_RDWR);  // receive() then finds its end.
  }
}

}  // namespace fcb
