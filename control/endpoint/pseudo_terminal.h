// SPDX-License-Identifier: LGPL-2.1-or-later
// The camera's end of a pseudo-terminal.
#pragma once

#include <optional>
#include <string>

#include "control/protocol/packet.h"
#include "control/transport/file_descriptor.h"

namespace fcb {

class PseudoTerminal {
 public:
  // The other end starts raw and at `baud_rate`, so that it serves even a plain `cat`. Only its
  // owner may open it.
  explicit PseudoTerminal(int baud_rate);

  // The other end: /dev/pts/N.
  const std::string& path() const { return path_; }
  int descriptor() const { return master_.get(); }

  // What the other end has set; -1 for a rate that no camera has.
  int baud_rate() const;

  // At first the other end is held open, or the master would report a hang-up while it has no user.
  // hold_slave() also makes the line raw again and empties it. It throws std::system_error.
  void hold_slave();
  void release_slave() { slave_.reset(); }
  // Nobody has the other end open, and all that they wrote has been read.
  bool is_hung_up() const;

  // Neither waits. As on a wire, what nobody takes is lost.
  Packet read();
  void write(ByteSpan bytes);

 private:
  FileDescriptor master_;
  std::string path_;
  std::optional<FileDescriptor> slave_;
};

}  // namespace fcb
