// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/visca_interface.h"

#include <algorithm>
#include <utility>

#include "control/models/decode.h"

namespace fcb::sim {
namespace {

constexpr Duration kStartTime = std::chrono::milliseconds(1000);
constexpr Duration kSlowStartTime = std::chrono::seconds(8);
constexpr Duration kCommandTime = std::chrono::milliseconds(17);  // Until the next field.
constexpr CameraIdentity kUnknownCamera = {0x0020, 0x0F00};

bool payload_is(PayloadView payload, std::initializer_list<std::uint8_t> bytes) {
  return std::equal(payload.begin(), payload.end(), bytes.begin(), bytes.end());
}

std::uint8_t byte_of(int number) {
  return static_cast<std::uint8_t>(number);
}

Payload version_reply(const ModelSpec& spec) {
  const CameraIdentity id = spec.identities.empty() ? kUnknownCamera : *spec.identities.begin();
  return {0x50,
          byte_of(id.vendor >> 8),
          byte_of(id.vendor),
          byte_of(id.model >> 8),
          byte_of(id.model),
          0x07,
          0x00,
          byte_of(spec.sockets)};
}

}  // namespace

ViscaInterface::ViscaInterface(VirtualCamera& camera, FaultDice& dice, int position)
    : Responder(position), camera_(camera), dice_(dice) {}

void ViscaInterface::advance(Time now) {
  now_ = std::max(now_, now);
  camera_.advance(now_);
  if (starts_at_ <= now_) {
    finish_start();
  }
  for (PositionReport& report : reports_) {
    report_position(report);
  }
  for (int number = 1; number <= kHighestSocket; ++number) {
    std::optional<Socket>& socket = sockets_.at(number);
    if (socket && completion_time(*socket) <= now_) {
      socket.reset();
      send_completion(number);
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

bool ViscaInterface::hears(const Packet& packet) {
  if (!is_running()) {
    return false;
  }
  if (packet.front() == visca::kBroadcast) {
    return true;
  }
  if (needs_address_) {
    return false;
  }
  send_strays();
  return true;
}

void ViscaInterface::restart(Duration outage, bool load_registers) {
  clear();
  for (PositionReport& report : reports_) {
    report.due = kNever;
  }
  starts_at_ = now_ + outage + kStartTime;
  loads_registers_ = load_registers;
}

void ViscaInterface::note_power_up() {
  refuses_until_ = dice_.strikes(Fault::kSlowStart) ? now_ + kSlowStartTime : Time::min();
}

Duration ViscaInterface::pace() const {
  const std::optional<Value> shutter =
      dice_.has(Fault::kShutterPaced) ? value_of(camera_.model(), Id::kShutter, camera_.state())
                                      : std::nullopt;
  const double seconds = shutter ? as_number(*shutter).value_or(0) : 0;
  return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(seconds));
}

void ViscaInterface::change_network() {
  send(Payload{0x38});
  needs_address_ = needs_address_ || dice_.strikes(Fault::kNeedsAddress);
}

bool ViscaInterface::send_event(Id event) {
  const std::optional<Payload> payload = encode_event(camera_.model(), event, camera_.state());
  if (payload) {
    send(*payload);
  }
  return payload.has_value();
}

void ViscaInterface::receive_command(PayloadView payload) {
  if (payload_is(payload, {0x01, 0x04, 0x00, 0x02}) && std::exchange(misses_power_on_, false)) {
    return;
  }
  const int number = choose_socket();
  if (number == 0) {
    refuse(0, visca::Error::kBufferFull);
    return;
  }
  if (now_ < refuses_until_) {
    refuse(number, visca::Error::kNotExecutable);
    return;
  }
  Socket socket{Job::kNone, now_ + std::max(kCommandTime, pace()), std::nullopt};
  if (dice_.strikes(Fault::kLateCompletion)) {
    socket.not_before += dice_.milliseconds(20, 280);
    socket.stale_state = camera_.state();
  }
  const Outcome outcome =
      camera_.is_busy() ? Outcome{visca::Error::kNotExecutable} : camera_.execute(payload);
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
    if (!dice_.strikes(Fault::kNoVersion)) {
      send(version_reply(camera_.model().spec()));
    }
    return;
  }
  const bool block = payload.size() == 4 && payload[1] == 0x7E && payload[2] == 0x7E;
  if (block && dice_.strikes(Fault::kSilentBlocks)) {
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
  std::variant<Payload, visca::Error> reply = camera_.answer(payload, state);
  if (Payload* data = std::get_if<Payload>(&reply)) {
    if (block && dice_.strikes(Fault::kShortBlocks)) {
      data->pop_back();
    }
    send(*data);
  } else {
    refuse(0, std::get<visca::Error>(reply));
  }
}

void ViscaInterface::send_strays() {
  if (dice_.strikes(Fault::kStrayCompletion)) {
    const int number = dice_.between(1, kSocketCount);
    if (!sockets_.at(number)) {
      send_completion(number);
    }
  }
  if (dice_.strikes(Fault::kNetworkChange)) {
    change_network();
  }
}

// 0 if there is none.
int ViscaInterface::choose_socket() {
  if (dice_.strikes(Fault::kBufferFull)) {
    return 0;
  }
  if (!sockets_[3] && dice_.strikes(Fault::kThirdSocket)) {
    return 3;
  }
  return free_socket();
}

void ViscaInterface::occupy(int number, const Socket& socket) {
  for (std::optional<Socket>& other : sockets_) {
    if (other && other->job == socket.job) {
      other->job = Job::kNone;  // The lens has a new target, so that command is over.
    }
  }
  sockets_.at(number) = socket;
  send_ack(number);
}

void ViscaInterface::abort(int number) {
  if (const std::optional<Socket> socket = std::exchange(sockets_.at(number), std::nullopt)) {
    camera_.abort(socket->job);
  }
}

void ViscaInterface::finish_start() {
  starts_at_ = kNever;
  camera_.start(loads_registers_);
  note_power_up();
  forget_address();
  misses_power_on_ = false;
  needs_address_ = dice_.strikes(Fault::kNeedsAddress);
  if (!dice_.strikes(Fault::kQuietStart)) {
    send(Payload{0x38});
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

void ViscaInterface::refuse(int socket, visca::Error error) {
  ++refusals_;
  send_error(socket, error);
}

}  // namespace fcb::sim
