// SPDX-License-Identifier: LGPL-2.1-or-later

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/interruption.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/subcommands.h"
#include "control/settings/value_text.h"

namespace fcb::ctl {
namespace {

// Keeps notices for the main thread, which alone prints.
class NoticeQueue {
 public:
  void push(const Notice& notice) {
    const std::lock_guard lock(mutex_);
    if (!std::holds_alternative<Changed>(notice) && notices_.size() < kMostNotices) {
      notices_.emplace_back(Clock::now(), notice);
    }
  }

  std::vector<std::pair<Time, Notice>> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(notices_, {});
  }

 private:
  static constexpr size_t kMostNotices = 10000;

  std::mutex mutex_;
  std::vector<std::pair<Time, Notice>> notices_;
};

class WatchLog {
 public:
  explicit WatchLog(bool json) : json_(json) {}

  void show(Time time, const Notice& notice) const {
    if (const auto* event = std::get_if<DecodedEvent>(&notice)) {
      const Json detail = to_json(event->detail);
      print(time, fmt::format("event {} {}={}", event->type, event->detail_name, detail.dump()),
            {{"type", "event"}, {"event", event->type}, {event->detail_name, detail}});
    } else if (const auto* connected = std::get_if<Connected>(&notice)) {
      const std::string_view model = connected->model->name();
      print(time, fmt::format("connected {}", model), {{"type", "connected"}, {"model", model}});
    } else if (const auto* lost = std::get_if<Disconnected>(&notice)) {
      print(time, "disconnected: " + lost->reason,
            {{"type", "disconnected"}, {"reason", lost->reason}});
    }
  }

  void show_if_changed(const Setting& row, const std::optional<Value>& value) {
    if (value && std::exchange(shown_.at(static_cast<size_t>(row.id)), value) != value) {
      print(Clock::now(), fmt::format("{}={}", row.name, format_value(row, *value)),
            {{"type", "value"}, {"name", row.name}, {"value", to_json(*value)}});
    }
  }

 private:
  void print(Time time, const std::string& text, const Json& members) const {
    const double seconds = std::chrono::duration<double>(time - start_).count();
    if (!json_) {
      print_line(fmt::format("{:9.3f} {}", seconds, text));
      return;
    }
    Json line = {{"time", std::round(seconds * 1000) / 1000}};
    line.update(members);
    print_json(line);
  }

  bool json_;
  Time start_ = Clock::now();
  std::array<std::optional<Value>, kIdCount> shown_;
};

}  // namespace

ExitStatus run_watch(const Invocation& invocation) {
  std::vector<Id> watched = properties_named(invocation.words);
  const Duration interval = seconds_as_duration(invocation.interval);
  const Interruption interruption;
  NoticeQueue queue;
  WatchLog log(invocation.json);
  CameraClient client(invocation, [&queue](const Notice& notice) { queue.push(notice); });
  require_readable(client.model(), watched);
  if (watched.empty()) {
    watched = readable_properties(client.model());
    std::erase_if(watched, [](Id id) { return id != Id::kPower && !setting(id).has(kFrameMeta); });
  }
  const Time end =
      invocation.duration ? Clock::now() + seconds_as_duration(*invocation.duration) : kNever;
  Time next = Clock::now();
  do {
    // A failed reading shows as a disconnection, and the camera may come back.
    if (client.camera().connection()) {
      client.camera().read(watched);
    }
    for (const auto& [time, notice] : queue.take()) {
      log.show(time, notice);
    }
    for (const Id id : watched) {
      log.show_if_changed(setting(id), client.camera().value(id));
    }
    next = std::max(next + interval, Clock::now());
  } while (interruption.wait_until(std::min(next, end)) == Interruption::Cause::kDeadline &&
           Clock::now() < end);
  return kDone;
}

}  // namespace fcb::ctl
