// SPDX-License-Identifier: LGPL-2.1-or-later
// A controller wired to a simulated camera, in virtual time.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "control/controller/controller.h"
#include "control/simulator/simulator.h"
#include "tests/control/link/scripted_camera.h"

namespace fcb::test {

Packet hex(std::string_view text);

class Bench {
 public:
  struct Setup {
    const char* model = "ev7520";
    sim::Options camera;
    LinkOptions link;
    ScriptedCamera* script = nullptr;  // Takes the simulator's place on the line.
  };
  struct Traffic {
    Time time;
    bool sent;
    Packet packet;
  };

  explicit Bench(const Setup& setup);
  Bench() : Bench(Setup{}) {}

  // Sets properties as fcbctl would read them: "zoom-ratio=5 mirror=on".
  void set(std::string_view assignments);
  JobId perform(Id action, std::vector<Value> arguments = {});
  // A whole packet in hex, as a guest sends it.
  JobId relay(GuestId guest, std::string_view packet);
  void run_for(Duration time);
  // False if `limit` has passed first.
  bool run_until(const std::function<bool()>& done, Duration limit = std::chrono::seconds(30));
  bool settle(Duration limit = std::chrono::seconds(30));

  // The next `times` packets that begin with `request` do not reach the camera, and get `reply`.
  void intercept(std::string_view request, std::string_view reply = "", int times = 1);
  void inject(std::string_view bytes, Duration delay = {});

  // The packets sent since forget(), in hex, that begin with `prefix`.
  std::vector<std::string> sent(std::string_view prefix = "") const;
  std::vector<std::string> commands() const { return sent("81 01"); }
  Time last_sent_at(std::string_view prefix) const;
  void forget();
  std::string log() const;

  template <typename Kind>
  std::vector<Kind> notices() const {
    std::vector<Kind> found;
    for (const Notice& notice : notices_) {
      if (const auto* wanted = std::get_if<Kind>(&notice)) {
        found.push_back(*wanted);
      }
    }
    return found;
  }
  std::vector<std::string> failures() const;
  std::vector<std::string> warnings() const;
  // What the camera holds, and what the controller shows, as text; "?" if unknown.
  std::string held(std::string_view property) const;
  std::string shown(std::string_view property) const;

  Time now = Time() + std::chrono::hours(24);
  sim::Simulator camera;
  Controller controller;
  std::map<JobId, JobResult> results;
  std::vector<GuestReply> guest_replies;
  std::uint64_t wake_ups = 0;

 private:
  struct Interception {
    Packet request;
    Packet reply;
    int times;
  };

  void step();
  void follow_adapter();
  void transmit(const Packet& packet);
  Time next_deadline() const;

  ScriptedCamera* script_;
  bool port_open_ = false;
  std::uint64_t unplugs_ = 0;
  Time reopen_at_;
  std::vector<Interception> interceptions_;
  std::multimap<Time, Packet> injections_;
  std::vector<Traffic> traffic_;
  std::vector<Notice> notices_;
};

}  // namespace fcb::test
