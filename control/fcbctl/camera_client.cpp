// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/fcbctl/camera_client.h"

#include <algorithm>
#include <cstdio>

#include "control/fcbctl/printing.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/models/conditions.h"
#include "control/models/encode.h"
#include "control/models/video_mode.h"

namespace fcb::ctl {
namespace {

// Room for a whole restore at 9600 baud, with a camera reset and the slowest zoom.
constexpr Duration kSettleLimit = std::chrono::minutes(2);

void trace_packet(bool sent, ByteSpan packet) {
  std::fprintf(stderr, "%c %s\n", sent ? '>' : '<', to_hex(packet).c_str());
}

void sort_for_sending(std::vector<PropertyValue>& values) {
  std::stable_sort(values.begin(), values.end(),
                   [](const PropertyValue& a, const PropertyValue& b) {
                     return send_order(a.id, a.value) < send_order(b.id, b.value);
                   });
}

// The modes that decide which values these properties take.
std::vector<Id> unread_deciding_modes(const Model& model, const std::vector<PropertyValue>& values,
                                      const RawState& state) {
  std::vector<Id> modes;
  for (const PropertyValue& entry : values) {
    const Binding* binding = model.binding(entry.id, {});
    if (binding != nullptr && binding->when.cell != Id::kNone && !state.get(binding->when.cell)) {
      modes.push_back(binding->when.cell);
    }
  }
  return modes;
}

bool is_held(const Model& model, const PropertyValue& entry, const RawState& state) {
  // Under an automatic mode, the camera may have the right value by chance.
  if (!value_of(model, entry.id, state) || broken_rule(model, entry.id, {}, state) != nullptr) {
    return false;
  }
  const Checked<Encoded> encoded = encode_set(model, entry.id, entry.value, state);
  return encoded &&
         (encoded->payloads.empty() ||
          (!encoded->writes.empty() &&
           std::all_of(encoded->writes.begin(), encoded->writes.end(),
                       [&](const RawField& write) { return state.get(write.cell) == write.raw; })));
}

}  // namespace

CameraClient::CameraClient(const Invocation& invocation, Notifier::Listener listener)
    : listener_(std::move(listener)),
      camera_([this](const Notice& notice) { on_notice(notice); },
              invocation.verbose ? trace_packet : Camera::Tracer()) {
  if (invocation.link.device.empty()) {
    throw FatalError(kWrongUsage, "name the camera's serial port with -d, such as -d /dev/ttyUSB0");
  }
  if (const std::optional<std::string> mistake = find_mistake(invocation.link)) {
    throw FatalError(kWrongUsage, *mistake);
  }
  LinkOptions options = invocation.link;
  options.stop_lens_at_end = invocation.duration.has_value();
  camera_.start(options);
  const std::optional<Unreachable> unreachable = camera_.wait_for_camera();
  const std::optional<Connected> connection = camera_.connection();
  if (!connection) {
    throw FatalError(kCameraFailed,
                     unreachable ? unreachable->message : "the camera has stopped answering");
  }
  connection_ = *connection;
}

void CameraClient::on_notice(const Notice& notice) {
  if (const auto* warning = std::get_if<Warning>(&notice)) {
    print_note("warning: " + warning->message);
  } else if (const auto* failure = std::get_if<Failure>(&notice)) {
    const std::lock_guard lock(mutex_);
    failures_.push_back(*failure);
  }
  if (listener_) {
    listener_(notice);
  }
}

std::vector<PropertyValue> CameraClient::read(const std::vector<Id>& properties) {
  const JobResult result = camera_.read(properties);
  if (result.failure) {
    throw FatalError(kCameraFailed, result.failure->message);
  }
  const RawState state = camera_.state();
  std::vector<PropertyValue> values;
  for (const Id id : properties) {
    if (std::optional<Value> value = value_of(model(), id, state)) {
      values.push_back({id, *std::move(value)});
    }
  }
  return values;
}

bool CameraClient::in_standby() {
  const std::vector<PropertyValue> power = read({Id::kPower});
  return !power.empty() && power.front().value == Value(false);
}

void CameraClient::check(std::vector<PropertyValue> values) {
  if (const std::vector<Id> modes = unread_deciding_modes(model(), values, camera_.state());
      !modes.empty()) {
    read(modes);
  }
  sort_for_sending(values);
  RawState state = camera_.state();
  Mistakes mistakes;
  for (const PropertyValue& entry : values) {
    const Checked<Encoded> encoded = encode_set(model(), entry.id, entry.value, state);
    if (!encoded) {
      mistakes.add(encoded.error());
      continue;
    }
    state.apply(encoded->writes);
    if (entry.id == Id::kVideoMode) {
      state.set(Id::kSystemFrequency, video_mode_of(model(), state)->is_50_hz() ? 1 : 0);
    }
  }
  mistakes.throw_if_any();
}

std::vector<PropertyValue> CameraClient::differing(std::vector<PropertyValue> values) const {
  RawState state = camera_.state();
  state.set(Id::kFreeze, kRawOff);  // It bars changes, but leaves each value in force.
  std::erase_if(values, [&](const PropertyValue& entry) { return is_held(model(), entry, state); });
  return values;
}

void CameraClient::write(std::vector<PropertyValue> values) {
  sort_for_sending(values);
  for (PropertyValue& entry : values) {
    camera_.set(entry.id, std::move(entry.value));
  }
  settle();
}

void CameraClient::settle() {
  if (!camera_.settle(kSettleLimit)) {
    const std::lock_guard lock(mutex_);
    failures_.push_back(
        {Id::kNone, Failure::Kind::kNoAnswer, "the camera stopped answering before all was done"});
  }
}

std::vector<Failure> CameraClient::failures() const {
  const std::lock_guard lock(mutex_);
  return failures_;
}

std::vector<std::string> CameraClient::failure_messages() const {
  std::vector<std::string> messages;
  for (const Failure& failure : failures()) {
    messages.push_back(failure.message);
  }
  return messages;
}

}  // namespace fcb::ctl
