// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/sim_properties.h"

#include <fmt/format.h>

#include <stdexcept>

#include "control/models/catalog.h"
#include "gst/common/element_properties.h"
#include "gst/common/enum_builder.h"
#include "gst/fcb/simsrc/fcb_sim_src.h"
#include "gst/fcb/simsrc/simulated_camera.h"

namespace gstfcb {
namespace {

template <typename T>
void add_simulator_setting(const ElementProperties<SimulatedCamera>& properties,
                           T SimulatorSettings::*setting, GParamSpec* spec) {
  properties.add(
      spec, [setting](SimulatedCamera& camera) { return camera.settings().*setting; },
      [setting](SimulatedCamera& camera, T value) { camera.configure(setting, std::move(value)); });
}

// Bad text fails the start. Once running, it is a warning, and changes nothing.
void change_faults(GObject* element, const GValue* value) {
  const auto rates = load_from<std::string>(value);
  SimulatedCamera& camera = simulated_camera_of(element);
  try {
    if (const auto server = camera.server()) {
      server->perform("faults " + rates);
    }
    camera.configure(&SimulatorSettings::faults, rates);
  } catch (const std::invalid_argument& error) {
    GST_ELEMENT_WARNING(element, RESOURCE, SETTINGS, ("%s", error.what()), (nullptr));
  }
}

std::string simulator_device(SimulatedCamera& camera) {
  const auto server = camera.server();
  return server ? server->device() : "";
}

StructurePtr simulator_stats(SimulatedCamera& camera) {
  const auto server = camera.server();
  const fcb::sim::Counters counters =
      server ? server->with_simulator([](auto& simulator) { return simulator.counters(); })
             : fcb::sim::Counters();
  return StructurePtr(gst_structure_new(
      "fcb-simulator-stats", "packets", G_TYPE_UINT64, counters.packets, "commands", G_TYPE_UINT64,
      counters.commands, "refusals", G_TYPE_UINT64, counters.refusals, "faults", G_TYPE_UINT64,
      counters.faults, "eeprom-writes", G_TYPE_UINT64, counters.eeprom_writes, nullptr));
}

GType simulated_model_type() {
  EnumBuilder models;
  for (const fcb::Model* model : fcb::models()) {
    models.add(model->spec().name, model->spec().product);
  }
  return models.register_as("GstFcbSimulatedModel");
}

}  // namespace

void install_simulator_properties(GObjectClass* object_class) {
  // The simulator starts on the way to READY, so these are not GST_PARAM_MUTABLE_READY.
  constexpr auto kSetInNull = static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS);
  const ElementProperties<SimulatedCamera> properties(object_class, simulated_camera_of);
  add_simulator_setting(properties, &SimulatorSettings::model,
                        g_param_spec_enum("model", "Model", "The camera to play",
                                          simulated_model_type(), 0, kSetInNull));
  add_simulator_setting(properties, &SimulatorSettings::model_file,
                        g_param_spec_string("model-file", "Model file",
                                            "A camera described in JSON, to play in place of model",
                                            nullptr, kSetInNull));
  add_simulator_setting(
      properties, &SimulatorSettings::link,
      g_param_spec_string(
          "link", "Link",
          "Where fcbcontrol's device finds the camera: a symbolic link to make to its "
          "port, or a tcp://, udp:// or visca-ip:// address to listen on",
          nullptr, kSetInNull));
  properties.add(
      g_param_spec_string("device", "Device",
                          "The camera's port, from READY: the link, or else the pseudo-terminal",
                          nullptr, kReadOnly),
      simulator_device);
  add_simulator_setting(
      properties, &SimulatorSettings::settings,
      g_param_spec_string("settings", "Settings",
                          "What the camera starts with, such as \"video-mode=720p30 flip=true\"",
                          nullptr, kSetInNull));
  add_simulator_setting(
      properties, &SimulatorSettings::address,
      g_param_spec_int("address", "Address", "VISCA address, 1 to 7 (Pelco-D: to 255)", 1, 255, 1,
                       kSetInNull));
  const std::string faults_help = fmt::format(
      "Random link faults, such as \"lost-reply=0.05,junk=0.1\". The names are: all, {}",
      fmt::join(fcb::sim::kFaultNames, ", "));
  properties.add_raw(
      g_param_spec_string("faults", "Faults", interned(faults_help), nullptr, kSetAnyTime),
      [](GObject* element, GValue* value) {
        store_in(value, simulated_camera_of(element).settings().faults);
      },
      change_faults);
  add_simulator_setting(
      properties, &SimulatorSettings::seed,
      g_param_spec_uint("seed", "Seed", "Seed of the random faults", 0, G_MAXUINT, 0, kSetInNull));
  properties.add(new_stats_spec("Counts of packets, commands, refusals, faults and eeprom-writes"),
                 simulator_stats);
}

}  // namespace gstfcb
