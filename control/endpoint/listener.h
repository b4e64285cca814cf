// SPDX-License-Identifier: LGPL-2.1-or-later
// Where controllers reach a camera that this program plays: a pseudo-terminal or a network address.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "control/protocol/packet.h"
#include "control/transport/polling.h"

namespace fcb {

// Names one controller for the length of its connection. Never 0, and never used again.
using PeerId = std::uint64_t;

inline constexpr std::size_t kMostPeers = 8;

// Whom a reply is for.
struct ReturnAddress {
  PeerId peer = 0;
  std::uint32_t sequence = 0;  // The request's number, under VISCA over IP.

  bool operator==(const ReturnAddress&) const = default;
};

struct PeerInput {
  ReturnAddress from;
  Packet bytes;
  bool ended = false;  // The peer will send no more. It may still hear, until close().
};

// No call blocks. Each belongs to one thread at a time.
class Listener {
 public:
  virtual ~Listener() = default;

  // What a controller opens.
  virtual std::string device() const = 0;
  // The rate that a controller has set: -1 for one that no camera has, 0 where there is none.
  virtual int baud_rate() const { return 0; }

  // Returns once receive() has work, `others` have input, or at the deadline.
  void wait(std::initializer_list<int> others, Time deadline) const;
  // A bounded amount from each peer. Throws std::runtime_error if the listener is of no more use.
  virtual std::vector<PeerInput> receive(Time now) = 0;
  // What a peer does not take is lost.
  virtual void send(ReturnAddress to, ByteSpan bytes) = 0;
  // To be called for each peer that has ended.
  virtual void close(PeerId /*peer*/) {}
  // Gives up its path or address to a successor. It is of no more use afterwards.
  virtual void unbind() = 0;

 protected:
  static PeerId new_peer_id();
  virtual std::vector<int> descriptors() const = 0;
  virtual Time next_deadline() const { return kNever; }
};

struct TerminalOptions {
  int baud_rate = 9600;  // What a program finds that sets none.
  // As a plain wire, it has one peer for ever, and keeps replies for whoever opens it next.
  bool plain_wire = false;
};

// `where` is an address, or else a path that becomes a link to a new pseudo-terminal; with an empty
// path there is no link. Looks up no name. Throws std::invalid_argument for a malformed address,
// and std::runtime_error where the place cannot be had.
std::unique_ptr<Listener> listen_on(const std::string& where, const TerminalOptions& terminal = {});

}  // namespace fcb
