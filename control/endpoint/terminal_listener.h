// SPDX-License-Identifier: LGPL-2.1-or-later
// A pseudo-terminal, whose peer is there from its first byte until it closes the terminal.
#pragma once

#include <optional>

#include "control/endpoint/listener.h"
#include "control/endpoint/pseudo_terminal.h"
#include "control/endpoint/terminal_link.h"

namespace fcb {

class TerminalListener : public Listener {
 public:
  TerminalListener(std::string link_path, const TerminalOptions& options);

  std::string device() const override { return link_ ? link_path_ : terminal_->path(); }
  int baud_rate() const override { return terminal_->baud_rate(); }
  std::vector<PeerInput> receive(Time now) override;
  void send(ReturnAddress to, ByteSpan bytes) override;
  void unbind() override { link_.reset(); }

 private:
  std::vector<int> descriptors() const override { return {terminal_->descriptor()}; }

  std::string link_path_;
  bool plain_wire_;
  std::unique_ptr<PseudoTerminal> terminal_;
  std::optional<TerminalLink> link_;
  PeerId peer_ = 0;
};

}  // namespace fcb
