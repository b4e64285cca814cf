// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <string>

#include "control/models/model.h"
#include "control/protocol/timing.h"
#include "control/session/link.h"

namespace fcb {

inline constexpr std::chrono::milliseconds kLongestReplyTimeout{10000};

struct LinkOptions {
  std::string device;
  int baud_rate = 0;  // 0 probes; under Pelco-D it means 9600.
  int address = 1;
  Protocol protocol = Protocol::kVisca;
  const Model* model = nullptr;  // Null detects it.
  // How often the per-frame data is read. Zero: never.
  Duration poll_interval = {};
  // The wait for a reply. Zero adapts it to the camera and the link.
  Duration reply_timeout = {};
  // For boards that pass replies on only in lots of 32 bytes.
  bool pad_replies = false;
  // Whether every property is read, in the background, after each connection.
  bool read_everything = false;
  // Whether control goes on after its settings have been sent, and can apply them later.
  bool stays = false;
  // False leaves a running lens motor running when control stops.
  bool stop_lens_at_end = true;
};

// What is wrong with the address or the baud rate, if anything.
std::optional<std::string> find_mistake(const LinkOptions& options);

}  // namespace fcb
