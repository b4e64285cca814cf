// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/session/handshake.h"

#include <algorithm>
#include <utility>

#include "control/session/reply_timer.h"

namespace fcb {
namespace {

constexpr Duration kBroadcastWait = std::chrono::milliseconds(70);
constexpr int kPatientVersionAttempts = 3;
constexpr int kWithheldVersionsForVerdict = 2;
// Time enough for a camera to start.
constexpr Duration kLongestPromise = std::chrono::seconds(13);

}  // namespace

Handshake::Handshake(Options options) : options_(std::move(options)) {
  if (options_.first) {
    const std::vector<Attempt> round = first_round(options_.baud_rates);
    planned_.assign(round.begin(), round.end());
  }
  begin_attempt();
}

void Handshake::begin_attempt() {
  following_up_ = !follow_ups_.empty();
  if (!following_up_ && planned_.empty()) {
    const std::vector<Attempt> round = later_round(options_.baud_rates, rounds_++);
    planned_.assign(round.begin(), round.end());
  }
  std::deque<Attempt>& attempts = following_up_ ? follow_ups_ : planned_;
  attempt_ = attempts.front();
  attempts.pop_front();
  if (options_.padded) {
    attempt_.patient = true;  // The padding is its address set.
    attempt_.wait = std::max(attempt_.wait, 2 * ReplyTimer::kShortestTimeout);
  }
  if (options_.fixed_timeout != Duration::zero() && attempt_.wait > ReplyTimer::kShortestTimeout) {
    attempt_.wait = options_.fixed_timeout;
  }
  step_ = attempt_.patient ? Step::kProbe : Step::kAddress;
  evidence_ = {};
}

Request Handshake::request() const {
  Request request;
  if (step_ == Step::kProbe) {
    request = power_request(options_.address);
    request.reply_timeout = attempt_.wait;
  } else if (step_ != Step::kVersion) {
    request.packet = step_ == Step::kClear ? visca::interface_clear() : visca::address_set();
    request.reply_timeout = attempt_.patient ? std::nullopt : std::optional(kBroadcastWait);
  } else {
    request = version_request(options_.address);
    request.reply_timeout = attempt_.patient ? std::nullopt : std::optional(attempt_.wait);
    // A camera may ignore both the broadcasts and the version inquiry, but tell its zoom.
    if (!attempt_.patient && !evidence_.addressed && attempt_.wait > ReplyTimer::kShortestTimeout) {
      request.packet = {request.packet.front(), 0x09, 0x04, 0x47, visca::kTerminator};
      request.reply_sizes = {7};
    }
  }
  request.may_go_unanswered = true;
  return request;
}

void Handshake::hear(const Packet& packet, Time now) {
  evidence_.heard = true;
  first_heard_at_ = first_heard_at_.value_or(now);
  const std::optional<visca::Reply> reply = visca::classify(packet);
  if (reply && reply->kind == visca::ReplyKind::kAddressSet) {
    chain_length_ = packet[2] - 1;
  }
  evidence_.cleared =
      evidence_.cleared || (evidence_.addressed && packet == visca::interface_clear());
}

Handshake::Progress Handshake::overhear(const Packet& packet, Time now) {
  const std::optional<visca::Reply> reply = visca::classify(packet);
  if (!reply || reply->kind == visca::ReplyKind::kEvent ||
      reply->kind == visca::ReplyKind::kCompletion) {
    return Progress::kGoOn;
  }
  hear(packet, now);
  return attempt_.patient || evidence_.addressed ? Progress::kGoOn : end_attempt(now);
}

// Address set goes twice, because bytes sent at a wrong rate leave junk in the camera that spoils
// the next packet. The version is asked for in any case: some clones ignore broadcasts.
Handshake::Progress Handshake::conclude(const Outcome& outcome, Time now) {
  if (!outcome.reply.empty()) {
    hear(outcome.reply, now);
  }
  switch (step_) {
    case Step::kAddress:
    case Step::kAddressAgain:
      evidence_.addressed = outcome.done();
      step_ = outcome.done()            ? Step::kClear
              : step_ == Step::kAddress ? Step::kAddressAgain
                                        : Step::kVersion;
      break;
    case Step::kProbe:
      if (outcome.reply.empty()) {
        return end_attempt(now);
      }
      evidence_.probed = ever_probed_ = true;
      step_ = Step::kClear;
      break;
    case Step::kClear:
      step_ = Step::kVersion;
      break;
    case Step::kVersion:
      return conclude_version(outcome, now);
  }
  return Progress::kGoOn;
}

Handshake::Progress Handshake::conclude_version(const Outcome& outcome, Time now) {
  evidence_.version_answered = outcome.done();
  if (outcome.done() && (evidence_.cleared || evidence_.probed)) {
    version_ = visca::parse_version(outcome.reply);
    return Progress::kFound;
  }
  if (!attempt_.patient) {
    return end_attempt(now);
  }
  evidence_.starting = evidence_.starting || outcome.refused_with(visca::Error::kNotExecutable);
  if (++evidence_.version_attempts < kPatientVersionAttempts) {
    return Progress::kGoOn;
  }
  const bool still_starting = evidence_.starting && now < *first_heard_at_ + kLongestPromise;
  if (options_.version_optional && !still_starting) {
    return Progress::kFound;
  }
  versions_withheld_ += still_starting ? 0 : 1;
  return end_attempt(now);
}

Handshake::Progress Handshake::end_attempt(Time now) {
  follow_up(now);
  judge(now);
  left_at_[attempt_.baud_rate] = now;
  begin_attempt();
  return Progress::kNewAttempt;
}

void Handshake::follow_up(Time now) {
  const auto patient = [](int rate) { return Attempt{rate, ReplyTimer::kPatientTimeout, true}; };
  if (evidence_.probed) {
    follow_ups_ = {{attempt_.baud_rate, ReplyTimer::kShortestTimeout}};
    return;
  }
  if (!evidence_.heard || (attempt_.patient && following_up_)) {
    return;
  }
  follow_ups_.clear();
  for (const int rate : options_.baud_rates) {
    const auto left = left_at_.find(rate);
    if (rate != attempt_.baud_rate && !evidence_.cleared && left != left_at_.end() &&
        now < left->second + ReplyTimer::kPatientTimeout) {
      follow_ups_.push_back(patient(rate));
    }
  }
  // An answer in time most likely came at the present rate, and a stray one at an earlier.
  const bool likeliest = evidence_.version_answered || attempt_.patient ||
                         attempt_.baud_rate == options_.baud_rates.front();
  follow_ups_.insert(likeliest ? follow_ups_.begin() : follow_ups_.end(),
                     patient(attempt_.baud_rate));
}

void Handshake::judge(Time now) {
  if (failure_) {
    return;
  }
  if (versions_withheld_ >= kWithheldVersionsForVerdict) {
    failure_ = {SearchFailure::Kind::kNoVersion};
  } else if (attempt_.patient && !evidence_.probed && follow_ups_.empty() && chain_length_ > 0 &&
             options_.address > chain_length_) {
    failure_ = {SearchFailure::Kind::kBeyondChain, chain_length_};
  } else if (first_heard_at_ ? now >= *first_heard_at_ + kLongestPromise && !evidence_.probed
                             : planned_.empty()) {
    failure_ = {ever_probed_ && !options_.version_optional ? SearchFailure::Kind::kNoVersion
                                                           : SearchFailure::Kind::kSilent};
  }
}

}  // namespace fcb
