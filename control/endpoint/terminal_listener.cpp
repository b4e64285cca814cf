// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/terminal_listener.h"

#include <utility>

namespace fcb {

TerminalListener::TerminalListener(std::string link_path, const TerminalOptions& options)
    : link_path_(std::move(link_path)), plain_wire_(options.plain_wire) {
  clear_stale_link(link_path_);
  terminal_ = std::make_unique<PseudoTerminal>(options.baud_rate);
  if (!link_path_.empty()) {
    link_.emplace(link_path_, terminal_->path());
  }
}

std::vector<PeerInput> TerminalListener::receive(Time /*now*/) {
  if (Packet bytes = terminal_->read(); !bytes.empty()) {
    if (peer_ == 0) {
      peer_ = new_peer_id();
    }
    if (!plain_wire_) {
      terminal_->release_slave();
    }
    return {{.from = {peer_}, .bytes = std::move(bytes)}};
  }
  if (!terminal_->is_hung_up()) {
    return {};
  }
  terminal_->hold_slave();
  return {{.from = {std::exchange(peer_, 0)}, .ended = true}};
}

void TerminalListener::send(ReturnAddress to, ByteSpan bytes) {
  if (plain_wire_ || to.peer == peer_) {
    terminal_->write(bytes);
  }
}

}  // namespace fcb
