// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/sim_properties.h"

#include <fmt/format.h>

#include <stdexcept>
#include <vector>

#include "control/models/catalog.h"
#include "gst/common/guarded.h"
#include "gst/fcb/control/values.h"
#include "gst/fcb/simsrc/fcb_sim_src.h"
#include "gst/fcb/simsrc/simulated_camera.h"

namespace gstfcb {
namespace {

enum class SimProperty : guint {
  kModel = 1,
  kLink,
  kDevice,
  kSettings,
  kAddress,
  kFaults,
  kSeed,
  kStats
};

std::string text_or_empty(const GValue* value) {
  const char* text = g_value_get_string(value);
  return text != nullptr ? text : "";
}

void set_text_or_null(GValue* value, const std::string& text) {
  g_value_set_string(value, text.empty() ? nullptr : text.c_str());
}

// Bad text fails the start. Once running, it is a warning, and changes nothing.
void change_faults(GObject* element, const std::string& rates) {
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

GstStructure* new_simulator_stats(fcb::sim::Server* server) {
  const fcb::sim::Counters counters =
      server != nullptr ? server->with_simulator([](auto& camera) { return camera.counters(); })
                        : fcb::sim::Counters();
  return gst_structure_new("fcb-simulator-stats", "packets", G_TYPE_UINT64, counters.packets,
                           "commands", G_TYPE_UINT64, counters.commands, "refusals", G_TYPE_UINT64,
                           counters.refusals, "faults", G_TYPE_UINT64, counters.faults,
                           "eeprom-writes", G_TYPE_UINT64, counters.eeprom_writes, nullptr);
}

void set_simulator_property(GObject* element, guint id, const GValue* value, GParamSpec* spec) {
  guarded(element, [&] {
    SimulatedCamera& camera = simulated_camera_of(element);
    switch (static_cast<SimProperty>(id)) {
      case SimProperty::kModel:
        return camera.configure(&SimulatorSettings::model, g_value_get_enum(value));
      case SimProperty::kLink:
        return camera.configure(&SimulatorSettings::link, text_or_empty(value));
      case SimProperty::kSettings:
        return camera.configure(&SimulatorSettings::settings, text_or_empty(value));
      case SimProperty::kAddress:
        return camera.configure(&SimulatorSettings::address, g_value_get_int(value));
      case SimProperty::kFaults:
        return change_faults(element, text_or_empty(value));
      case SimProperty::kSeed:
        return camera.configure(&SimulatorSettings::seed, g_value_get_uint(value));
      default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(element, id, spec);
    }
  });
}

void get_simulator_property(GObject* element, guint id, GValue* value, GParamSpec* spec) {
  guarded(element, [&] {
    const SimulatorSettings settings = simulated_camera_of(element).settings();
    const auto server = simulated_camera_of(element).server();
    switch (static_cast<SimProperty>(id)) {
      case SimProperty::kModel:
        return g_value_set_enum(value, settings.model);
      case SimProperty::kLink:
        return set_text_or_null(value, settings.link);
      case SimProperty::kDevice:
        return set_text_or_null(value, server ? server->device() : "");
      case SimProperty::kSettings:
        return set_text_or_null(value, settings.settings);
      case SimProperty::kAddress:
        return g_value_set_int(value, settings.address);
      case SimProperty::kFaults:
        return set_text_or_null(value, settings.faults);
      case SimProperty::kSeed:
        return g_value_set_uint(value, settings.seed);
      case SimProperty::kStats:
        return g_value_take_boxed(value, new_simulator_stats(server.get()));
      default:
        G_OBJECT_WARN_INVALID_PROPERTY_ID(element, id, spec);
    }
  });
}

GType simulated_model_type() {
  std::vector<const char*> names;
  for (const fcb::Model* model : fcb::models()) {
    names.push_back(model->spec().name);
  }
  return enum_type("simulated-model", names);
}

}  // namespace

void install_simulator_properties(GObjectClass* object_class) {
  object_class->set_property = set_simulator_property;
  object_class->get_property = get_simulator_property;
  const auto install = [object_class](SimProperty id, GParamSpec* spec) {
    g_object_class_install_property(object_class, static_cast<guint>(id), spec);
  };
  const std::string faults_help = fmt::format(
      "Random link faults, such as \"lost-reply=0.05,junk=0.1\". The names are: all, {}",
      fmt::join(fcb::sim::kFaultNames, ", "));

  install(SimProperty::kModel, g_param_spec_enum("model", "Model", "The camera to play",
                                                 simulated_model_type(), 0, G_PARAM_READWRITE));
  install(
      SimProperty::kLink,
      g_param_spec_string("link", "Link",
                          "A symbolic link to make to the camera's port, for fcbcontrol's device",
                          nullptr, G_PARAM_READWRITE));
  install(
      SimProperty::kDevice,
      g_param_spec_string("device", "Device",
                          "The camera's port, from READY: the link, or else the pseudo-terminal",
                          nullptr, G_PARAM_READABLE));
  install(
      SimProperty::kSettings,
      g_param_spec_string("settings", "Settings",
                          "What the camera starts with, such as \"video-mode=720p30 flip=true\"",
                          nullptr, G_PARAM_READWRITE));
  install(SimProperty::kAddress,
          g_param_spec_int("address", "Address", "VISCA address, 1 to 7 (Pelco-D: to 255)", 1, 255,
                           1, G_PARAM_READWRITE));
  install(SimProperty::kFaults,
          g_param_spec_string(
              "faults", "Faults", faults_help.c_str(), nullptr,
              static_cast<GParamFlags>(int{G_PARAM_READWRITE} | GST_PARAM_MUTABLE_PLAYING)));
  install(SimProperty::kSeed, g_param_spec_uint("seed", "Seed", "Seed of the random faults", 0,
                                                G_MAXUINT, 0, G_PARAM_READWRITE));
  install(SimProperty::kStats,
          g_param_spec_boxed("stats", "Statistics",
                             "Counts of packets, commands, refusals, faults and eeprom-writes",
                             GST_TYPE_STRUCTURE, G_PARAM_READABLE));
}

}  // namespace gstfcb
