// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/link_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "control/protocol/pelco_d.h"
#include "control/transport/device_address.h"

namespace fcb {

std::optional<std::string> find_mistake(const LinkOptions& options) {
  if (std::optional<std::string> mistake = find_address_mistake(options.device)) {
    return mistake;
  }
  if (medium_of(options.device) == Medium::kViscaIp &&
      (options.address != 1 || options.protocol != Protocol::kVisca)) {
    return "visca-ip:// carries only VISCA, to address 1. For another address or protocol, use "
           "tcp:// or udp://.";
  }
  const bool pelco = options.protocol == Protocol::kPelcoD;
  const int most = pelco ? pelco_d::kMaxAddress : visca::kMaxAddress;
  if (options.address < 1 || options.address > most) {
    return fmt::format("A {} address is 1 to {}, not {}.", pelco ? "Pelco-D" : "VISCA", most,
                       options.address);
  }
  if (options.reply_timeout < Duration::zero() || options.reply_timeout > kLongestReplyTimeout) {
    return fmt::format("The reply time-out is 1 to {} ms, or 0 to adapt.",
                       kLongestReplyTimeout.count());
  }
  constexpr std::array kRates = {2400, 4800, 9600, 19200, 38400, 57600, 115200};
  if (options.baud_rate != 0 && std::count(kRates.begin(), kRates.end(), options.baud_rate) == 0) {
    return fmt::format("The baud rate is one of {}, or 0 to probe, not {}.",
                       fmt::join(kRates, ", "), options.baud_rate);
  }
  return std::nullopt;
}

}  // namespace fcb
