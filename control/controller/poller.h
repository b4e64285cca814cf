// SPDX-License-Identifier: LGPL-2.1-or-later
// The inquiries that nobody waits for: the heartbeat, the per-frame data and all the rest.
#pragma once

#include <map>

#include "control/controller/controller_state.h"

namespace fcb {

class Poller {
 public:
  explicit Poller(ControllerState& shared) : shared_(shared) {}

  void set_interval(Duration interval);
  // After a connection or a wake-up.
  void restart(Time now);
  // Reads every property at once, and then slowly round and round while polling is on.
  void read_everything();

  // Sends an inquiry if one is due and the line is free. Returns when to call again. With
  // `power_only`, and in standby, nothing but the power state is asked.
  Time dispatch(Time now, bool power_only);
  // Sends the next inquiry for the per-frame data, if commands have kept it off the line for long.
  void break_in(Time now);
  // False if `ticket` is not the poller's.
  bool conclude(Ticket ticket, const Outcome& outcome, Time now);

 private:
  Time offer(const InquirySpec& inquiry, Time now);
  Time offer_from(Inquiries& inquiries, Time now);
  void begin_round(Time now);
  void refresh(Time now);
  void on_miss(const Outcome& outcome, Time now);

  ControllerState& shared_;
  Duration interval_ = {};
  Time heartbeat_at_;
  Time round_at_;
  Inquiries round_;
  Inquiries full_read_;
  Inquiries rotation_;
  Time refresh_at_;
  bool full_reads_turn_ = false;
  // An unanswered inquiry holds the next ones up, so the round is finished before another.
  bool full_read_yields_ = false;
  Ticket ticket_ = 0;
  const InquirySpec* asked_ = nullptr;
  bool asked_for_full_read_ = false;
  Time asked_at_;
  bool warned_of_stale_data_ = false;
  std::map<const InquirySpec*, int> misses_;
};

}  // namespace fcb
