// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/properties.h"

#include "control/models/catalog.h"
#include "gst/common/element_properties.h"
#include "gst/common/enum_builder.h"
#include "gst/fcb/control/control.h"
#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/control/preset.h"
#include "gst/fcb/control/values.h"

namespace gstfcb {
namespace {

GType camera_model_type() {
  EnumBuilder models;
  models.add("auto", "The model that the camera's ID names");
  for (const fcb::Model* model : fcb::models()) {
    models.add(model->spec().name, model->spec().product);
  }
  return models.register_as("GstFcbModel");
}

// In the order of fcb::Protocol.
GType protocol_type() {
  return EnumBuilder()
      .add("visca", "VISCA: every setting, with replies")
      .add("pelco-d", "Pelco-D: the lens speeds and the menu, without replies")
      .register_as("GstFcbProtocol");
}

StructurePtr link_stats(Control& control) {
  const fcb::LinkStats stats = control.camera().stats();
  return StructurePtr(gst_structure_new("fcb-stats",                                        //
                                        "packets-sent", G_TYPE_UINT64, stats.packets_sent,  //
                                        "packets-received", G_TYPE_UINT64,
                                        stats.packets_received,                               //
                                        "retries", G_TYPE_UINT64, stats.retries,              //
                                        "timeouts", G_TYPE_UINT64, stats.timeouts,            //
                                        "reconnects", G_TYPE_UINT64, stats.reconnects,        //
                                        "failures", G_TYPE_UINT64, stats.failures,            //
                                        "stray-replies", G_TYPE_UINT64, stats.stray_replies,  //
                                        "junk-bytes", G_TYPE_UINT64, stats.junk_bytes, nullptr));
}

std::string detected_model(Control& control) {
  const std::optional<fcb::Connected> connection = control.camera().connection();
  return connection ? connection->model->spec().name : "";
}

void add_link_properties(const ElementProperties<Control>& properties) {
  const LinkProperties defaults;
  properties.add_member(
      &Control::device,
      g_param_spec_string("device", "Device",
                          "The camera's serial port, a symlink to one, or a pseudo-terminal; or "
                          "tcp://HOST:PORT, udp://HOST:PORT or visca-ip://HOST[:PORT]",
                          nullptr, kSetWhenStopped));
  properties.add_member(
      &Control::baud_rate,
      g_param_spec_int("baud-rate", "Baud rate",
                       "The port's speed; 0 probes 9600, 19200, 38400, 115200 and 57600", 0, 115200,
                       defaults.baud_rate, kSetWhenStopped));
  properties.add_member(
      &Control::address,
      g_param_spec_int("address", "Address", "The camera's address: 1 to 7 (Pelco-D: to 255)", 1,
                       255, defaults.address, kSetWhenStopped));
  properties.add_member(&Control::protocol,
                        g_param_spec_enum("protocol", "Protocol", "What the camera speaks",
                                          protocol_type(), 0, kSetWhenStopped));
  properties.add_member(&Control::model,
                        g_param_spec_enum("model", "Model", "Whose tables to use",
                                          camera_model_type(), 0, kSetWhenStopped));
  properties.add_member(&Control::model_file,
                        g_param_spec_string("model-file", "Model file",
                                            "A JSON file that describes the camera, in place of "
                                            "model",
                                            nullptr, kSetWhenStopped));
  properties.add_member(
      &Control::required,
      g_param_spec_boolean("required", "Required",
                           "Whether no camera at the start is an error. If false: pass video at "
                           "once, warn, and keep trying",
                           defaults.required, kSetWhenStopped));
  properties.add_member(
      &Control::reply_timeout_ms,
      g_param_spec_int("reply-timeout", "Reply time-out",
                       "Milliseconds to wait for a reply; 0 adapts to the camera and the link", 0,
                       fcb::kLongestReplyTimeout.count(), defaults.reply_timeout_ms,
                       kSetWhenStopped));
  properties.add_member(
      &Control::pad_replies,
      g_param_spec_boolean("pad-replies", "Pad replies",
                           "Follow each request with address sets, for a board that passes "
                           "replies on only in lots of 32 bytes",
                           defaults.pad_replies, kSetWhenStopped));
  properties.add(
      g_param_spec_int("poll-interval", "Poll interval",
                       "Milliseconds between readings of the per-frame data; 0 turns them off", 0,
                       3600000, defaults.poll_interval_ms, kSetAnyTime),
      &Control::poll_interval, &Control::set_poll_interval);
  properties.add_member(
      &Control::share,
      g_param_spec_string("share", "Share",
                          "Where other programs may control the camera too, with no "
                          "authentication: a path, which becomes a link to a pseudo-terminal, or "
                          "a tcp://, udp:// or visca-ip:// address to listen on",
                          nullptr, kSetWhenStopped));
  properties.add_member(
      &Control::share_eeprom,
      g_param_spec_boolean("share-eeprom", "Share EEPROM",
                           "Whether those programs may write registers and other EEPROM",
                           defaults.share_eeprom, kSetWhenStopped));
}

void add_link_status(const ElementProperties<Control>& properties) {
  properties.add(g_param_spec_boolean("connected", "Connected", "Whether the camera answers", FALSE,
                                      kReadOnly),
                 [](Control& control) { return control.camera().connection().has_value(); });
  properties.add(
      g_param_spec_string("detected-model", "Detected model",
                          "The model whose tables are in use, while connected", nullptr, kReadOnly),
      detected_model);
  properties.add(new_stats_spec("Counts of packets, retries, time-outs, reconnects and failures"),
                 link_stats);
}

void add_camera_setting(const ElementProperties<Control>& properties, const fcb::Setting& setting) {
  properties.add_raw(
      new_param_spec(setting),
      [&setting](GObject* element, GValue* value) {
        std::optional<fcb::Value> known = value_being_saved(element, setting.id);
        if (!known) {
          known = control_of(element).camera().value(setting.id);
        }
        to_gvalue(setting, known.value_or(fcb::fallback_value(setting)), value);
      },
      [&setting](GObject* element, const GValue* value) {
        control_of(element).camera().set(setting.id, from_gvalue(setting, value));
      });
}

}  // namespace

void install_control_properties(GObjectClass* object_class) {
  const ElementProperties<Control> properties(object_class, control_of);
  add_link_properties(properties);
  add_link_status(properties);
  for (const fcb::Setting& setting : fcb::properties()) {
    add_camera_setting(properties, setting);
  }
}

}  // namespace gstfcb
