// SPDX-License-Identifier: LGPL-2.1-or-later
// Keeps a camera the way the user wants it, over a link that may fail. Does no I/O.
#pragma once

#include <map>

#include "control/controller/link_options.h"
#include "control/controller/poller.h"
#include "control/controller/task_scheduler.h"

namespace fcb {

// Whoever drives it calls advance() after each other call and at next_deadline(), and then carries
// out take_traffic().
class Controller {
 public:
  void start(const LinkOptions& options, Time now);
  // Reports what was not delivered. The settings stay, for the next start().
  void stop();
  void set_poll_interval(Duration interval) { poller_.set_interval(interval); }

  void port_opened();
  // It could not be opened, or it has gone.
  void port_failed(const PortError& error, Time now);
  void receive(ByteSpan bytes, Time now);
  void advance(Time now);
  Time next_deadline() const;

  // Packets to write and baud rates to set, in order, and the packets received, for a log.
  std::vector<LinkEvent> take_traffic();
  std::vector<Notice> take_notices();
  std::vector<JobResult> take_results();

  void set(Id property, Value value, Time now);
  JobId perform(Id action, std::vector<Value> arguments, Time now);
  JobId read(std::vector<Id> properties, Time now);

  // For other programs that share the camera: see Camera.
  JobId relay(GuestId guest, Payload payload, Time now);
  void cancel(JobId relayed) { scheduler_.guests().cancel(relayed); }
  void release(GuestId guest, Time now) { scheduler_.release_guest(guest, now); }
  std::vector<GuestReply> take_guest_replies();

  // The first step of an orderly end, before waiting for delivered().
  void stop_lens(Time now);

  const std::optional<Connected>& connection() const { return connection_; }
  bool has_connected() const { return has_connected_; }
  // Connected, or expected to be soon.
  bool reachable(Time now) const { return connection_ || now < expected_until_; }
  // Nothing that was asked for is still under way.
  bool idle() const;
  // The same, except for lens moves that have begun, and for reading back.
  bool delivered() const;
  bool has_first_reading() const;
  bool video_mode_settled() const;

  // A time limit that suits a fast link, stretched to suit this one.
  Duration allowing_for_lag(Duration limit) const;

  // What is on its way to the camera, or else its last known value, or else what was set.
  std::optional<Value> value(Id property) const;
  const RawState& state() const { return shared_.known.state(); }
  std::vector<PropertyValue> settings_to_save() const;
  FrameData frame_data() const { return shared_.known.frame_data(); }
  const VideoMode* video_mode() const { return registers_.video_mode(); }
  LinkStats stats() const;

 private:
  void handle_link_events(Time now);
  void on_found(Time now);
  void on_lost(const std::string& reason, Time now);
  void on_unreachable(Unreachable unreachable);
  void on_camera_message(const Packet& packet, Time now);
  void follow_power(Time now);
  void tell_changes();
  void dispatch(Time now);
  const Model& choose_model();

  ControllerState shared_;
  RegisterTracker registers_{shared_};
  TaskScheduler scheduler_{shared_, registers_};
  Poller poller_{shared_};
  LinkOptions options_;
  std::optional<Connected> connection_;
  bool has_connected_ = false;
  bool unreachable_told_ = false;
  bool haste_told_ = false;
  bool was_in_standby_ = false;
  Time expected_until_;
  Time wake_at_ = kNever;
  std::map<Id, Value> on_their_way_;
  bool guests_turn_ = false;
  std::vector<LinkEvent> traffic_;
};

}  // namespace fcb
