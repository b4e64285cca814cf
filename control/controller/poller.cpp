// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/poller.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "control/settings/setting.h"

namespace fcb {
namespace {

// Short enough that a camera which restarted without a word is back under control in two seconds.
constexpr Duration kHeartbeat = std::chrono::milliseconds(400);
constexpr Duration kStarvation = std::chrono::milliseconds(150);
constexpr Duration kRefreshInterval = std::chrono::milliseconds(400);
// On a slow link, the heartbeat leaves this many round trips to the other inquiries.
constexpr int kRoundTripsBetweenHeartbeats = 3;
constexpr int kFullReadAttempts = 3;

}  // namespace

void Poller::set_interval(Duration interval) {
  interval_ = interval;
  round_at_ = {};
}

void Poller::restart(Time now) {
  heartbeat_at_ = now + kHeartbeat;
  round_at_ = now;
  asked_at_ = now;
  round_.clear();
  full_read_.clear();
  rotation_.clear();
}

void Poller::read_everything() {
  std::vector<Id> all;
  for (const Setting& property : properties()) {
    if (shared_.known.model().can_read(property.id)) {
      all.push_back(property.id);
    }
  }
  full_read_ = shared_.inquiries.plan(all);
  rotation_ = full_read_;
  misses_.clear();
}

void Poller::refresh(Time now) {
  if (!full_read_.empty()) {
    refresh_at_ = now + kRefreshInterval;
  } else if (refresh_at_ <= now && !rotation_.empty()) {
    full_read_.push_back(rotation_.front());
    std::rotate(rotation_.begin(), rotation_.begin() + 1, rotation_.end());
    refresh_at_ = now + kRefreshInterval;
  }
}

void Poller::begin_round(Time now) {
  round_ = shared_.inquiries.plan_frame(now);
  round_at_ = now + interval_;
}

Time Poller::dispatch(Time now, bool power_only) {
  const InquirySpec* power = shared_.known.model().inquiry(Id::kPower);
  if (power == nullptr) {
    return kNever;
  }
  Time wake = heartbeat_at_ <= now ? offer(*power, now) : heartbeat_at_;
  if (wake <= now) {
    heartbeat_at_ = now + kHeartbeat;
    return kNever;
  }
  // After a refused inquiry the heartbeat comes first: the camera may be in standby.
  if (power_only || shared_.known.in_standby() || heartbeat_at_ == Time()) {
    return wake;
  }
  if (interval_ > Duration::zero() && round_.empty()) {
    refresh(now);
    if (round_at_ <= now) {
      begin_round(now);
    }
    wake = std::min(wake, round_at_);
  }
  for (Inquiries* inquiries : {full_reads_turn_ ? &full_read_ : &round_, &round_, &full_read_}) {
    const bool yields = inquiries == &full_read_ && full_read_yields_ && !round_.empty();
    const Time at = yields ? kNever : offer_from(*inquiries, now);
    if (at <= now) {
      full_read_yields_ = full_read_yields_ && !round_.empty();
      asked_for_full_read_ = inquiries == &full_read_;
      full_reads_turn_ = !asked_for_full_read_;
      return kNever;
    }
    wake = std::min(wake, at);
  }
  return wake;
}

// Sends the inquiry if the line is free for it, and returns when that is.
Time Poller::offer(const InquirySpec& inquiry, Time now) {
  Request request = shared_.request_for(inquiry);
  const Time at = shared_.link.ready_at(request);
  if (at <= now) {
    ticket_ = shared_.link.send(std::move(request), now);
    asked_ = &inquiry;
    asked_at_ = now;
    asked_for_full_read_ = false;
  }
  return at;
}

Time Poller::offer_from(Inquiries& inquiries, Time now) {
  shared_.inquiries.skip_unanswerable(inquiries);
  if (inquiries.empty()) {
    return kNever;
  }
  const Time at = offer(*inquiries.front(), now);
  if (at <= now) {
    inquiries.pop_front();
  }
  return at;
}

bool Poller::conclude(Ticket ticket, const Outcome& outcome, Time now) {
  if (ticket != ticket_) {
    return false;
  }
  if (!shared_.learn_reply(*asked_, outcome, asked_at_)) {
    on_miss(outcome, now);
    return true;
  }
  misses_.erase(asked_);
  if (asked_->id == Id::kPower) {
    heartbeat_at_ = std::max(heartbeat_at_, now + kRoundTripsBetweenHeartbeats * (now - asked_at_));
  }
  return true;
}

void Poller::on_miss(const Outcome& outcome, Time now) {
  if (outcome.refused_with(visca::Error::kNotExecutable) && asked_->id != Id::kPower) {
    heartbeat_at_ = {};
  }
  if (asked_for_full_read_) {
    full_read_yields_ = outcome.status == Outcome::Status::kUnanswered;
  } else if (asked_->is_block()) {
    round_.clear();  // The next one may do without blocks.
    round_at_ = now;
  }
  if (const Id stale = shared_.inquiries.stale_frame_property();
      stale != Id::kNone && interval_ > Duration::zero() &&
      !std::exchange(warned_of_stale_data_, true)) {
    shared_.warn(fmt::format(
        "The per-frame data cannot be kept fresh: the camera does not answer the inquiry for {} as "
        "the {} model should. Check the model property.",
        setting(stale).name, shared_.known.model().name()));
  }
  if (shared_.inquiries.has_given_up(*asked_)) {
    if (std::count(rotation_.begin(), rotation_.end(), asked_) > 0) {
      read_everything();
    }
  } else if (!asked_for_full_read_) {
    return;
  } else if (outcome.refused_with(visca::Error::kSyntax) ||
             ++misses_[asked_] >= kFullReadAttempts) {
    std::erase(rotation_, asked_);
  } else {
    full_read_.push_back(asked_);
  }
}

void Poller::break_in(Time now) {
  const Time due = round_.empty() ? std::max(asked_at_, round_at_) : asked_at_;
  if (interval_ == Duration::zero() || now < due + kStarvation || shared_.known.in_standby()) {
    return;
  }
  if (round_.empty()) {
    begin_round(now);
  }
  offer_from(round_, now);
}

}  // namespace fcb
