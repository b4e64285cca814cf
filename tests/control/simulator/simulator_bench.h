// SPDX-License-Identifier: LGPL-2.1-or-later
// A simulator in virtual time, spoken to in hex.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "control/models/catalog.h"
#include "control/simulator/orders.h"
#include "control/simulator/simulator.h"

namespace fcb::sim {

using std::chrono_literals::operator""ms;
using std::chrono_literals::operator""s;
using testing::HasSubstr;

inline constexpr char kDone[] = "90 41 FF 90 51 FF";
inline constexpr char kRefused[] = "90 61 41 FF";
inline constexpr char kSyntaxError[] = "90 60 02 FF";

class Bench {
 public:
  explicit Bench(const char* model = "ev7520", const Options& options = {})
      : camera(*find_model(model), options, now) {}

  // What the camera sends within `time`.
  std::string wait(Duration time) {
    now += time;
    return to_hex(camera.transmit(now));
  }

  std::string send(const char* hex, Duration time = 100ms) {
    camera.receive(parse_hex(hex).value(), now);
    return wait(time);
  }

  std::string order(const char* line) { return perform(camera, line); }
  int number(Id property) const { return std::get<int>(camera.get(property).value()); }

  Time now = Time() + 1000s;
  Simulator camera;
};

inline Options with_faults(const char* rates) {
  return {.faults = FaultRates::parse(rates)};
}

}  // namespace fcb::sim
