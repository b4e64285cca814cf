// SPDX-License-Identifier: LGPL-2.1-or-later

// dump, restore, and the file that passes between them.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "control/fcbctl/commands.h"
#include "control/fcbctl/output.h"
#include "control/fcbctl/remote.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/text_file.h"
#include "control/models/conditions.h"
#include "control/settings/names.h"

namespace fcb::ctl {
namespace {

constexpr const char* kDumpFormat = "fcbctl-dump";
constexpr int kDumpVersion = 1;
constexpr int kDeepestNesting = 16;

struct DumpFile {
  std::string model;
  std::vector<PropertyValue> values;
};

[[noreturn]] void reject_file(const std::string& path, std::string_view reason) {
  throw Stop(kWrongUsage, fmt::format("{}: {}", path, reason));
}

Json parse_dump_json(const std::string& path) {
  const std::string text = read_text_file(path);
  if (trimmed(text).empty()) {
    reject_file(path, "the file is empty");
  }
  // The parser would silently keep the last of two equal keys.
  std::vector<std::set<std::string>> keys;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    if (depth > kDeepestNesting) {
      reject_file(path, "it is nested too deeply to be a dump");
    }
    if (event == Json::parse_event_t::object_start) {
      keys.emplace_back();
    } else if (event == Json::parse_event_t::object_end) {
      keys.pop_back();
    } else if (event == Json::parse_event_t::key &&
               !keys.back().insert(folded_name(parsed.get<std::string>())).second) {
      reject_file(path, fmt::format("{} appears twice", parsed.dump()));
    }
    return true;
  };
  try {
    return Json::parse(text, watch, true, true);
  } catch (const Json::exception& error) {
    // The parser quotes what it could not read, which need not be text.
    std::string reason = error.what();
    std::replace_if(
        reason.begin(), reason.end(), [](unsigned char byte) { return byte >= 0x7F; }, '?');
    reject_file(path, fmt::format("not valid JSON in UTF-8 or UTF-16: {}",
                                  reason.substr(reason.find("] ") + 2)));
  }
}

DumpFile read_dump(const std::string& path) {
  const Json json = parse_dump_json(path);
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

// The bright mode cannot be entered from manual or iris-priority exposure.
void make_way_for_bright(Remote& remote, const std::vector<PropertyValue>& values) {
  const Value bright = std::string("bright");
  const auto is_bright = [&](const PropertyValue& entry) {
    return entry.id == Id::kExposureMode && entry.value == bright;
  };
  if (std::none_of(values.begin(), values.end(), is_bright)) {
    return;
  }
  const std::vector<PropertyValue> present = remote.read({Id::kExposureMode});
  if (std::none_of(present.begin(), present.end(), is_bright)) {
    remote.write({{Id::kExposureMode, std::string("auto")}});
  }
}

void require_power(Remote& remote) {
  if (remote.in_standby()) {
    throw Stop(kCameraFailed, "the camera is in standby; set power=on first");
  }
}

}  // namespace

ExitStatus run_dump(const Invocation& invocation) {
  Remote remote(invocation);
  std::vector<Id> wanted = readable_properties(remote.model());
  std::erase_if(wanted, [](Id id) { return !setting(id).has(kSaved); });
  require_power(remote);
  remote.read(wanted);
  const RawState state = remote.camera().state();
  std::vector<std::string_view> untold;
  for (const Id id : wanted) {
    if (!value_of(remote.model(), id, state) &&
        broken_rule(remote.model(), id, {}, state) == nullptr) {
      untold.emplace_back(setting(id).name);
    }
  }
  if (!untold.empty()) {
    print_note(fmt::format("warning: the camera did not tell {}", fmt::join(untold, ", ")));
  }
  const Json dump = {{"format", kDumpFormat},
                     {"version", kDumpVersion},
                     {"model", remote.model().name()},
                     {"settings", to_json(saved_values(remote.model(), state))}};
  print_line(dump.dump(2));
  return kDone;
}

ExitStatus run_restore(const Invocation& invocation) {
  if (invocation.words.size() != 1) {
    throw Stop(kWrongUsage, "restore takes one file");
  }
  const DumpFile file = read_dump(invocation.words.front());
  Remote remote(invocation);
  if (!file.model.empty() && file.model != remote.model().name()) {
    print_note(
        fmt::format("warning: the file is for the {} model, and the camera is the {} model; raw "
                    "positions differ between models",
                    file.model, remote.model().name()));
  }
  remote.check(file.values);
  if (std::none_of(file.values.begin(), file.values.end(),
                   [](const auto& entry) { return entry.id == Id::kPower; })) {
    require_power(remote);
  }
  // The reset that follows a change of registers brings back the power-on exposure mode.
  std::vector<PropertyValue> registers;
  std::vector<PropertyValue> others;
  for (const PropertyValue& entry : file.values) {
    const bool early = send_order(entry.id, entry.value) <= send_order(Id::kCameraBaudRate, 0);
    (early ? registers : others).push_back(entry);
  }
  remote.write(registers);
  make_way_for_bright(remote, others);
  remote.write(others);
  return print_values(invocation, {}, remote.failure_messages());
}

}  // namespace fcb::ctl
