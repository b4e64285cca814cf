// SPDX-License-Identifier: LGPL-2.1-or-later
// The camera that one guest sees: its own address and sockets, in front of the shared camera. Does
// no I/O.
#pragma once

#include <array>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "control/controller/guest.h"
#include "control/endpoint/listener.h"
#include "control/endpoint/responder.h"
#include "control/models/model.h"
#include "control/protocol/framer.h"

namespace fcb {

// What a GuestPort asks of the shared camera; the first three are as in Camera.
class GuestHost {
 public:
  virtual ~GuestHost() = default;

  virtual JobId relay(GuestId guest, Payload payload) = 0;
  virtual void cancel(JobId job) = 0;
  virtual void release(GuestId guest) = 0;
  // Null while the camera is away.
  virtual const Model* model() const = 0;
  // Told of a guest's first packet that was kept from the camera.
  virtual void note_refusal(const std::string& reason) = 0;
};

// Takes a guest's packets one at a time, each once the one before has had its first reply.
class GuestPort : private Responder {
 public:
  static constexpr Duration kShortestGap = std::chrono::milliseconds(10);
  static constexpr std::size_t kLongestBacklog = 32;
  // A command is acknowledged when the camera does so, or else after this time in the queue.
  static constexpr Duration kLatestAck = std::chrono::milliseconds(100);
  // For the packets of a guest that writes and leaves at once.
  static constexpr Duration kDrainTime = std::chrono::seconds(1);

  using Output = std::pair<ReturnAddress, Packet>;

  GuestPort(GuestHost& host, PeerId peer, bool may_write_eeprom);
  // Releases the guest, which stops a lens that it left running.
  ~GuestPort() override { host_.release(peer_); }
  GuestPort(const GuestPort&) = delete;
  GuestPort& operator=(const GuestPort&) = delete;

  void receive(const PeerInput& input, Time now);
  // Ignores the replies to other guests.
  void on_reply(const GuestReply& reply);
  void advance(Time now);
  Time next_deadline() const;
  std::vector<Output> take_output() { return std::exchange(outputs_, {}); }

  // The guest has left, and nothing more is to be done for it.
  bool is_over(Time now) const;

 private:
  struct Received {
    Packet packet;
    std::uint32_t sequence = 0;
  };
  struct Relayed {
    JobId job = 0;
    std::uint32_t sequence = 0;
    Time ack_due = kNever;  // kNever once acknowledged, and for an inquiry.
  };

  void receive_command(ByteSpan payload) override;
  void receive_inquiry(ByteSpan payload) override;
  bool is_busy(int socket) const override { return relayed_.at(socket).has_value(); }
  void abort(int socket) override;

  void make_room();
  bool refuses(const Model& model, ByteSpan payload);
  void answer(int socket, Relayed& request, const GuestReply& reply);
  void acknowledge(int socket, Relayed& request);
  bool awaits_first_reply() const;
  void address_output(std::uint32_t sequence);

  GuestHost& host_;
  PeerId peer_;
  bool may_write_eeprom_;
  bool refusal_noted_ = false;
  Framer framer_{Framer::Direction::kToCamera};
  std::deque<Received> backlog_;
  std::array<std::optional<Relayed>, kHighestSocket + 1> relayed_;  // By socket; 0 is an inquiry.
  std::uint32_t sequence_ = 0;                                      // Of the latest packet taken.
  Time taken_at_;
  Time over_at_ = kNever;
  std::vector<Output> outputs_;
};

}  // namespace fcb
