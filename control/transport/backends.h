// SPDX-License-Identifier: LGPL-2.1-or-later
// The two kinds of port. `device` is the user's name for it, `path` has its symlinks resolved.
#pragma once

#include "control/transport/port.h"

namespace fcb {

// Through libserialport.
std::unique_ptr<Port> open_serial_port(const std::string& device, const std::string& path);

// Through termios, because libserialport cannot open a pseudo-terminal.
std::unique_ptr<Port> open_pseudo_terminal(const std::string& device, const std::string& path);

// Takes the lock that other serial programs honour, or throws PortError.
void lock_port(const std::string& device, int descriptor);

}  // namespace fcb
