// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/handshake.h"

#include <utility>

namespace fcb {

Handshake::Handshake(int address, std::vector<int> baud_rates)
    : address_(address), baud_rates_(std::move(baud_rates)) {}

Request Handshake::request() const {
  if (step_ == Step::kVersion) {
    return {
        .packet = visca::version_inquiry(address_), .reply_sizes = {10}, .may_go_unanswered = true};
  }
  return {.packet = step_ == Step::kClear ? visca::interface_clear() : visca::address_set(),
          .reply_timeout = std::chrono::milliseconds(70),
          .may_go_unanswered = true};
}

// Address set goes twice, because bytes sent at a wrong rate leave junk in the camera that spoils
// the next packet. The version is asked for in any case: some clones ignore broadcasts.
std::optional<visca::Version> Handshake::conclude(const Outcome& outcome) {
  switch (step_) {
    case Step::kAddress:
      step_ = outcome.done() ? Step::kClear : Step::kAddressAgain;
      break;
    case Step::kAddressAgain:
      step_ = outcome.done() ? Step::kClear : Step::kVersion;
      version_attempts_ = 1;
      break;
    case Step::kClear:
      step_ = Step::kVersion;
      version_attempts_ = 3;
      break;
    case Step::kVersion:
      if (outcome.done()) {
        return visca::parse_version(outcome.reply);
      }
      if (--version_attempts_ == 0) {
        step_ = Step::kAddress;
        ++tries_;
      }
      break;
  }
  return std::nullopt;
}

}  // namespace fcb
