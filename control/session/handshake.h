// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds a camera: address set, interface clear and version inquiry, at one baud rate after another.
#pragma once

#include <optional>
#include <vector>

#include "control/session/request.h"

namespace fcb {

class Handshake {
 public:
  // Tries `baud_rates` in order, round and round.
  Handshake(int address, std::vector<int> baud_rates);

  int baud_rate() const { return baud_rates_[tries_ % baud_rates_.size()]; }
  // What to send next, at baud_rate().
  Request request() const;
  // Takes the outcome of request(). Gives the camera's version when it has been found.
  std::optional<visca::Version> conclude(const Outcome& outcome);

  // How many times a baud rate was tried in vain.
  std::size_t tries() const { return tries_; }

 private:
  enum class Step { kAddress, kAddressAgain, kClear, kVersion };

  int address_;
  std::vector<int> baud_rates_;
  std::size_t tries_ = 0;
  Step step_ = Step::kAddress;
  int version_attempts_ = 0;
};

}  // namespace fcb
