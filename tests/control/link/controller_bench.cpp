// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/control/link/controller_bench.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "control/settings/value_text.h"
#include "control/simulator/order_syntax.h"

namespace fcb::test {
namespace {

std::string as_text(std::string_view property, const std::optional<Value>& value) {
  return value ? format_value(*find_property(property), *value) : "?";
}

}  // namespace

Packet hex(std::string_view text) {
  return parse_hex(text).value_or(Packet());
}

Bench::Bench(const Setup& setup)
    : camera(*find_model(setup.model), setup.camera, now), script_(setup.script) {
  controller.start(setup.link, now);
}

void Bench::set(std::string_view assignments) {
  for (const std::string_view text : sim::split_words(assignments, " ")) {
    const PropertyValue assignment = sim::parse_assignment(text);
    controller.set(assignment.id, assignment.value, now);
  }
}

JobId Bench::perform(Id action, std::vector<Value> arguments) {
  return controller.perform(action, std::move(arguments), now);
}

JobId Bench::relay(GuestId guest, std::string_view packet) {
  const Packet bytes = hex(packet);
  return controller.relay(guest, Payload(bytes.begin() + 1, bytes.end() - 1), now);
}

void Bench::run_for(Duration time) {
  run_until([] { return false; }, time);
}

bool Bench::run_until(const std::function<bool()>& done, Duration limit) {
  const Time end = now + limit;
  int steps_at_this_time = 0;
  for (step(); !done(); step()) {
    if (now == end) {
      return false;
    }
    const Time next = std::clamp(next_deadline(), now, end);
    steps_at_this_time = next == now ? steps_at_this_time + 1 : 0;
    if (steps_at_this_time > 100) {
      throw std::logic_error("The controller spins.\n" + log());
    }
    now = next;
  }
  return true;
}

bool Bench::settle(Duration limit) {
  return run_until([&] { return controller.connection() && controller.idle(); }, limit);
}

Time Bench::next_deadline() const {
  return std::min({controller.next_deadline(), camera.next_deadline(),
                   script_ != nullptr ? script_->next_delivery() : kNever,
                   injections_.empty() ? kNever : injections_.begin()->first,
                   port_open_ ? kNever : reopen_at_});
}

// As Camera does: a port that has gone is tried again four times a second.
void Bench::follow_adapter() {
  const bool unplugged = std::exchange(unplugs_, camera.unplug_count()) != camera.unplug_count();
  if (port_open_ ? !unplugged : now < reopen_at_) {
    return;
  }
  port_open_ = !port_open_ && camera.is_plugged_in();
  if (port_open_) {
    controller.port_opened();
  } else {
    controller.port_failed(PortError::from_errno("/dev/camera", ENOENT), now);
    reopen_at_ = now + std::chrono::milliseconds(250);
  }
}

void Bench::step() {
  ++wake_ups;
  Packet bytes = script_ != nullptr ? script_->take(now) : camera.transmit(now);
  follow_adapter();
  for (; !injections_.empty() && injections_.begin()->first <= now;
       injections_.erase(injections_.begin())) {
    bytes.insert(bytes.end(), injections_.begin()->second.begin(),
                 injections_.begin()->second.end());
  }
  if (port_open_) {
    controller.receive(bytes, now);
  }
  controller.advance(now);
  for (LinkEvent& event : controller.take_traffic()) {
    if (event.kind == LinkEvent::Kind::kBaudRate) {
      camera.set_host_baud_rate(event.baud_rate);
      if (script_ != nullptr) {
        script_->host_baud_rate = event.baud_rate;
      }
      continue;
    }
    const bool sent = event.kind == LinkEvent::Kind::kTransmit;
    if (sent) {
      transmit(event.packet);
    }
    traffic_.push_back({now, sent, std::move(event.packet)});
  }
  for (Notice& notice : controller.take_notices()) {
    notices_.push_back(std::move(notice));
  }
  for (GuestReply& reply : controller.take_guest_replies()) {
    guest_replies.push_back(std::move(reply));
  }
  for (const JobResult& result : controller.take_results()) {
    results[result.job] = result;
  }
}

void Bench::transmit(const Packet& packet) {
  for (Interception& interception : interceptions_) {
    if (interception.times > 0 && packet.size() >= interception.request.size() &&
        std::equal(interception.request.begin(), interception.request.end(), packet.begin())) {
      --interception.times;
      injections_.emplace(now + std::chrono::milliseconds(15), interception.reply);
      return;
    }
  }
  if (script_ != nullptr) {
    script_->receive(packet, now);
  } else {
    camera.receive(packet, now);
  }
}

void Bench::intercept(std::string_view request, std::string_view reply, int times) {
  interceptions_.push_back({hex(request), hex(reply), times});
}

void Bench::inject(std::string_view bytes, Duration delay) {
  injections_.emplace(now + delay, hex(bytes));
}

std::vector<std::string> Bench::sent(std::string_view prefix) const {
  std::vector<std::string> packets;
  for (const Traffic& entry : traffic_) {
    if (entry.sent && to_hex(entry.packet).starts_with(prefix)) {
      packets.push_back(to_hex(entry.packet));
    }
  }
  return packets;
}

Time Bench::last_sent_at(std::string_view prefix) const {
  const auto last = std::find_if(traffic_.rbegin(), traffic_.rend(), [&](const Traffic& entry) {
    return entry.sent && to_hex(entry.packet).starts_with(prefix);
  });
  return last != traffic_.rend() ? last->time : kNever;
}

void Bench::forget() {
  traffic_.clear();
  notices_.clear();
}

std::string Bench::log() const {
  std::string text;
  for (const Traffic& entry : traffic_) {
    const auto since_start = entry.time.time_since_epoch() - std::chrono::hours(24);
    text += fmt::format("{:6} ms {} {}\n", since_start / std::chrono::milliseconds(1),
                        entry.sent ? "->" : "  <-", to_hex(entry.packet));
  }
  for (const std::string& failure : failures()) {
    text += failure + "\n";
  }
  return text;
}

std::vector<std::string> Bench::failures() const {
  std::vector<std::string> messages;
  for (const Failure& failure : notices<Failure>()) {
    messages.push_back(failure.message);
  }
  return messages;
}

std::vector<std::string> Bench::warnings() const {
  std::vector<std::string> messages;
  for (const Warning& warning : notices<Warning>()) {
    messages.push_back(warning.message);
  }
  return messages;
}

std::string Bench::held(std::string_view property) const {
  return as_text(property, camera.get(find_property(property)->id));
}

std::string Bench::shown(std::string_view property) const {
  return as_text(property, controller.value(find_property(property)->id));
}

}  // namespace fcb::test
