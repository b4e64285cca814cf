// SPDX-License-Identifier: LGPL-2.1-or-later
// What a user names as a device or a place to listen: a path, or SCHEME://HOST:PORT.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace fcb {

enum class Medium { kSerial, kTcp, kUdp, kViscaIp };

struct NetworkAddress {
  Medium medium = Medium::kTcp;
  std::string host;  // A name or a literal, without brackets.
  std::uint16_t port = 0;
  // The controller's port on which VISCA over IP replies arrive, where the user has named one.
  std::optional<std::uint16_t> reply_port;
};

// kSerial for all that has no known scheme.
Medium medium_of(std::string_view device);

// Nothing for a path. Throws std::invalid_argument for a malformed address.
std::optional<NetworkAddress> parse_network_address(std::string_view device);

// The same complaint, if there is one.
std::optional<std::string> find_address_mistake(std::string_view device);

}  // namespace fcb
