// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/device_address.h"

#include <fmt/core.h>
#include <strings.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <stdexcept>
#include <utility>

#include "control/transport/visca_ip.h"

namespace fcb {
namespace {

constexpr std::string_view kSchemeEnd = "://";
constexpr std::size_t kLongestHost = 253;
constexpr std::pair<std::string_view, Medium> kSchemes[] = {
    {"tcp:", Medium::kTcp}, {"udp:", Medium::kUdp}, {"visca-ip:", Medium::kViscaIp}};

[[noreturn]] void reject_address(std::string_view device, std::string_view reason) {
  throw std::invalid_argument(
      fmt::format("\"{}\" {}. An address is tcp://HOST:PORT, udp://HOST:PORT or "
                  "visca-ip://HOST[:PORT].",
                  device, reason));
}

std::uint16_t parse_port_number(std::string_view device, std::string_view text) {
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), port);
  if (error != std::errc() || end != text.data() + text.size() || port == 0) {
    reject_address(device, "needs a port from 1 to 65535");
  }
  return port;
}

bool is_host_character(unsigned char letter) {
  return letter < 0x80 && (std::isalnum(letter) != 0 ||
                           std::string_view(".-_:%").find(letter) != std::string_view::npos);
}

// Leaves in `rest` what follows the host.
std::string_view take_host(std::string_view device, std::string_view& rest) {
  const bool bracketed = rest.starts_with('[');
  const std::size_t end = rest.find(bracketed ? ']' : ':');
  if (bracketed ? end == std::string_view::npos : std::count(rest.begin(), rest.end(), ':') > 1) {
    reject_address(device, "needs its IPv6 address in brackets, such as [::1]");
  }
  const std::string_view host = bracketed ? rest.substr(1, end - 1) : rest.substr(0, end);
  if (host.empty() || host.size() > kLongestHost ||
      !std::all_of(host.begin(), host.end(), is_host_character)) {
    reject_address(device, "names no valid host");
  }
  rest.remove_prefix(host.size() + (bracketed ? 2 : 0));
  return host;
}

}  // namespace

Medium medium_of(std::string_view device) {
  for (const auto& [scheme, medium] : kSchemes) {
    if (device.size() >= scheme.size() &&
        strncasecmp(device.data(), scheme.data(), scheme.size()) == 0) {
      return medium;
    }
  }
  return Medium::kSerial;
}

std::optional<NetworkAddress> parse_network_address(std::string_view device) {
  NetworkAddress address = {.medium = medium_of(device)};
  const std::size_t scheme_end = device.find(kSchemeEnd);
  const bool has_scheme = scheme_end != std::string_view::npos && scheme_end < device.find('/');
  if (address.medium == Medium::kSerial && !has_scheme) {
    return std::nullopt;
  }
  if (address.medium == Medium::kSerial || scheme_end != device.find(':')) {
    reject_address(device, "is no known kind of address");
  }
  std::string_view rest = device.substr(scheme_end + kSchemeEnd.size());
  if (const std::size_t query = rest.find('?'); query != std::string_view::npos) {
    constexpr std::string_view kReplyPort = "?reply-port=";
    if (address.medium != Medium::kViscaIp || !rest.substr(query).starts_with(kReplyPort)) {
      reject_address(device, "has an unknown option; the only one is visca-ip's ?reply-port=PORT");
    }
    address.reply_port = parse_port_number(device, rest.substr(query + kReplyPort.size()));
    rest = rest.substr(0, query);
  }
  if (rest.ends_with('/')) {
    rest.remove_suffix(1);
  }
  address.host = take_host(device, rest);
  address.port = rest.empty() && address.medium == Medium::kViscaIp
                     ? visca_ip::kPort
                     : parse_port_number(device, rest.starts_with(':') ? rest.substr(1) : "");
  return address;
}

std::optional<std::string> find_address_mistake(std::string_view device) {
  try {
    parse_network_address(device);
  } catch (const std::invalid_argument& mistake) {
    return mistake.what();
  }
  return std::nullopt;
}

}  // namespace fcb
