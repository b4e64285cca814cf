// SPDX-License-Identifier: LGPL-2.1-or-later
// What every VISCA camera does alike: addressing, interface clear, cancel, sockets and replies.
#pragma once

#include <vector>

#include "control/protocol/visca.h"

namespace fcb {

// A subclass carries out commands and inquiries, and keeps what is in each socket. Payloads lack
// the header and the terminator.
class Responder {
 public:
  static constexpr int kSocketCount = 2;
  static constexpr int kHighestSocket = 3;  // Some clones have one more than they should.

  virtual ~Responder() = default;

  // `packet` is whole, as from a Framer.
  void receive(const Packet& packet);
  std::vector<Packet> take_output();

 protected:
  // `position` is the camera's place in a daisy chain, from 1.
  explicit Responder(int position) : position_(position), address_(position) {}

  virtual void receive_command(ByteSpan payload) = 0;
  virtual void receive_inquiry(ByteSpan payload) = 0;
  virtual bool is_busy(int socket) const = 0;
  // Ends the command in a busy socket, without a reply.
  virtual void abort(int socket) = 0;
  // Asked first about each packet for this camera, broadcasts included. False ignores it.
  virtual bool hears(const Packet& /*packet*/) { return true; }
  virtual void on_address_set() {}

  // 0 if there is none.
  int free_socket() const;
  void clear();
  void forget_address() { address_ = position_; }

  void send(ByteSpan payload);
  void send_ack(int socket);
  void send_completion(int socket);
  void send_error(int socket, visca::Error error);

 private:
  void receive_broadcast(ByteSpan payload);
  void cancel(int socket);

  int position_;
  int address_;
  std::vector<Packet> output_;
};

}  // namespace fcb
