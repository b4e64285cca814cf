// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/simulated_camera.h"

#include <stdexcept>

#include "control/models/catalog.h"
#include "control/models/file/model_file.h"

namespace gstfcb {
namespace {

const fcb::Model& model_to_play(const SimulatorSettings& settings) {
  if (settings.model_file.empty()) {
    return *fcb::models().at(settings.model);
  }
  const fcb::Checked<const fcb::Model*> model = fcb::load_model_file(settings.model_file);
  if (!model) {
    throw std::invalid_argument(model.error());
  }
  return **model;
}

}  // namespace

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
  server_ = std::make_shared<fcb::sim::Server>(model_to_play(settings_), settings_.link, options);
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
