// SPDX-License-Identifier: LGPL-2.1-or-later

// dump, restore, and the file that passes between them.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/models/conditions.h"
#include "control/settings/json_file.h"

namespace fcb::ctl {
namespace {

constexpr const char* kDumpFormat = "fcbctl-dump";
constexpr int kDumpVersion = 1;

struct DumpFile {
  std::string model;
  std::vector<PropertyValue> values;
};

[[noreturn]] void reject_file(const std::string& path, std::string_view reason) {
  throw FatalError(kWrongUsage, fmt::format("{}: {}", path, reason));
}

DumpFile read_dump(const std::string& path) {
  const Checked<JsonFile> file = read_json_file(path);
  if (!file) {
    throw FatalError(kWrongUsage, file.error());
  }
  const Json& json = file->root;
  if (!json.is_object() || json.value("format", Json()) != kDumpFormat) {
    reject_file(path, fmt::format("this is not a dump: it lacks \"format\": \"{}\"", kDumpFormat));
  }
  const Json version = json.value("version", Json());
  if (version != kDumpVersion && version != std::to_string(kDumpVersion)) {
    reject_file(path, fmt::format("its \"version\" is {}, and this fcbctl reads version {}",
                                  version.dump(), kDumpVersion));
  }
  const Json settings = json.value("settings", Json());
  if (!settings.is_object()) {
    reject_file(path, "it lacks the object \"settings\"");
  }
  std::vector<std::string> assignments;
  for (const auto& item : settings.items()) {
    const Json& value = item.value();
    if (value.is_structured() || value.is_null()) {
      reject_file(path, fmt::format("\"{}\" needs a number, a string, true or false", item.key()));
    }
    assignments.push_back(item.key() + "=" +
                          (value.is_string() ? value.get<std::string>() : value.dump()));
  }
  const Json model = json.value("model", Json());
  return {model.is_string() ? model.get<std::string>() : "", parse_assignments(assignments)};
}

// A dump from before its camera had a model of its own is in the terms of the model that it names.
std::unique_ptr<CameraClient> connect_for(const DumpFile& file, Invocation invocation) {
  auto client = std::make_unique<CameraClient>(invocation);
  const char* const former_model = client->model().spec().formerly;
  if (invocation.link.model == nullptr && former_model != nullptr && file.model == former_model) {
    invocation.link.model = find_model(former_model);
    invocation.link.baud_rate = client->connection().baud_rate;
    client.reset();
    client = std::make_unique<CameraClient>(invocation);
  }
  return client;
}

void require_power(CameraClient& client) {
  if (client.in_standby()) {
    throw FatalError(kCameraFailed, "the camera is in standby; set power=on first");
  }
}

void read_present_values(CameraClient& client, const std::vector<PropertyValue>& values) {
  std::vector<Id> readable;
  for (const PropertyValue& entry : values) {
    if (client.model().can_read(entry.id)) {
      readable.push_back(entry.id);
    }
  }
  client.read(readable);
}

constexpr int kLastStage = 2;

// Registers come first, as their reset brings back the power-on settings. Freeze and standby come
// last, as little can be set after them.
int stage_of(const PropertyValue& entry) {
  const int order = send_order(entry.id, entry.value);
  if (order <= send_order(Id::kCameraBaudRate, 0)) {
    return 0;
  }
  return order < send_order(Id::kFreeze, true) ? 1 : kLastStage;
}

// One setting may change others, as a mode does. So those that were right are read again after each
// round. None is sent twice.
void write_differences(CameraClient& client, std::vector<PropertyValue> unsent) {
  for (auto due = client.differing(unsent); !due.empty(); due = client.differing(unsent)) {
    int first_stage = kLastStage;
    for (const PropertyValue& entry : due) {
      first_stage = std::min(first_stage, stage_of(entry));
    }
    std::erase_if(due, [&](const PropertyValue& entry) { return stage_of(entry) != first_stage; });
    client.write(mode_detours(client.model(), due, unsent, client.camera().state()));
    client.write(due);
    for (const PropertyValue& sent : due) {
      std::erase_if(unsent, [&](const PropertyValue& entry) { return entry.id == sent.id; });
    }
    if (first_stage == kLastStage) {
      return;
    }
    read_present_values(client, unsent);
  }
}

}  // namespace

ExitStatus run_dump(const Invocation& invocation) {
  CameraClient client(invocation);
  std::vector<Id> wanted = readable_properties(client.model());
  std::erase_if(wanted, [](Id id) { return !setting(id).has(kSaved); });
  require_power(client);
  client.read(wanted);
  const RawState state = client.camera().state();
  std::vector<std::string_view> untold;
  for (const Id id : wanted) {
    if (!value_of(client.model(), id, state) &&
        broken_rule(client.model(), id, {}, state) == nullptr) {
      untold.emplace_back(setting(id).name);
    }
  }
  if (!untold.empty()) {
    print_note(fmt::format("warning: the camera did not tell {}", fmt::join(untold, ", ")));
  }
  const Json dump = {{"format", kDumpFormat},
                     {"version", kDumpVersion},
                     {"model", client.model().name()},
                     {"settings", to_json(saved_values(client.model(), state))}};
  print_line(dump.dump(2));
  return kDone;
}

ExitStatus run_restore(const Invocation& invocation) {
  if (invocation.words.size() != 1) {
    throw FatalError(kWrongUsage, "restore takes one file");
  }
  const DumpFile file = read_dump(invocation.words.front());
  const std::unique_ptr<CameraClient> connected = connect_for(file, invocation);
  CameraClient& client = *connected;
  if (!file.model.empty() && file.model != client.model().name()) {
    print_note(
        fmt::format("warning: the file is for the {} model, and the camera is the {} model; raw "
                    "positions differ between models",
                    file.model, client.model().name()));
  }
  read_present_values(client, file.values);
  client.check(file.values);
  if (std::none_of(file.values.begin(), file.values.end(),
                   [](const auto& entry) { return entry.id == Id::kPower; })) {
    require_power(client);
  }
  write_differences(client, file.values);
  return print_values(invocation, {}, client.failure_messages());
}

}  // namespace fcb::ctl
