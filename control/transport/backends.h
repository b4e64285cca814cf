// SPDX-License-Identifier: LGPL-2.1-or-later
// The kinds of port. `device` is the user's name for it, `path` has its symlinks resolved.
#pragma once

#include "control/transport/device_address.h"
#include "control/transport/port.h"

namespace fcb {

// Through libserialport.
std::unique_ptr<Port> open_serial_port(const std::string& device, const std::string& path);

// Through termios, for what libserialport cannot open: pseudo-terminals, and ports without modem
// lines.
std::unique_ptr<Port> open_termios_port(const std::string& device, const std::string& path);

std::unique_ptr<Port> open_network_port(const std::string& device, const NetworkAddress& address,
                                        const PortWait& wait);

// Whether a read would find bytes. Throws PortError after a hang-up, which a read takes for
// silence.
bool terminal_has_input(const std::string& device, int descriptor);

// Takes the lock that other serial programs honour, or throws PortError.
void lock_port(const std::string& device, int descriptor);

}  // namespace fcb
