// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/messages.h"

#include "control/settings/setting.h"
#include "gst/fcb/control/values.h"

namespace gstfcb {
namespace {

GstDebugCategory* control_category = nullptr;
GstDebugCategory* packet_category = nullptr;

const char* reason_name(fcb::Failure::Kind kind) {
  switch (kind) {
    case fcb::Failure::Kind::kRejected:
      return "rejected";
    case fcb::Failure::Kind::kRefused:
      return "refused";
    case fcb::Failure::Kind::kNoAnswer:
      return "no-answer";
    case fcb::Failure::Kind::kNotApplied:
      return "not-applied";
  }
  return "";
}

struct Announcer {
  void post(GstStructure* fields) const {
    GST_CAT_INFO_OBJECT(control_category, element, "%" GST_PTR_FORMAT, fields);
    gst_element_post_message(element, gst_message_new_element(GST_OBJECT_CAST(element), fields));
  }

  void notify(const char* property) const { g_object_notify(G_OBJECT(element), property); }

  void operator()(const fcb::Connected& connected) const {
    post(gst_structure_new("fcb-connected",                                       //
                           "model", G_TYPE_STRING, connected.model->spec().name,  //
                           "vendor-id", G_TYPE_INT, connected.version.vendor,     //
                           "model-id", G_TYPE_INT, connected.version.model,       //
                           "rom-version", G_TYPE_INT, connected.version.rom,      //
                           "baud-rate", G_TYPE_INT, connected.baud_rate, nullptr));
    notify("detected-model");
    notify("connected");
  }

  void operator()(const fcb::Disconnected& disconnected) const {
    post(gst_structure_new("fcb-disconnected", "reason", G_TYPE_STRING, disconnected.reason.c_str(),
                           nullptr));
    notify("connected");
  }

  void operator()(const fcb::Stopped&) const { notify("connected"); }

  // Control reports this, as an error or as a warning.
  void operator()(const fcb::Unreachable&) const {}

  void operator()(const fcb::Changed& changed) const {
    for (const fcb::Id id : changed.properties) {
      notify(fcb::setting(id).name);
    }
  }

  void operator()(const fcb::DecodedEvent& event) const {
    GstStructure* fields =
        gst_structure_new("fcb-event", "type", G_TYPE_STRING, event.type.c_str(), nullptr);
    set_field(fields, event.detail_name.c_str(), event.detail);
    post(fields);
  }

  void operator()(const fcb::Failure& failure) const {
    const char* name = failure.id != fcb::Id::kNone ? fcb::setting(failure.id).name : "";
    post(gst_structure_new("fcb-command-failed",                                //
                           "name", G_TYPE_STRING, name,                         //
                           "reason", G_TYPE_STRING, reason_name(failure.kind),  //
                           "message", G_TYPE_STRING, failure.message.c_str(), nullptr));
    (*this)(fcb::Warning{failure.message});
  }

  void operator()(const fcb::Warning& warning) const {
    post_problem(element, GST_MESSAGE_WARNING, GST_RESOURCE_ERROR_SETTINGS, warning.message);
  }

  GstElement* element;
};

}  // namespace

void register_debug_categories() {
  GST_DEBUG_CATEGORY_INIT(control_category, "fcbcontrol", 0, "FCB camera control");
  GST_DEBUG_CATEGORY_INIT(packet_category, "fcbpackets", 0, "Every packet to and from the camera");
}

void announce(GstElement* element, const fcb::Notice& notice) {
  std::visit(Announcer{element}, notice);
}

void post_problem(GstElement* element, GstMessageType type, GstResourceError code,
                  const std::string& text) {
  GST_CAT_WARNING_OBJECT(control_category, element, "%s", text.c_str());
  gst_element_message_full(element, type, GST_RESOURCE_ERROR, code,
                           g_utf8_make_valid(text.c_str(), -1), nullptr, __FILE__, G_STRFUNC,
                           __LINE__);
}

void log_packet(GstElement* element, bool sent, fcb::ByteSpan packet) {
  GST_CAT_DEBUG_OBJECT(packet_category, element, "%s %s", sent ? "->" : "<-",
                       fcb::to_hex(packet).c_str());
}

}  // namespace gstfcb
