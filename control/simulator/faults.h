// SPDX-License-Identifier: LGPL-2.1-or-later
// The misbehaviour of real links, at seeded random.
#pragma once

#include <array>
#include <cstdint>
#include <random>
#include <string_view>

#include "control/protocol/timing.h"

namespace fcb::sim {

enum class Fault : std::uint8_t {
  kLostCommand,      // A packet never reaches the camera.
  kCrowdedCommand,   // The same, but only while the camera is busy with the packet before it.
  kBufferFull,       // A command is refused although a socket is free.
  kThirdSocket,      // A command gets socket 3.
  kLateCompletion,   // A command takes up to 300 ms, in which inquiries give the old value.
  kLostAck,          // A completion comes without its ACK.
  kLostReply,        // Any packet from the camera is lost.
  kCutReply,         // It loses its end.
  kLateReply,        // It is held up, with those behind it, for up to a second.
  kJunk,             // Stray bytes come before it.
  kStrayCompletion,  // A completion for an empty socket comes before a reply.
  kWrongAddress,     // An ACK carries another camera's address.
  kNetworkChange,    // y0 38 FF comes before a reply, for no reason.
  kNeedsAddress,     // After power-up or a network change, the camera is deaf until addressed.
  kQuietStart,       // Power-up is not announced.
  kStandbyPolling,   // Polling in standby makes the camera miss the next power-on.
  kNeedsPowerCycle,  // A camera reset does not bring the registers into effect.
  // How some cameras and links always behave.
  kDelay,         // Every reply is held up. Its number is seconds, not a chance.
  kShutterPaced,  // The camera takes one packet in each shutter period.
  kLotsOf32,      // Replies are passed on only in lots of 32 bytes.
  kSlowStart,     // For eight seconds from power-up, commands are refused.
  kSilentBlocks,  // Block inquiries go unanswered.
  kShortBlocks,   // Their replies lack a byte.
  kNoVersion,     // The version inquiry goes unanswered.
};

// The faults that "all" stands for.
inline constexpr std::size_t kMishapCount = static_cast<std::size_t>(Fault::kDelay);

inline constexpr std::array<std::string_view, 24> kFaultNames = {
    "lost-command",     "crowded-command",   "buffer-full",    "third-socket",  "late-completion",
    "lost-ack",         "lost-reply",        "cut-reply",      "late-reply",    "junk",
    "stray-completion", "wrong-address",     "network-change", "needs-address", "quiet-start",
    "standby-polling",  "needs-power-cycle", "delay",          "shutter-paced", "lots-of-32",
    "slow-start",       "silent-blocks",     "short-blocks",   "no-version",
};

// Each fault's chance, from 0 to 1, at each opportunity.
class FaultRates {
 public:
  // Reads "lost-reply=0.05,junk". A bare name means 1, and "all" names each mishap. Throws
  // std::invalid_argument.
  static FaultRates parse(std::string_view text);

  double& operator[](Fault fault) { return rates_.at(static_cast<std::size_t>(fault)); }

 private:
  std::array<double, kFaultNames.size()> rates_{};
};

// Uses no std distribution, so that a seed means the same with every standard library.
class FaultDice {
 public:
  FaultDice(const FaultRates& rates, std::uint32_t seed) : rates_(rates), random_(seed) {}

  void set_rates(const FaultRates& rates) { rates_ = rates; }

  bool strikes(Fault fault);
  // For what holds all the time or not at all.
  bool has(Fault fault) { return rates_[fault] > 0; }
  Duration delay();
  // From `low` to `high`, both included.
  int between(int low, int high);
  Duration milliseconds(int low, int high) { return std::chrono::milliseconds(between(low, high)); }

  std::uint64_t strike_count() const { return strike_count_; }

 private:
  FaultRates rates_;
  std::mt19937 random_;
  std::uint64_t strike_count_ = 0;
};

}  // namespace fcb::sim
