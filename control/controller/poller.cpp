// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/poller.h"

#include <algorithm>

#include "control/settings/setting.h"

namespace fcb {
namespace {

// Short enough that a camera which restarted without a word is back under control in two seconds.
constexpr Duration kHeartbeat = std::chrono::milliseconds(400);
constexpr Duration kStarvation = std::chrono::milliseconds(150);
constexpr Duration kRefreshInterval = std::chrono::milliseconds(400);
constexpr int kSurveyAttempts = 3;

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
  survey_.clear();
  rotation_.clear();
}

void Poller::survey() {
  std::vector<Id> all;
  for (const Setting& property : properties()) {
    if (context_.known.model().can_read(property.id)) {
      all.push_back(property.id);
    }
  }
  const auto inquiries = inquiries_for(context_.known.model(), all, context_.blocks);
  survey_.assign(inquiries.begin(), inquiries.end());
  rotation_ = survey_;
  misses_.clear();
}

void Poller::refresh(Time now) {
  if (!survey_.empty()) {
    refresh_at_ = now + kRefreshInterval;
  } else if (refresh_at_ <= now && !rotation_.empty()) {
    survey_.push_back(rotation_.front());
    std::rotate(rotation_.begin(), rotation_.begin() + 1, rotation_.end());
    refresh_at_ = now + kRefreshInterval;
  }
}

void Poller::begin_round(Time now) {
  const auto inquiries =
      frame_inquiries(context_.known.model(), context_.known.state(), context_.blocks);
  round_.assign(inquiries.begin(), inquiries.end());
  round_at_ = now + interval_;
}

Time Poller::dispatch(Time now, bool power_only) {
  const InquirySpec* power = context_.known.model().inquiry(Id::kPower);
  if (power == nullptr) {
    return kNever;
  }
  Time wake = heartbeat_at_ <= now ? offer(*power, now) : heartbeat_at_;
  if (wake <= now) {
    heartbeat_at_ = now + kHeartbeat;
    return kNever;
  }
  // After a refused inquiry the heartbeat comes first: the camera may be in standby.
  if (power_only || context_.known.in_standby() || heartbeat_at_ == Time()) {
    return wake;
  }
  if (interval_ > Duration::zero() && round_.empty()) {
    refresh(now);
    if (round_at_ <= now) {
      begin_round(now);
    }
    wake = std::min(wake, round_at_);
  }
  for (Inquiries* inquiries : {surveys_turn_ ? &survey_ : &round_, &round_, &survey_}) {
    const Time at = offer_from(*inquiries, now);
    if (at <= now) {
      asked_for_survey_ = inquiries == &survey_;
      surveys_turn_ = !asked_for_survey_;
      return kNever;
    }
    wake = std::min(wake, at);
  }
  return wake;
}

// Sends the inquiry if the line is free for it, and returns when that is.
Time Poller::offer(const InquirySpec& inquiry, Time now) {
  Request request = context_.request_for(inquiry);
  const Time at = context_.link.ready_at(request);
  if (at <= now) {
    ticket_ = context_.link.send(std::move(request), now);
    asked_ = &inquiry;
    asked_at_ = now;
    asked_for_survey_ = false;
  }
  return at;
}

Time Poller::offer_from(Inquiries& inquiries, Time now) {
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
  const BlockUse blocks = context_.blocks;
  if (context_.absorb(*asked_, outcome, asked_at_)) {
    misses_.erase(asked_);
    return true;
  }
  if (context_.blocks != blocks) {
    round_.clear();
    round_at_ = now;
    if (asked_for_survey_ || !survey_.empty()) {
      survey();
    }
    return true;
  }
  if (outcome.refused_with(visca::Error::kNotExecutable) && asked_->id != Id::kPower) {
    heartbeat_at_ = {};
  }
  if (!asked_for_survey_) {
    return true;
  }
  if (outcome.refused_with(visca::Error::kSyntax) || ++misses_[asked_] >= kSurveyAttempts) {
    std::erase(rotation_, asked_);
  } else {
    survey_.push_back(asked_);
  }
  return true;
}

void Poller::break_in(Time now) {
  const Time due = round_.empty() ? std::max(asked_at_, round_at_) : asked_at_;
  if (interval_ == Duration::zero() || now < due + kStarvation || context_.known.in_standby()) {
    return;
  }
  if (round_.empty()) {
    begin_round(now);
  }
  offer_from(round_, now);
}

}  // namespace fcb
