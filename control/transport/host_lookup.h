// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <vector>

#include "control/transport/port.h"
#include "control/transport/socket_address.h"

namespace fcb {

// The addresses of a name or a literal, IPv4 first. Throws PortError.
//
// getaddrinfo() cannot be interrupted, so it runs on a thread that nobody joins. One that outlasts
// `deadline` goes on, and the next call for that name takes it up.
std::vector<SocketAddress> look_up_host(const std::string& host, const PortWait& wait,
                                        Time deadline);

}  // namespace fcb
