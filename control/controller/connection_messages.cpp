// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/connection_messages.h"

#include <fmt/format.h>

#include "control/transport/port.h"

namespace fcb {

std::string describe_search_failure(const LinkOptions& options, const Link& link) {
  const SearchFailure& failure = link.search_failure();
  if (failure.kind == SearchFailure::Kind::kNoVersion) {
    return fmt::format(
        "A camera on {} replies, but not to the version inquiry, so its model is not known. Name "
        "its model, or generic for the commands that all cameras share.",
        options.device);
  }
  const std::string nobody =
      fmt::format("No camera answers on {} at address {}", options.device, options.address);
  if (failure.kind == SearchFailure::Kind::kBeyondChain) {
    return failure.chain_length == 1
               ? nobody +
                     ": the chain has only 1 camera. A directly wired camera is always "
                     "number 1, so set the address to 1."
               : fmt::format("{0}: the chain has only {1} cameras. Set the address to 1 to {1}.",
                             nobody, failure.chain_length);
  }
  const std::string haste = options.reply_timeout != Duration::zero()
                                ? " A slow camera needs a longer reply-timeout, or 0."
                                : "";
  if (!link.sets_baud_rate()) {
    return fmt::format("{}. {}{}", nobody, no_answer_advice(options.device), haste);
  }
  return fmt::format(
      "{} ({} baud). Check its power, that TxD and RxD are crossed, the signal level (FCB cameras "
      "use 3.3 V or 5 V logic, not RS-232), and the address and baud rate.{}{}",
      nobody, fmt::join(link.baud_rates(), ", "),
      options.pad_replies ? "" : " A board that holds replies back needs pad-replies.", haste);
}

std::string padding_warning(const LinkOptions& options) {
  return fmt::format(
      "{} passes replies on only in lots of 32 bytes, so each request is now followed by padding. "
      "Set pad-replies to connect sooner.",
      options.device);
}

bool is_timeout_too_short(const LinkOptions& options, const Link& link) {
  constexpr std::uint64_t kLeastLateReplies = 4;
  const SessionStats stats = link.stats();
  return options.reply_timeout != Duration::zero() && stats.stray_replies >= kLeastLateReplies &&
         stats.stray_replies * 2 > stats.packets_received;
}

std::string haste_warning(const LinkOptions& options) {
  return fmt::format(
      "Most replies on {} come too late for reply-timeout={}. Raise it, or set 0 to adapt.",
      options.device, options.reply_timeout / std::chrono::milliseconds(1));
}

}  // namespace fcb
