// SPDX-License-Identifier: LGPL-2.1-or-later
// A simulated camera at the end of a serial line. Bytes and the time go in and bytes come out, so
// it runs as well in virtual time as behind a Server.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "control/protocol/framer.h"
#include "control/simulator/camera/virtual_camera.h"
#include "control/simulator/faults.h"
#include "control/simulator/pelco_d_interface.h"
#include "control/simulator/picture/look.h"
#include "control/simulator/reply_line.h"
#include "control/simulator/visca_interface.h"

namespace fcb::sim {

struct Options {
  // What differs from the factory's, at every power-up: "video-mode=720p30 camera-baud-rate=38400".
  std::string settings;
  int address = 1;  // The place in a VISCA daisy chain, and the Pelco-D address.
  FaultRates faults;
  std::uint32_t seed = 0;
  // Sees each packet that is sent to the camera, lost or not, with the time of its first byte.
  std::function<void(const Packet&, Time)> on_packet;
};

struct Counters {
  std::uint64_t packets = 0;   // Sent to the camera.
  std::uint64_t commands = 0;  // Carried out.
  std::uint64_t refusals = 0;
  std::uint64_t faults = 0;
  std::uint64_t eeprom_writes = 0;
};

// What is on the video bus.
struct VideoOutput {
  const VideoMode* mode;
  bool powered;
  bool sync_codes;
  Look look;
};

class Simulator {
 public:
  // The camera is up and running at `now`. Throws std::invalid_argument for bad options.
  Simulator(const Model& model, const Options& options, Time now);
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;

  // The line. A host whose rate is not the camera's is not understood and hears noise; 0, the
  // default, always matches.
  void set_host_baud_rate(int baud_rate) { host_baud_rate_ = baud_rate; }
  void receive(ByteSpan bytes, Time now);
  Packet transmit(Time now);
  // When transmit() should next be called; kNever if the camera is idle.
  Time next_deadline() const;

  // The rest acts at the latest time given to this, receive() or transmit().
  void advance(Time now);

  // Mishaps. The adapter's are for whoever plays the port to carry out.
  void set_faults(const FaultRates& rates) { dice_.set_rates(rates); }
  void unplug(Duration outage);  // For no time at all, it is a re-enumeration.
  bool is_plugged_in() const { return now_ >= plugged_in_at_; }
  std::uint64_t unplug_count() const { return unplug_count_; }
  void silence(Duration outage);  // The port stays, but nothing gets through.
  void power_cycle(Duration outage);
  void change_network();
  // As another controller would. Throws std::invalid_argument where the camera would refuse.
  void set(Id property, const Value& value);

  // Things that the camera sees. Each returns whether its settings made it send a packet.
  bool see_motion(int windows);  // A bit for each.
  bool see_darkness(bool dark);
  bool see_high_contrast(bool high);
  bool see_alarm(bool active);

  const Model& model() const { return camera_.model(); }
  // The settings in effect.
  RawState state() const { return camera_.state(); }
  std::optional<Value> get(Id property) const;
  int baud_rate() const { return camera_.baud_rate(); }
  bool is_running() const { return visca_.is_running(); }
  VideoOutput video() const;
  Counters counters() const;

 private:
  struct Arrival {
    Time due;
    Packet packet;
  };

  void commission(const std::string& settings, Time now);
  void enqueue(const Packet& packet, Time end);
  void step(Time now);
  void flush();
  bool announce(Id switch_cell, RawField event);
  bool is_line_up() const { return is_plugged_in() && now_ >= silent_until_; }

  FaultDice dice_;
  VirtualCamera camera_;
  ViscaInterface visca_;
  ReplyLine replies_;
  Framer visca_framer_{Framer::Direction::kToCamera};
  PelcoDFramer pelco_d_framer_;
  std::deque<Arrival> arrivals_;
  std::function<void(const Packet&, Time)> on_packet_;
  int pelco_d_address_;
  int host_baud_rate_ = 0;
  Time now_ = Time::min();
  Time line_free_at_ = Time::min();
  Time busy_until_ = Time::min();
  Time plugged_in_at_ = Time::min();
  Time silent_until_ = Time::min();
  std::uint64_t unplug_count_ = 0;
  std::uint64_t packets_ = 0;
};

}  // namespace fcb::sim
