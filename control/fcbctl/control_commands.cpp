// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that read or change a camera once: info, get, set, do and send.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/interruption.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/models/conditions.h"
#include "control/models/encode.h"
#include "control/models/video_mode.h"
#include "control/settings/value_text.h"
#include "control/transport/device_address.h"

namespace fcb::ctl {
namespace {

// Under --for, lets the lens run for that time or until Ctrl-C, and stops it.
class TimedMove {
 public:
  explicit TimedMove(const Invocation& invocation) : seconds_(invocation.duration.value_or(0)) {
    if (invocation.duration) {
      interruption_.emplace();
    }
  }

  // Ends control, so that a stop which fails is among the client's failures.
  void finish(CameraClient& client) const {
    if (interruption_ && client.failures().empty()) {
      interruption_->wait_until(Clock::now() + seconds_as_duration(seconds_));
    }
    client.camera().stop();
  }

 private:
  double seconds_;
  std::optional<Interruption> interruption_;
};

ExitStatus perform_action(const Invocation& invocation, const Setting& action,
                          const std::vector<Value>& arguments) {
  const TimedMove move(invocation);
  CameraClient client(invocation);
  const JobResult result = client.camera().call(action.id, arguments);
  if (result.failure && result.failure->kind == Failure::Kind::kRejected) {
    throw FatalError(kWrongUsage, result.failure->message);
  }
  client.settle();
  move.finish(client);
  std::vector<std::string> errors = client.failure_messages();
  if (result.failure && errors.empty()) {
    errors.push_back(result.failure->message);
  }
  if (invocation.json) {
    print_json({{"result", result.text.empty() ? Json() : Json(result.text)}, {"errors", errors}});
  } else if (!result.text.empty()) {
    print_line(result.text);
  }
  std::for_each(errors.begin(), errors.end(), print_note);
  return errors.empty() ? kDone : kCameraFailed;
}

std::string why_untold(CameraClient& client, Id property) {
  if (client.in_standby()) {
    return ": it is in standby; set power=on";
  }
  const RawState state = client.camera().state();
  const InquirySpec* inquiry = client.model().inquiry(property);
  const ModeRule* rule = broken_rule(client.model(), property, {}, state);
  return inquiry != nullptr && !inquiry->is_answered_in(state) && rule != nullptr
             ? fmt::format(": it needs {}", rule->needs)
             : "";
}

Json identity_of(const Invocation& invocation, const CameraClient& client) {
  const Connected& connection = client.connection();
  Json info = {{"model", client.model().name()}, {"camera", client.model().spec().product}};
  if (invocation.link.protocol == Protocol::kVisca) {
    info["vendor-id"] = fmt::format("{:04X}", connection.version.vendor);
    info["model-id"] = fmt::format("{:04X}", connection.version.model);
    info["rom-version"] = fmt::format("{:04X}", connection.version.rom);
    info["sockets"] = connection.version.sockets;
  }
  info["address"] = invocation.link.address;
  if (medium_of(invocation.link.device) == Medium::kSerial) {
    info["baud-rate"] = connection.baud_rate;
  }
  return info;
}

}  // namespace

ExitStatus run_info(const Invocation& invocation) {
  CameraClient client(invocation);
  Json info = identity_of(invocation, client);
  info.update(to_json(client.read({Id::kPower, Id::kVideoMode})));
  if (const VideoMode* mode = video_mode_of(client.model(), client.camera().state())) {
    info["video-mode"] = mode->name;
  }
  if (invocation.json) {
    print_json(info);
    return kDone;
  }
  for (const auto& item : info.items()) {
    const Json& value = item.value();
    print_line(fmt::format("{:<12} {}", item.key(),
                           value.is_string() ? value.get<std::string>() : value.dump()));
  }
  return kDone;
}

ExitStatus run_get(const Invocation& invocation) {
  const std::vector<Id> named = properties_named(invocation.words);
  CameraClient client(invocation);
  require_readable(client.model(), named);
  const std::vector<PropertyValue> values =
      client.read(named.empty() ? readable_properties(client.model()) : named);
  std::vector<std::string> errors;
  for (const Id id : named) {
    if (std::none_of(values.begin(), values.end(),
                     [id](const auto& entry) { return entry.id == id; })) {
      errors.push_back(
          fmt::format("the camera did not tell {}{}", setting(id).name, why_untold(client, id)));
    }
  }
  if (named.size() == 1 && errors.empty() && !invocation.json) {
    print_line(format_value(setting(named.front()), values.front().value));
    return kDone;
  }
  return print_values(invocation, values, errors);
}

ExitStatus run_set(const Invocation& invocation) {
  const std::vector<PropertyValue> wanted = parse_assignments(invocation.words);
  const TimedMove move(invocation);
  CameraClient client(invocation);
  client.check(wanted);
  client.write(wanted);
  const std::vector<Failure> failures = client.failures();
  std::vector<PropertyValue> taken;
  for (const PropertyValue& entry : wanted) {
    const auto concerns = [&](const Failure& failure) {
      return failure.id == entry.id || failure.id == Id::kNone;
    };
    if (std::none_of(failures.begin(), failures.end(), concerns)) {
      taken.push_back({entry.id, client.camera().value(entry.id).value_or(entry.value)});
    }
  }
  move.finish(client);
  return print_values(invocation, taken, client.failure_messages());
}

ExitStatus run_do(const Invocation& invocation) {
  const Setting& action = action_named(invocation.words.front());
  if (action.id == Id::kSend) {
    Invocation rest = invocation;
    rest.words.erase(rest.words.begin());
    return run_send(rest);
  }
  return perform_action(invocation, action,
                        parse_arguments(action, std::span(invocation.words).subspan(1)));
}

ExitStatus run_send(const Invocation& invocation) {
  const std::vector<Value> packet = {fmt::format("{}", fmt::join(invocation.words, " "))};
  if (const Checked<Encoded> encoded = encode_action(generic_model(), Id::kSend, packet, {});
      !encoded) {
    throw FatalError(kWrongUsage, encoded.error());
  }
  return perform_action(invocation, setting(Id::kSend), packet);
}

}  // namespace fcb::ctl
