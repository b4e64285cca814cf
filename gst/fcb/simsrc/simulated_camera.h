// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbsimsrc's settings, and the simulator that runs from READY upwards.
#pragma once

#include <gst/gst.h>

#include <memory>
#include <mutex>
#include <string>

#include "control/simulator/server.h"

namespace gstfcb {

struct SimulatorSettings {
  int model = 0;  // An index into fcb::models().
  std::string model_file;
  std::string link;
  std::string settings;
  int address = 1;
  std::string faults;
  guint seed = 0;
};

// May be used from any thread.
class SimulatedCamera {
 public:
  SimulatorSettings settings() const;
  template <typename T>
  void configure(T SimulatorSettings::*setting, T value) {
    const std::lock_guard lock(mutex_);
    settings_.*setting = std::move(value);
  }

  // Throws as fcb::sim::Server does.
  void start();
  void stop();
  // Null while stopped.
  std::shared_ptr<fcb::sim::Server> server() const;

 private:
  mutable std::mutex mutex_;
  SimulatorSettings settings_;
  std::shared_ptr<fcb::sim::Server> server_;
};

}  // namespace gstfcb
