// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/simulated_camera.h"

#include "control/models/catalog.h"

namespace gstfcb {

SimulatorSettings SimulatedCamera::settings() const {
  const std::lock_guard lock(mutex_);
  return settings_;
}

void SimulatedCamera::start() {
  const std::lock_guard lock(mutex_);
  const fcb::sim::Options options = {.settings = settings_.settings,
                                     .address = settings_.address,
                                     .faults = fcb::sim::FaultRates::parse(settings_.faults),
                                     .seed = settings_.seed};
  server_ = std::make_shared<fcb::sim::Server>(*fcb::models().at(settings_.model), settings_.link,
                                               options);
}

void SimulatedCamera::stop() {
  const std::lock_guard lock(mutex_);
  server_.reset();
}

std::shared_ptr<fcb::sim::Server> SimulatedCamera::server() const {
  const std::lock_guard lock(mutex_);
  return server_;
}

}  // namespace gstfcb
