// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/responder.h"

#include <algorithm>
#include <array>
#include <utility>

namespace fcb {
namespace {

bool is_interface_clear(ByteSpan payload) {
  constexpr std::array<std::uint8_t, 3> kClear = {0x01, 0x00, 0x01};
  return std::equal(payload.begin(), payload.end(), kClear.begin(), kClear.end());
}

std::uint8_t reply_type(int group, int socket) {
  return static_cast<std::uint8_t>(group << 4 | socket);
}

}  // namespace

void Responder::receive(const Packet& packet) {
  const ByteSpan payload = ByteSpan(packet).subspan(1, packet.size() - 2);
  const bool broadcast = packet.front() == visca::kBroadcast;
  if ((!broadcast && packet.front() != visca::request_header(address_)) || !hears(packet)) {
    return;
  }
  if (broadcast) {
    receive_broadcast(payload);
  } else if (is_interface_clear(payload)) {
    clear();
    send_completion(0);
  } else if (payload.size() == 1 && payload[0] >> 4 == 2) {
    cancel(payload[0] & 0x0F);
  } else if (visca::is_inquiry(packet)) {
    receive_inquiry(payload);
  } else {
    receive_command(payload);
  }
}

std::vector<Packet> Responder::take_output() {
  return std::exchange(output_, {});
}

void Responder::receive_broadcast(ByteSpan payload) {
  if (payload.size() == 2 && payload[0] == 0x30 && payload[1] >= 1) {
    address_ = std::min(payload[1] + position_ - 1, visca::kMaxAddress);
    on_address_set();
    output_.push_back(
        {visca::kBroadcast, 0x30, static_cast<std::uint8_t>(address_ + 1), visca::kTerminator});
  } else if (is_interface_clear(payload)) {
    clear();
    output_.push_back(visca::interface_clear());
  }
}

void Responder::cancel(int socket) {
  const bool busy = socket >= 1 && socket <= kHighestSocket && is_busy(socket);
  if (busy) {
    abort(socket);
  }
  send_error(socket, busy ? visca::Error::kCancelled : visca::Error::kNoSocket);
}

int Responder::free_socket() const {
  for (int socket = 1; socket <= kSocketCount; ++socket) {
    if (!is_busy(socket)) {
      return socket;
    }
  }
  return 0;
}

void Responder::clear() {
  for (int socket = 1; socket <= kHighestSocket; ++socket) {
    if (is_busy(socket)) {
      abort(socket);
    }
  }
}

void Responder::send(ByteSpan payload) {
  Packet& packet = output_.emplace_back(payload.size() + 2, visca::kTerminator);
  packet.front() = visca::reply_header(address_);
  std::copy(payload.begin(), payload.end(), packet.begin() + 1);
}

void Responder::send_ack(int socket) {
  send(std::array{reply_type(4, socket)});
}

void Responder::send_completion(int socket) {
  send(std::array{reply_type(5, socket)});
}

void Responder::send_error(int socket, visca::Error error) {
  send(std::array{reply_type(6, socket), static_cast<std::uint8_t>(error)});
}

}  // namespace fcb
