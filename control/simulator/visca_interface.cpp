// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/visca_interface.h"

#include <algorithm>
#include <utility>

namespace fcb::sim {
namespace {

constexpr Duration kStartTime = std::chrono::milliseconds(1000);
constexpr Duration kCommandTime = std::chrono::milliseconds(17);  // Until the next field.
constexpr CameraIdentity kUnknownCamera = {0x0020, 0x0F00};
constexpr int kSocketCount = 2;

constexpr std::uint8_t kAck = 0x40;
constexpr std::uint8_t kCompletion = 0x50;
constexpr std::uint8_t kError = 0x60;

bool payload_is(PayloadView payload, std::initializer_list<std::uint8_t> bytes) {
  return std::equal(payload.begin(), payload.end(), bytes.begin(), bytes.end());
}

std::uint8_t byte_of(int number) {
  return static_cast<std::uint8_t>(number);
}

Payload version_reply(const ModelSpec& spec) {
  const CameraIdentity id = spec.identities.empty() ? kUnknownCamera : *spec.identities.begin();
  return {kCompletion,
          byte_of(id.vendor >> 8),
          byte_of(id.vendor),
          byte_of(id.model >> 8),
          byte_of(id.model),
          0x07,
          0x00,
          kSocketCount};
}

}  // namespace

ViscaInterface::ViscaInterface(Camera& camera, FaultDice& dice, int position)
    : camera_(camera), dice_(dice), position_(position), address_(position) {}

void ViscaInterface::advance(Time now) {
  now_ = std::max(now_, now);
  camera_.advance(now_);
  if (starts_at_ <= now_) {
    finish_start();
  }
  for (PositionReport& report : reports_) {
    report_position(report);
  }
  for (std::size_t number = 0; number < sockets_.size(); ++number) {
    std::optional<Socket>& socket = sockets_.at(number);
    if (socket && completion_time(*socket) <= now_) {
      socket.reset();
      send({byte_of(kCompletion | number)});
    }
  }
}

Time ViscaInterface::next_deadline() const {
  Time deadline = starts_at_;
  for (const std::optional<Socket>& socket : sockets_) {
    deadline = std::min(deadline, socket ? completion_time(*socket) : kNever);
  }
  for (const PositionReport& report : reports_) {
    deadline = std::min(deadline, report.due);
  }
  return deadline;
}

void ViscaInterface::receive(const Packet& packet) {
  const PayloadView payload = PayloadView(packet).subspan(1, packet.size() - 2);
  if (!is_running()) {
    return;
  }
  if (packet.front() == visca::kBroadcast) {
    receive_broadcast(payload);
    return;
  }
  if (packet.front() != visca::request_header(address_) || needs_address_) {
    return;
  }
  send_strays();
  if (payload_is(payload, {0x01, 0x00, 0x01})) {
    clear();
    send({kCompletion});
  } else if (payload.size() == 1 && payload[0] >> 4 == 2) {
    cancel(payload[0] & 0x0F);
  } else if (visca::is_inquiry(packet)) {
    receive_inquiry(payload);
  } else {
    receive_command(payload);
  }
}

std::vector<Packet> ViscaInterface::take_output() {
  return std::exchange(output_, {});
}

void ViscaInterface::restart(Duration outage, bool load_registers) {
  clear();
  for (PositionReport& report : reports_) {
    report.due = kNever;
  }
  starts_at_ = now_ + outage + kStartTime;
  loads_registers_ = load_registers;
}

void ViscaInterface::change_network() {
  send({0x38});
  needs_address_ = needs_address_ || dice_.strikes(Fault::kNeedsAddress);
}

bool ViscaInterface::send_event(Id event) {
  const std::optional<Payload> payload = encode_event(camera_.model(), event, camera_.state());
  if (payload) {
    send(*payload);
  }
  return payload.has_value();
}

void ViscaInterface::receive_broadcast(PayloadView payload) {
  if (payload.size() == 2 && payload[0] == 0x30 && payload[1] >= 1) {
    address_ = std::min(payload[1] + position_ - 1, visca::kMaxAddress);
    needs_address_ = false;
    output_.push_back({visca::kBroadcast, 0x30, byte_of(address_ + 1), visca::kTerminator});
  } else if (payload_is(payload, {0x01, 0x00, 0x01})) {
    clear();
    output_.push_back(visca::interface_clear());
  }
}

void ViscaInterface::receive_command(PayloadView payload) {
  if (payload_is(payload, {0x01, 0x04, 0x00, 0x02}) && std::exchange(misses_power_on_, false)) {
    return;
  }
  const int number = free_socket();
  if (number == 0) {
    refuse(0, visca::Error::kBufferFull);
    return;
  }
  Socket socket{Job::kNone, now_ + kCommandTime, std::nullopt};
  if (dice_.strikes(Fault::kLateCompletion)) {
    socket.not_before += dice_.milliseconds(20, 280);
    socket.stale_state = camera_.state();
  }
  const Outcome outcome = camera_.execute(payload);
  if (outcome.error) {
    refuse(*outcome.error == visca::Error::kSyntax ? 0 : number, *outcome.error);
    return;
  }
  ++commands_;
  if (outcome.job == Job::kRestart) {
    restart(Duration::zero(), !dice_.strikes(Fault::kNeedsPowerCycle));
    return;
  }
  socket.job = outcome.job;
  occupy(number, socket);
}

void ViscaInterface::receive_inquiry(PayloadView payload) {
  const bool standby = !camera_.is_on(Id::kPower);
  if (payload_is(payload, {0x09, 0x00, 0x02})) {
    send(version_reply(camera_.model().spec()));
    return;
  }
  if (standby && !payload_is(payload, {0x09, 0x04, 0x00})) {
    misses_power_on_ = misses_power_on_ || dice_.strikes(Fault::kStandbyPolling);
    refuse(0, visca::Error::kNotExecutable);
    return;
  }
  RawState state = camera_.state();
  for (const std::optional<Socket>& socket : sockets_) {
    if (socket && socket->stale_state && now_ < socket->not_before) {
      state = *socket->stale_state;
    }
  }
  if (const std::optional<Payload> reply = camera_.answer(payload, state)) {
    send(*reply);
  } else {
    refuse(0, visca::Error::kSyntax);
  }
}

void ViscaInterface::send_strays() {
  if (dice_.strikes(Fault::kStrayCompletion)) {
    const int number = dice_.between(1, kSocketCount);
    if (!sockets_.at(number)) {
      send({byte_of(kCompletion | number)});
    }
  }
  if (dice_.strikes(Fault::kNetworkChange)) {
    change_network();
  }
}

// 0 if there is none.
int ViscaInterface::free_socket() {
  if (dice_.strikes(Fault::kBufferFull)) {
    return 0;
  }
  if (!sockets_[3] && dice_.strikes(Fault::kThirdSocket)) {
    return 3;
  }
  for (int number = 1; number <= kSocketCount; ++number) {
    if (!sockets_.at(number)) {
      return number;
    }
  }
  return 0;
}

void ViscaInterface::occupy(int number, const Socket& socket) {
  for (std::optional<Socket>& other : sockets_) {
    if (other && other->job == socket.job) {
      other->job = Job::kNone;  // The lens has a new target, so that command is over.
    }
  }
  sockets_.at(number) = socket;
  send({byte_of(kAck | number)});
}

void ViscaInterface::cancel(int number) {
  std::optional<Socket> socket;
  if (number < static_cast<int>(sockets_.size())) {
    socket.swap(sockets_.at(number));
  }
  if (socket) {
    camera_.abort(socket->job);
  }
  const visca::Error reply = socket ? visca::Error::kCancelled : visca::Error::kNoSocket;
  send({byte_of(kError | number), static_cast<std::uint8_t>(reply)});
}

void ViscaInterface::clear() {
  for (std::optional<Socket>& socket : sockets_) {
    if (socket) {
      camera_.abort(socket->job);
      socket.reset();
    }
  }
}

void ViscaInterface::finish_start() {
  starts_at_ = kNever;
  camera_.start(loads_registers_);
  address_ = position_;
  misses_power_on_ = false;
  needs_address_ = dice_.strikes(Fault::kNeedsAddress);
  if (!dice_.strikes(Fault::kQuietStart)) {
    send({0x38});
  }
}

// While a command is taking the lens to a position, and once more when it is there.
void ViscaInterface::report_position(PositionReport& report) {
  const bool commanded =
      camera_.cell(Id::kDirectMove) != kNoDirectMove || camera_.is_on(Id::kRecalling);
  const Time arrival = camera_.end_of(report.job);
  if (report.due <= now_) {
    send_event(report.position);
    report.due = kNever;
  }
  if (report.due == kNever && is_running() && commanded && arrival > now_ &&
      camera_.is_on(report.enabled)) {
    report.due = std::min(now_ + interval_of(report), arrival);
  }
}

Time ViscaInterface::completion_time(const Socket& socket) const {
  return std::max(socket.not_before, camera_.end_of(socket.job));
}

Duration ViscaInterface::interval_of(const PositionReport& report) const {
  const Raw fields = std::max<Raw>(camera_.cell(report.interval).value_or(1), 1);
  return Duration(std::chrono::seconds(fields)) / (camera_.video_mode().is_50_hz() ? 50 : 60);
}

void ViscaInterface::send(const Payload& payload) {
  Packet& packet = output_.emplace_back(payload.size() + 2, visca::kTerminator);
  packet.front() = visca::reply_header(address_);
  std::copy(payload.begin(), payload.end(), packet.begin() + 1);
}

void ViscaInterface::refuse(int socket, visca::Error error) {
  ++refusals_;
  send({byte_of(kError | socket), static_cast<std::uint8_t>(error)});
}

}  // namespace fcb::sim
