// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/control/link/scripted_camera.h"

#include <algorithm>

namespace fcb::test {

ScriptedCamera::ScriptedCamera()
    : replies({{"09 00 02", "50 00 20 04 6F 01 23 02"},
               {"09 04 00", "50 02"},
               {"09 04 01", "50 03"},           // ICR
               {"09 04 06", "50 03"},           // Digital zoom
               {"09 04 35", "50 00"},           // White balance
               {"09 04 38", "50 02"},           // Focus mode
               {"09 04 39", "50 00"},           // Exposure mode
               {"09 04 43", "50 00 00 08 00"},  // Red gain
               {"09 04 44", "50 00 00 08 00"},  // Blue gain
               {"09 04 47", "50 00 00 00 00"},  // Zoom
               {"09 04 48", "50 01 00 00 00"},  // Focus
               {"09 04 4A", "50 00 00 00 06"},  // Shutter
               {"09 04 4B", "50 00 00 01 01"},  // Iris
               {"09 04 4C", "50 00 00 00 01"},  // Gain
               {"09 04 5A", "50 03"},           // Slow shutter
               {"09 04 5E", "50 03"},           // High sensitivity
               {"09 04 61", "50 03"},           // Mirror
               {"09 04 62", "50 03"},           // Freeze
               {"09 04 66", "50 03"},           // Flip
               {"09 04 24 53", "50 00 00"},
               {"09 04 24 5F", "50 00 00"},
               {"09 04 24 72", "50 01 05"}}) {}

void ScriptedCamera::receive(const Packet& packet, Time now) {
  if (host_baud_rate != baud_rate) {
    return;
  }
  const std::map<std::string, int> slow_shutters = {
      {"50 00 00 00 00", 1000}, {"50 00 00 00 01", 500}, {"50 00 00 00 02", 250}};
  const auto slow = slow_shutters.find(reply_to("09 04 4A"));
  const Duration cycle =
      slow != slow_shutters.end() ? std::chrono::milliseconds(slow->second) : period;
  // At the next vertical sync that no earlier packet has.
  const Time arrived = std::max(now + wire_time(packet.size(), baud_rate), busy_until_);
  busy_until_ = arrived + cycle - arrived.time_since_epoch() % cycle;

  const std::string text = to_hex(ByteSpan(packet).subspan(1, packet.size() - 2));
  if (packet[0] == 0x88 && !ignores_broadcasts) {
    send(text == "30 01" ? "88 30 02 FF" : to_hex(packet), busy_until_);
  } else if (packet[0] == 0x81 && packet[1] == 0x09) {
    if (const std::string reply = reply_to(text); !reply.empty()) {
      send("90 " + reply + " FF", busy_until_);
    }
  } else if (packet[0] == 0x81) {
    command(text, busy_until_);
  }
}

std::string ScriptedCamera::reply_to(const std::string& inquiry) const {
  const auto reply = replies.find(inquiry);
  return reply != replies.end() ? reply->second : ignores_unknown ? "" : "60 02";
}

void ScriptedCamera::command(const std::string& text, Time taken) {
  if (taken < refuses_commands_until) {
    send("90 61 41 FF", taken);
    return;
  }
  const std::size_t name = text.starts_with("01 04 24") ? 11 : 8;
  if (text.size() > name) {
    replies["09" + text.substr(2, name - 2)] = "50" + text.substr(name);
  }
  send("90 42 FF", taken);
  send("90 52 FF", taken);
}

void ScriptedCamera::send(const std::string& text, Time time) {
  const Packet packet = parse_hex(text).value_or(Packet());
  const Time start = std::max(time + delay, outgoing_.empty() ? Time() : outgoing_.back().first);
  outgoing_.emplace_back(start + wire_time(packet.size(), baud_rate), packet);
}

Packet ScriptedCamera::take(Time now) {
  for (; next_delivery() <= now; outgoing_.pop_front()) {
    const bool audible = host_baud_rate == baud_rate || delay > Duration::zero();
    if (audible) {  // A delay is on the host's side of the UART.
      held_.insert(held_.end(), outgoing_.front().second.begin(), outgoing_.front().second.end());
    }
  }
  const auto whole_lots = held_.end() - static_cast<std::ptrdiff_t>(held_.size() % lot);
  Packet bytes(held_.begin(), whole_lots);
  held_.erase(held_.begin(), whole_lots);
  return bytes;
}

}  // namespace fcb::test
