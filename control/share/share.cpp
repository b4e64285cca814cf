// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/share/share.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "control/transport/device_address.h"

namespace fcb {
namespace {

// Each round reads a bounded amount, so this bounds the processor time that a flood can take.
constexpr Duration kShortestRound = std::chrono::milliseconds(2);
constexpr Duration kListenRetry = std::chrono::seconds(1);
constexpr Duration kRefusalNoteGap = std::chrono::seconds(1);

}  // namespace

std::optional<std::string> find_mistake(const ShareOptions& options, const LinkOptions& link) {
  if (link.protocol != Protocol::kVisca) {
    return "Only a VISCA camera can be shared: Pelco-D has no replies to pass on.";
  }
  if (options.where == link.device) {
    return fmt::format("{} is the camera's own device. Share it at another path or address.",
                       options.where);
  }
  return find_address_mistake(options.where);
}

Share::Share(Camera& camera, ShareOptions options)
    : camera_(camera),
      options_(std::move(options)),
      listener_(listen_on(options_.where)),
      thread_([this] { run(); }) {}

Share::~Share() {
  stopping_ = true;
  stop_.signal();
  thread_.join();
}

JobId Share::relay(GuestId guest, Payload payload) {
  return camera_.relay(guest, std::move(payload));
}

const Model* Share::model() const {
  return camera_.connection().value_or(Connected()).model;
}

// A guest that connects over and over must not fill a log.
void Share::note_refusal(const std::string& reason) {
  if (const Time now = Clock::now(); now >= next_refusal_note_at_) {
    next_refusal_note_at_ = now + kRefusalNoteGap;
    warn(reason);
  }
}

void Share::run() {
  while (!stopping_) {
    try {
      if (!listener_) {
        listener_ = listen_on(options_.where);
      }
      serve();
    } catch (const std::exception& error) {
      warn(fmt::format("Sharing on {} starts anew: {}", options_.where, error.what()));
    }
    guests_.clear();
    listener_.reset();
    wait_for_events(stop_.descriptor(), POLLIN, Clock::now() + kListenRetry);
  }
}

void Share::serve() {
  while (!stopping_) {
    const Time now = Clock::now();
    const Time deadline = exchange(now);
    std::this_thread::sleep_until(now + kShortestRound);
    listener_->wait({stop_.descriptor(), camera_.guest_descriptor()}, deadline);
  }
}

// Returns the next deadline.
Time Share::exchange(Time now) {
  GuestHost& host = *this;
  for (const PeerInput& input : listener_->receive(now)) {
    const PeerId peer = input.from.peer;
    // Guests that have left stay for a moment, and a listener does not count them all.
    if (guests_.contains(peer) || guests_.size() < 2 * kMostPeers) {
      guests_.try_emplace(peer, host, peer, options_.eeprom).first->second.receive(input, now);
    } else if (input.ended) {
      listener_->close(peer);
    }
  }
  const std::vector<GuestReply> replies = camera_.take_guest_replies();
  Time deadline = kNever;
  for (auto entry = guests_.begin(); entry != guests_.end();) {
    auto& [peer, guest] = *entry;
    for (const GuestReply& reply : replies) {
      guest.on_reply(reply);
    }
    guest.advance(now);
    for (const auto& [addressee, packet] : guest.take_output()) {
      listener_->send(addressee, packet);
    }
    if (guest.is_over(now)) {
      listener_->close(peer);
      entry = guests_.erase(entry);
    } else {
      deadline = std::min(deadline, guest.next_deadline());
      ++entry;
    }
  }
  return deadline;
}

void Share::warn(const std::string& message) const {
  if (options_.on_warning) {
    options_.on_warning(message);
  }
}

}  // namespace fcb
