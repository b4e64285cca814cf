// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/simulator.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "control/models/conditions.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "control/protocol/pelco_d.h"
#include "control/simulator/camera/imaging.h"
#include "control/simulator/order_syntax.h"

namespace fcb::sim {
namespace {

// With the time on the wire at 9600 baud, an ACK takes 15 ms and a position inquiry 27 ms.
constexpr Duration kAckDelay = std::chrono::microseconds(5600);
constexpr Duration kInquiryDelay = std::chrono::microseconds(14500);
constexpr std::size_t kMostArrivals = 64;

bool speaks_pelco_d(const Model& model) {
  return model.has(Id::kMenu);
}

int chain_position(const Model& model, int address) {
  const int most = speaks_pelco_d(model) ? pelco_d::kMaxAddress : visca::kMaxAddress;
  if (address < 1 || address > most) {
    throw std::invalid_argument(
        fmt::format("the address of the {} is 1 to {}, not {}", model.name(), most, address));
  }
  return address <= visca::kMaxAddress ? address : 1;
}

Raw switch_raw(bool on) {
  return on ? kRawOn : kRawOff;
}

}  // namespace

Simulator::Simulator(const Model& model, const Options& options, Time now)
    : dice_(options.faults, options.seed),
      camera_(model, Time::min()),
      visca_(camera_, dice_, chain_position(model, options.address)),
      replies_(dice_),
      on_packet_(options.on_packet),
      pelco_d_address_(options.address) {
  commission(options.settings, now);
  step(now);
  visca_.note_power_up();
}

void Simulator::receive(ByteSpan bytes, Time now) {
  advance(now);
  if (!is_line_up() || (host_baud_rate_ != 0 && host_baud_rate_ != baud_rate())) {
    return;
  }
  for (const std::uint8_t byte : bytes) {
    if (arrivals_.size() == kMostArrivals) {
      return;  // An overrun.
    }
    line_free_at_ = std::max(line_free_at_, now_) + wire_time(1, baud_rate());
    const Packet* message = speaks_pelco_d(model()) ? pelco_d_framer_.feed(byte) : nullptr;
    if (message != nullptr && (*message)[1] == pelco_d_address_) {
      visca_framer_.reset();
      enqueue(*message, line_free_at_);
    } else {
      for (const Packet& packet : visca_framer_.feed({&byte, 1})) {
        enqueue(packet, line_free_at_);
      }
    }
  }
}

Packet Simulator::transmit(Time now) {
  advance(now);
  return replies_.take(host_baud_rate_, now_);
}

Time Simulator::next_deadline() const {
  return std::min({arrivals_.empty() ? kNever : arrivals_.front().due, visca_.next_deadline(),
                   replies_.next_arrival(), is_plugged_in() ? kNever : plugged_in_at_});
}

void Simulator::advance(Time now) {
  for (;;) {
    const Time arrival = arrivals_.empty() ? kNever : arrivals_.front().due;
    const Time next = std::min(arrival, visca_.next_deadline());
    if (next > now || next == kNever) {
      break;
    }
    step(next);
    if (next == arrival) {
      const Packet packet = std::move(arrivals_.front().packet);
      arrivals_.pop_front();
      if (packet.front() != pelco_d::kSync) {
        visca_.receive(packet);
      } else if (is_running()) {
        obey_pelco_d(camera_, packet);
      }
      step(next);
    }
  }
  step(now);
}

void Simulator::unplug(Duration outage) {
  ++unplug_count_;
  plugged_in_at_ = now_ + outage;
  replies_.clear();
  visca_framer_.reset();
}

void Simulator::silence(Duration outage) {
  silent_until_ = now_ + outage;
  replies_.clear();
}

void Simulator::power_cycle(Duration outage) {
  visca_.restart(outage, true);
  replies_.clear();
}

void Simulator::change_network() {
  if (is_running()) {
    visca_.change_network();
    flush();
  }
}

void Simulator::set(Id property, const Value& value) {
  const Checked<Encoded> encoded = encode_set(model(), property, value, state());
  if (!encoded) {
    throw std::invalid_argument(encoded.error());
  }
  for (const Payload& payload : encoded->payloads) {
    if (camera_.execute(payload).error) {
      throw std::invalid_argument(
          fmt::format("the camera refuses {}: {}", setting(property).name,
                      explain_refusal(model(), property, payload, state())));
    }
  }
}

bool Simulator::see_motion(int windows) {
  return announce(Id::kMotionDetection, {Id::kMotionDetected, windows});
}

bool Simulator::see_darkness(bool dark) {
  return camera_.is_on(Id::kAutoIcr) && camera_.is_on(Id::kIcr) != dark &&
         announce(Id::kIcrEvents, {Id::kIcr, switch_raw(dark)});
}

bool Simulator::see_high_contrast(bool high) {
  return announce(Id::kWideDynamicEvents, {Id::kWideDynamicActive, switch_raw(high)});
}

bool Simulator::see_alarm(bool active) {
  return announce(Id::kAlarm, {Id::kAlarmActive, active ? 1 : 0});
}

std::optional<Value> Simulator::get(Id property) const {
  return value_of(model(), property, state());
}

VideoOutput Simulator::video() const {
  const RawState now = state();
  const Value codes = value_of(model(), Id::kSyncCodes, now).value_or(true);
  // Analogue video gets its codes from the decoder chip.
  return {.mode = &camera_.video_mode(),
          .powered = is_running(),
          .sync_codes = std::get<bool>(codes) || camera_.video_mode().analog,
          .look = look_of(model(), now)};
}

Counters Simulator::counters() const {
  return {.packets = packets_,
          .commands = visca_.commands(),
          .refusals = visca_.refusals(),
          .faults = dice_.strike_count(),
          .eeprom_writes = camera_.memory().eeprom_writes()};
}

// Sets the camera up as an installer would have, well before `now`.
void Simulator::commission(const std::string& settings, Time now) {
  const std::vector<std::string_view> assignments = split_words(settings, " \t\r\n");
  auto minutes_ago = std::chrono::minutes(assignments.size());
  for (const std::string_view text : assignments) {
    camera_.advance(now - minutes_ago--);
    const PropertyValue assignment = parse_assignment(text);
    set(assignment.id, assignment.value);
    camera_.advance(now - minutes_ago);
    camera_.memory().save_preset(Memory::kCustomPreset, state());
    if (setting(assignment.id).has(kRegister)) {
      camera_.start(true);
    }
  }
  camera_.memory().forget_wear();
}

void Simulator::enqueue(const Packet& packet, Time end) {
  const Time start = end - wire_time(packet.size(), baud_rate());
  ++packets_;
  if (on_packet_) {
    on_packet_(packet, start);
  }
  if (dice_.strikes(Fault::kLostCommand) ||
      (start < busy_until_ && dice_.strikes(Fault::kCrowdedCommand))) {
    return;
  }
  busy_until_ = std::max(busy_until_, end) +
                std::max(visca::is_inquiry(packet) ? kInquiryDelay : kAckDelay, visca_.pace());
  arrivals_.push_back({busy_until_, packet});
}

void Simulator::step(Time now) {
  now_ = std::max(now_, now);
  visca_.advance(now_);
  flush();
}

void Simulator::flush() {
  for (Packet& packet : visca_.take_output()) {
    if (is_line_up()) {
      replies_.send(std::move(packet), baud_rate(), now_);
    }
  }
}

bool Simulator::announce(Id switch_cell, RawField event) {
  if (!is_running() || !camera_.is_on(Id::kPower)) {
    return false;
  }
  camera_.write(event);
  const bool sent = camera_.is_on(switch_cell) && visca_.send_event(event.cell);
  flush();
  return sent;
}

}  // namespace fcb::sim
