// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/controller/controller.h"

#include <algorithm>
#include <utility>

#include "control/controller/connection_messages.h"
#include "control/controller/vertical_period.h"
#include "control/transport/device_address.h"

namespace fcb {
namespace {

// For so long after a start or a loss, actions and lens speeds wait for the camera.
constexpr Duration kShortOutage = std::chrono::seconds(3);
constexpr Duration kResetOutage = std::chrono::seconds(20);
// A lost camera may come back slower, and then takes longer to connect.
constexpr Duration kWhileConnecting = std::chrono::seconds(2);

Link::Options link_options(const LinkOptions& options) {
  const Medium medium = medium_of(options.device);
  return {.protocol = options.protocol,
          .address = options.address,
          .baud_rate = options.baud_rate,
          .fixed_timeout = options.reply_timeout,
          .rate_is_fixed = medium != Medium::kSerial,
          .version_optional = options.model != nullptr,
          .pad_replies = options.pad_replies,
          .repeat_unanswered = medium == Medium::kViscaIp};
}

}  // namespace

void Controller::start(const LinkOptions& options, Time now) {
  options_ = options;
  shared_.link = Link(link_options(options));
  shared_.stays = options.stays;
  shared_.ending = false;
  shared_.stats = {};
  poller_.set_interval(options.poll_interval);
  has_connected_ = false;
  unreachable_told_ = false;
  haste_told_ = false;
  expected_until_ = now + kShortOutage;
  traffic_.clear();
}

void Controller::stop() {
  scheduler_.expire(true);
  shared_.desired.drop_speeds();
  shared_.link.port_closed();
  if (std::exchange(connection_, std::nullopt)) {
    shared_.notices.emplace_back(Stopped{});
  }
  expected_until_ = {};
  tell_changes();
}

void Controller::port_opened() {
  shared_.link.port_opened();
}

void Controller::port_failed(const PortError& error, Time now) {
  shared_.link.port_closed();
  on_lost(error.what(), now);
  on_unreachable({error.problem(), error.what()});
}

void Controller::receive(ByteSpan bytes, Time now) {
  shared_.link.receive(bytes, now);
  handle_link_events(now);
}

void Controller::advance(Time now) {
  shared_.link.advance(now);
  handle_link_events(now);
  wake_at_ = kNever;
  if (shared_.link.is_connecting()) {
    expected_until_ = std::max(expected_until_, now + kWhileConnecting);
  }
  if (connection_) {
    follow_vertical_period(shared_);
    dispatch(now);
    handle_link_events(now);
  } else if (now < expected_until_) {
    wake_at_ = expected_until_;
  } else {
    scheduler_.expire(false);
  }
  registers_.follow_video_mode();
  if (!haste_told_ && is_timeout_too_short(options_, shared_.link)) {
    haste_told_ = true;
    shared_.warn(haste_warning(options_));
  }
  tell_changes();
}

// While a setting is on its way, value() gives that. Its end is a change too, if the camera then
// holds something else.
void Controller::tell_changes() {
  std::vector<Id> changed = shared_.known.take_changes();
  std::erase_if(on_their_way_, [&](const auto& entry) {
    const Id id = entry.first;
    if (shared_.queue.newest_setting(id) != nullptr) {
      return false;
    }
    if (value(id) != entry.second && std::count(changed.begin(), changed.end(), id) == 0) {
      changed.push_back(id);
    }
    return true;
  });
  for (const Task& task : shared_.queue) {
    if (task.is_setting() && !task.superseded && !task.is(Task::Phase::kFinished)) {
      on_their_way_[task.id] = task.values.front();
    }
  }
  if (!changed.empty()) {
    shared_.notices.emplace_back(Changed{std::move(changed)});
  }
}

void Controller::dispatch(Time now) {
  if (std::exchange(shared_.full_read_due, false) && options_.read_everything) {
    poller_.read_everything();
  }
  scheduler_.follow_sockets(now);
  const TaskQueue& queue = shared_.queue;
  const auto may_poll = [&] {
    return !queue.any([](const Task& task) { return task.wants_silence(); });
  };
  wake_at_ = scheduler_.dispatch_urgent_guests(now);
  // Commands go before polling, but a ramp must not blind the per-frame data for its whole length.
  if (scheduler_.is_flooded(now) && may_poll()) {
    poller_.break_in(now);
  }
  wake_at_ = std::min(wake_at_, scheduler_.dispatch(now));
  // Polling and the guests take turns at what is left of the line.
  for (const bool guests : {guests_turn_, !guests_turn_}) {
    const std::uint64_t packets = shared_.link.stats().packets_sent;
    if (guests) {
      wake_at_ = std::min(wake_at_, scheduler_.dispatch_guests(now));
    } else if (may_poll()) {
      const bool power_in_doubt = queue.any(
          [](const Task& task) { return task.id == Id::kPower || task.is_first_reading(); });
      wake_at_ = std::min(wake_at_, poller_.dispatch(now, power_in_doubt));
    }
    if (shared_.link.stats().packets_sent != packets) {
      guests_turn_ = !guests;
    }
  }
}

Time Controller::next_deadline() const {
  return std::min(wake_at_, shared_.link.next_deadline());
}

void Controller::handle_link_events(Time now) {
  for (auto events = shared_.link.take_events(); !events.empty();
       events = shared_.link.take_events()) {
    for (LinkEvent& event : events) {
      switch (event.kind) {
        case LinkEvent::Kind::kReceived:
          if (!connection_ && event.unmatched) {
            registers_.overhear(event.packet);
          }
          [[fallthrough]];
        case LinkEvent::Kind::kTransmit:
        case LinkEvent::Kind::kBaudRate:
          traffic_.push_back(std::move(event));
          break;
        case LinkEvent::Kind::kOutcome:
          if (connection_ && !poller_.conclude(event.ticket, event.outcome, now)) {
            scheduler_.conclude(event.ticket, event.outcome, now);
          }
          follow_power(now);
          wake_at_ = now;
          break;
        case LinkEvent::Kind::kCameraMessage:
          on_camera_message(event.packet, now);
          break;
        case LinkEvent::Kind::kNetworkChange:
          on_lost("The camera has restarted.", now);
          break;
        case LinkEvent::Kind::kSilent:
          on_lost("The camera does not answer.", now);
          break;
        case LinkEvent::Kind::kFound:
          on_found(now);
          break;
        case LinkEvent::Kind::kNotFound:
          on_unreachable({.message = describe_search_failure(options_, shared_.link)});
          break;
      }
    }
  }
}

const Model& Controller::choose_model() {
  if (options_.protocol == Protocol::kPelcoD) {
    return pelco_d_model();
  }
  const visca::Version version = shared_.link.version().value_or(visca::Version());
  const CameraIdentity identity = {version.vendor, version.model};
  const Model* model = options_.model != nullptr ? options_.model : detect_model(identity);
  if (model != nullptr) {
    return *model;
  }
  if (!has_connected_ || &shared_.known.model() != &generic_model()) {
    shared_.notices.emplace_back(Warning{unknown_camera_warning(identity)});
  }
  return generic_model();
}

void Controller::on_found(Time now) {
  const Model& model = choose_model();
  const Link& link = shared_.link;
  shared_.known.begin(model);
  shared_.inquiries.restart();
  registers_.connected();
  shared_.full_read_due = true;
  connection_ = Connected{&model, link.version().value_or(visca::Version()),
                          link.sets_baud_rate() ? link.baud_rate() : options_.baud_rate};
  if (link.session().pads_replies() && !options_.pad_replies && !has_connected_) {
    shared_.warn(padding_warning(options_));
  }
  shared_.notices.emplace_back(*connection_);
  shared_.stats.reconnects += has_connected_ ? 1 : 0;
  was_in_standby_ = false;
  poller_.restart(now);
  scheduler_.take_control(has_connected_ || unreachable_told_, now);
  has_connected_ = true;
}

void Controller::on_lost(const std::string& reason, Time now) {
  if (!connection_) {
    return;
  }
  const bool planned =
      shared_.queue.any([](const Task& task) { return task.id == Id::kResetCamera && task.sent; });
  connection_.reset();
  expected_until_ = now + (planned ? kResetOutage : kShortOutage);
  scheduler_.link_lost();
  shared_.notices.emplace_back(Disconnected{planned ? "The camera is being reset." : reason});
}

void Controller::on_unreachable(Unreachable unreachable) {
  if (!has_connected_ && !std::exchange(unreachable_told_, true)) {
    expected_until_ = {};
    shared_.notices.emplace_back(std::move(unreachable));
  }
}

void Controller::on_camera_message(const Packet& packet, Time now) {
  if (!connection_) {
    return;
  }
  scheduler_.guests().pass_on_event(payload_of(packet));
  std::optional<DecodedEvent> event = decode_event(shared_.known.model(), payload_of(packet));
  if (!event) {
    return;
  }
  shared_.known.learn(event->fields, now);
  if (!event->type.empty()) {
    shared_.notices.emplace_back(std::move(*event));
  }
}

void Controller::follow_power(Time now) {
  const bool standby = shared_.known.in_standby();
  if (!connection_ || standby == std::exchange(was_in_standby_, standby)) {
    return;
  }
  if (standby) {
    scheduler_.reapply_power();
    return;
  }
  shared_.full_read_due = true;
  poller_.restart(now);
  scheduler_.take_control(true, now);
}

std::vector<LinkEvent> Controller::take_traffic() {
  return std::exchange(traffic_, {});
}

std::vector<Notice> Controller::take_notices() {
  return std::exchange(shared_.notices, {});
}

std::vector<JobResult> Controller::take_results() {
  return std::exchange(shared_.results, {});
}

std::vector<GuestReply> Controller::take_guest_replies() {
  return std::exchange(shared_.guest_replies, {});
}

void Controller::set(Id property, Value value, Time now) {
  if (!connection_) {
    shared_.known.stop_showing(property);
  }
  on_their_way_[property] = value;
  scheduler_.submit({.job = shared_.new_job(), .id = property, .values = {std::move(value)}}, now);
}

JobId Controller::perform(Id action, std::vector<Value> arguments, Time now) {
  const JobId job = shared_.new_job();
  scheduler_.submit(
      {.kind = Task::Kind::kAction, .job = job, .id = action, .values = std::move(arguments)}, now);
  return job;
}

JobId Controller::read(std::vector<Id> properties, Time now) {
  const JobId job = shared_.new_job();
  scheduler_.submit({.kind = Task::Kind::kReading, .job = job, .properties = std::move(properties)},
                    now);
  return job;
}

JobId Controller::relay(GuestId guest, Payload payload, Time now) {
  return scheduler_.guests().submit(guest, std::move(payload), now);
}

void Controller::stop_lens(Time now) {
  shared_.ending = true;
  if (options_.stop_lens_at_end) {
    scheduler_.stop_lens(now);
  }
}

bool Controller::idle() const {
  const bool to_apply_again = !connection_ && !shared_.desired.current().empty();
  return !to_apply_again && !shared_.queue.any([](const Task& task) { return !task.is_guest(); });
}

bool Controller::delivered() const {
  return !shared_.queue.any([](const Task& task) {
    return task.kind != Task::Kind::kReading && !task.is_guest() && !task.is_delivered();
  });
}

bool Controller::has_first_reading() const {
  return connection_ &&
         !shared_.queue.any([](const Task& task) { return task.is_first_reading(); });
}

bool Controller::video_mode_settled() const {
  return connection_ && !shared_.queue.any([](const Task& task) {
    return task.origin == Task::Origin::kController ||
           (task.is_setting() &&
            (task.has(kRegister) || (task.id == Id::kPower && !task.is_barrier())));
  });
}

std::optional<Value> Controller::value(Id property) const {
  if (const Task* task = shared_.queue.newest_setting(property)) {
    return task->values.front();
  }
  const std::optional<Value>& known = shared_.known.shown(property);
  if (known && shared_.known.model().can_read(property)) {
    return known;
  }
  const DesiredSetting* wanted = shared_.desired.find(property);
  return wanted != nullptr ? std::optional(wanted->value) : std::nullopt;
}

std::vector<PropertyValue> Controller::settings_to_save() const {
  const CameraState& known = shared_.known;
  std::vector<PropertyValue> values;
  if (known.has_model()) {
    values = saved_values(known.model(), known.state());
  }
  for (const DesiredSetting& wanted : shared_.desired.current()) {
    const auto same_cell = [&](const PropertyValue& saved) {
      return known.cell_of(saved.id) == known.cell_of(wanted.property);
    };
    if (setting(wanted.property).has(kSaved) &&
        (!wanted.applied || std::none_of(values.begin(), values.end(), same_cell))) {
      std::erase_if(values, same_cell);
      values.push_back({wanted.property, wanted.value});
    }
  }
  return values;
}

Duration Controller::allowing_for_lag(Duration limit) const {
  return limit * (1 + shared_.link.session().timer().slack() / ReplyTimer::kShortestTimeout);
}

LinkStats Controller::stats() const {
  LinkStats stats = shared_.stats;
  static_cast<SessionStats&>(stats) = shared_.link.stats();
  return stats;
}

}  // namespace fcb
