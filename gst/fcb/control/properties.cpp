// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/properties.h"

#include <algorithm>
#include <vector>

#include "control/models/catalog.h"
#include "gst/common/guarded.h"
#include "gst/fcb/control/control.h"
#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/control/preset.h"
#include "gst/fcb/control/values.h"

namespace gstfcb {
namespace {

enum ControlProperty : guint {
  kPropDevice = 1,
  kPropBaudRate,
  kPropAddress,
  kPropProtocol,
  kPropCameraModel,
  kPropRequired,
  kPropPollInterval,
  kPropConnected,
  kPropDetectedModel,
  kPropLinkStats,
  kPropFirstSetting,  // Plus the fcb::Id.
};

constexpr const char* kProtocolNicks[] = {"visca", "pelco-d"};  // In the order of fcb::Protocol.

const fcb::Setting& setting_of(guint property) {
  return fcb::setting(static_cast<fcb::Id>(property - kPropFirstSetting));
}

// 0 is "auto", and the catalogue follows.
GType camera_model_type() {
  std::vector<const char*> nicks = {"auto"};
  for (const fcb::Model* model : fcb::models()) {
    nicks.push_back(model->spec().name);
  }
  return enum_type("model", nicks);
}

int model_number(const fcb::Model* model) {
  const auto found = std::find(fcb::models().begin(), fcb::models().end(), model);
  return found != fcb::models().end() ? static_cast<int>(found - fcb::models().begin()) + 1 : 0;
}

GstStructure* new_link_stats(const fcb::LinkStats& stats) {
  return gst_structure_new("fcb-stats",                                                //
                           "packets-sent", G_TYPE_UINT64, stats.packets_sent,          //
                           "packets-received", G_TYPE_UINT64, stats.packets_received,  //
                           "retries", G_TYPE_UINT64, stats.retries,                    //
                           "timeouts", G_TYPE_UINT64, stats.timeouts,                  //
                           "reconnects", G_TYPE_UINT64, stats.reconnects,              //
                           "failures", G_TYPE_UINT64, stats.failures,                  //
                           "stray-replies", G_TYPE_UINT64, stats.stray_replies,        //
                           "junk-bytes", G_TYPE_UINT64, stats.junk_bytes, nullptr);
}

void write_configuration(Control::Configuration& configuration, guint property,
                         const GValue* value) {
  fcb::LinkOptions& link = configuration.link;
  switch (property) {
    case kPropDevice:
      link.device = g_value_get_string(value) != nullptr ? g_value_get_string(value) : "";
      break;
    case kPropBaudRate:
      link.baud_rate = g_value_get_int(value);
      break;
    case kPropAddress:
      link.address = g_value_get_int(value);
      break;
    case kPropProtocol:
      link.protocol = static_cast<fcb::Protocol>(g_value_get_enum(value));
      break;
    case kPropCameraModel:
      link.model =
          g_value_get_enum(value) > 0 ? fcb::models().at(g_value_get_enum(value) - 1) : nullptr;
      break;
    case kPropRequired:
      configuration.required = g_value_get_boolean(value) != FALSE;
      break;
    case kPropPollInterval:
      link.poll_interval = std::chrono::milliseconds(g_value_get_int(value));
      break;
    default:
      break;
  }
}

int poll_milliseconds(const fcb::LinkOptions& link) {
  return static_cast<int>(link.poll_interval / std::chrono::milliseconds(1));
}

void read_link_property(Control& control, guint property, GValue* value) {
  const Control::Configuration configuration = control.configuration();
  const fcb::LinkOptions& link = configuration.link;
  const std::optional<fcb::Connected> connection = control.camera().connection();
  switch (property) {
    case kPropDevice:
      return g_value_set_string(value, link.device.empty() ? nullptr : link.device.c_str());
    case kPropBaudRate:
      return g_value_set_int(value, link.baud_rate);
    case kPropAddress:
      return g_value_set_int(value, link.address);
    case kPropProtocol:
      return g_value_set_enum(value, static_cast<int>(link.protocol));
    case kPropCameraModel:
      return g_value_set_enum(value, model_number(link.model));
    case kPropRequired:
      return g_value_set_boolean(value, configuration.required);
    case kPropPollInterval:
      return g_value_set_int(value, poll_milliseconds(link));
    case kPropConnected:
      return g_value_set_boolean(value, connection.has_value());
    case kPropDetectedModel:
      return g_value_set_string(value, connection ? connection->model->spec().name : nullptr);
    default:
      return g_value_take_boxed(value, new_link_stats(control.camera().stats()));
  }
}

void set_control_property(GObject* object, guint property, const GValue* value, GParamSpec*) {
  guarded(object, [&] {
    Control& control = control_of(object);
    if (property >= kPropFirstSetting) {
      const fcb::Setting& setting = setting_of(property);
      control.camera().set(setting.id, from_gvalue(setting, value));
      return;
    }
    control.configure([&](Control::Configuration& configuration) {
      write_configuration(configuration, property, value);
      control.camera().set_poll_interval(configuration.link.poll_interval);
    });
  });
}

void get_control_property(GObject* object, guint property, GValue* value, GParamSpec*) {
  guarded(object, [&] {
    Control& control = control_of(object);
    if (property < kPropFirstSetting) {
      read_link_property(control, property, value);
      return;
    }
    const fcb::Setting& setting = setting_of(property);
    std::optional<fcb::Value> known = value_being_saved(object, setting.id);
    if (!known) {
      known = control.camera().value(setting.id);
    }
    to_gvalue(setting, known.value_or(fcb::fallback_value(setting)), value);
  });
}

void install_link_properties(GObjectClass* object_class) {
  const auto flags = [](int more) {
    return static_cast<GParamFlags>(G_PARAM_STATIC_STRINGS | more);
  };
  const GParamFlags at_start = flags(G_PARAM_READWRITE | static_cast<int>(GST_PARAM_MUTABLE_READY));
  const GParamFlags any_time =
      flags(G_PARAM_READWRITE | static_cast<int>(GST_PARAM_MUTABLE_PLAYING));
  const GParamFlags read_only = flags(G_PARAM_READABLE);
  const Control::Configuration defaults;
  const auto install = [&](ControlProperty property, GParamSpec* spec) {
    g_object_class_install_property(object_class, property, spec);
  };
  install(kPropDevice,
          g_param_spec_string("device", "Device",
                              "The camera's serial port, a symlink to one, or a pseudo-terminal",
                              nullptr, at_start));
  install(kPropBaudRate,
          g_param_spec_int("baud-rate", "Baud rate",
                           "The port's speed; 0 probes 9600, 19200, 38400 and 115200", 0, 115200,
                           defaults.link.baud_rate, at_start));
  install(kPropAddress,
          g_param_spec_int("address", "Address", "The camera's address: 1 to 7 (Pelco-D: to 255)",
                           1, 255, defaults.link.address, at_start));
  install(kPropProtocol,
          g_param_spec_enum("protocol", "Protocol",
                            "Pelco-D has only the lens speeds and the menu, and no replies",
                            enum_type("protocol", kProtocolNicks), 0, at_start));
  install(kPropCameraModel,
          g_param_spec_enum("model", "Model", "Whose tables to use; auto asks the camera",
                            camera_model_type(), 0, at_start));
  install(kPropRequired,
          g_param_spec_boolean("required", "Required",
                               "Whether no camera at the start is an error. If false: warn, pass "
                               "video, and keep trying",
                               defaults.required, at_start));
  install(kPropPollInterval,
          g_param_spec_int("poll-interval", "Poll interval",
                           "Milliseconds between readings of the per-frame data; 0 turns them off",
                           0, 3600000, poll_milliseconds(defaults.link), any_time));
  install(kPropConnected, g_param_spec_boolean("connected", "Connected",
                                               "Whether the camera answers", FALSE, read_only));
  install(kPropDetectedModel,
          g_param_spec_string("detected-model", "Detected model",
                              "The model whose tables are in use, while connected", nullptr,
                              read_only));
  install(kPropLinkStats,
          g_param_spec_boxed("stats", "Statistics",
                             "Counts of packets, retries, time-outs, reconnects and failures",
                             GST_TYPE_STRUCTURE, read_only));
}

}  // namespace

void install_control_properties(GObjectClass* object_class) {
  object_class->set_property = set_control_property;
  object_class->get_property = get_control_property;
  install_link_properties(object_class);
  for (const fcb::Setting& setting : fcb::properties()) {
    g_object_class_install_property(
        object_class, kPropFirstSetting + static_cast<guint>(setting.id), new_param_spec(setting));
  }
}

}  // namespace gstfcb
