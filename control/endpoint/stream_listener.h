// SPDX-License-Identifier: LGPL-2.1-or-later
// Plain bytes over TCP.
#pragma once

#include <map>

#include "control/endpoint/listener.h"

namespace fcb {

// Connections beyond kMostPeers are closed at once, and so is one that stops taking its replies.
class StreamListener : public Listener {
 public:
  StreamListener(std::string device, FileDescriptor socket);

  std::string device() const override { return device_; }
  std::vector<PeerInput> receive(Time now) override;
  void send(ReturnAddress to, ByteSpan bytes) override;
  void close(PeerId peer) override { connections_.erase(peer); }
  void unbind() override { socket_.reset(); }

 private:
  struct Connection {
    FileDescriptor socket;
    bool ended = false;
  };

  std::vector<int> descriptors() const override;
  Time next_deadline() const override { return accepts_again_at_; }
  void accept_peer(Time now);

  std::string device_;
  FileDescriptor socket_;
  std::map<PeerId, Connection> connections_;
  Time accepts_again_at_ = kNever;  // Set while the process is out of descriptors.
};

}  // namespace fcb
