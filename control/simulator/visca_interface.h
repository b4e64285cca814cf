// SPDX-License-Identifier: LGPL-2.1-or-later
// The simulated camera's VISCA: when it replies, its faults, and the packets it sends unasked.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "control/endpoint/responder.h"
#include "control/simulator/camera/virtual_camera.h"
#include "control/simulator/faults.h"

namespace fcb::sim {

class ViscaInterface : public Responder {
 public:
  // `position` is the camera's place in a daisy chain, from 1.
  ViscaInterface(VirtualCamera& camera, FaultDice& dice, int position);

  // Everything else happens at the latest time given here.
  void advance(Time now);
  Time next_deadline() const;

  // The camera is dead for `outage`, and then takes a moment to start.
  void restart(Duration outage, bool load_registers);
  bool is_running() const { return starts_at_ == kNever; }
  void note_power_up();
  // The least time that the camera takes over a packet.
  Duration pace() const;
  void change_network();
  // Sends the packet for an Id of EventSpec. False if the model has none.
  bool send_event(Id event);

  std::uint64_t commands() const { return commands_; }
  std::uint64_t refusals() const { return refusals_; }

 private:
  struct Socket {
    Job job;
    Time not_before;
    std::optional<RawState> stale_state;  // What inquiries see until the completion.
  };
  struct PositionReport {
    Id position;
    Id enabled;
    Id interval;
    Job job;
    Time due = kNever;
  };

  void receive_command(PayloadView payload) override;
  void receive_inquiry(PayloadView payload) override;
  bool is_busy(int number) const override { return sockets_.at(number).has_value(); }
  void abort(int number) override;
  bool hears(const Packet& packet) override;
  void on_address_set() override { needs_address_ = false; }

  void send_strays();
  int choose_socket();
  void occupy(int number, const Socket& socket);
  void finish_start();
  void report_position(PositionReport& report);
  Time completion_time(const Socket& socket) const;
  Duration interval_of(const PositionReport& report) const;
  void refuse(int socket, visca::Error error);

  VirtualCamera& camera_;
  FaultDice& dice_;
  Time now_ = Time::min();
  Time starts_at_ = kNever;
  Time refuses_until_ = Time::min();
  bool loads_registers_ = true;
  bool needs_address_ = false;
  bool misses_power_on_ = false;
  std::array<std::optional<Socket>, kHighestSocket + 1> sockets_;  // By number; 0 is never used.
  std::array<PositionReport, 2> reports_{{
      {Id::kZoomPosition, Id::kZoomReports, Id::kZoomReportInterval, Job::kZoom},
      {Id::kFocusPosition, Id::kFocusReports, Id::kFocusReportInterval, Job::kFocus},
  }};
  std::uint64_t commands_ = 0;
  std::uint64_t refusals_ = 0;
};

}  // namespace fcb::sim
