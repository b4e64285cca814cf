// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds a camera: address set, interface clear and version inquiry, at one baud rate after another.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "control/session/request.h"
#include "control/session/search_plan.h"

namespace fcb {

struct SearchFailure {
  enum class Kind {
    kSilent,
    kBeyondChain,  // Fewer cameras answer than the address needs.
    kNoVersion,    // The camera answers, but does not say what it is.
  };

  Kind kind = Kind::kSilent;
  int chain_length = 0;
};

// A fast camera answers each packet of an attempt in time. Any other reply may belong to an earlier
// attempt, at another rate, and proves only that a camera is there. Each rate that it may have come
// from then gets a patient attempt, which begins with a power inquiry: no other attempt sends that.
class Handshake {
 public:
  struct Options {
    int address = 1;
    std::vector<int> baud_rates;
    Duration fixed_timeout = {};
    bool first = true;  // No camera has been found yet.
    bool version_optional = false;
    bool padded = false;
  };
  enum class Progress { kGoOn, kNewAttempt, kFound };

  explicit Handshake(Options options);

  int baud_rate() const { return attempt_.baud_rate; }
  // What to send next, at baud_rate().
  Request request() const;
  // Takes the outcome of request().
  Progress conclude(const Outcome& outcome, Time now);
  // Takes a packet that answered no request. A new attempt drops the open request.
  Progress overhear(const Packet& packet, Time now);

  // Once found: nothing if the camera did not tell.
  const std::optional<visca::Version>& version() const { return version_; }
  // Set once the search has had a fair chance. It goes on regardless.
  const std::optional<SearchFailure>& failure() const { return failure_; }
  bool is_promising() const { return first_heard_at_ && !failure_; }

 private:
  enum class Step { kAddress, kAddressAgain, kProbe, kClear, kVersion };
  // What the present attempt has shown.
  struct Evidence {
    bool heard = false;
    bool addressed = false;
    bool cleared = false;
    bool probed = false;
    bool version_answered = false;
    bool starting = false;
    int version_attempts = 0;
  };

  void hear(const Packet& packet, Time now);
  Progress conclude_version(const Outcome& outcome, Time now);
  Progress end_attempt(Time now);
  void follow_up(Time now);
  void judge(Time now);
  void begin_attempt();

  Options options_;
  std::deque<Attempt> planned_;
  std::deque<Attempt> follow_ups_;
  std::size_t rounds_ = 0;
  Attempt attempt_;
  bool following_up_ = false;
  Step step_ = Step::kAddress;
  Evidence evidence_;
  std::map<int, Time> left_at_;  // By baud rate.
  std::optional<Time> first_heard_at_;
  bool ever_probed_ = false;
  int chain_length_ = 0;
  int versions_withheld_ = 0;
  std::optional<visca::Version> version_;
  std::optional<SearchFailure> failure_;
};

}  // namespace fcb
