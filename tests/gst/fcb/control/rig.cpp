// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/gst/fcb/control/rig.h"

#include <gtest/gtest.h>

#include <algorithm>

#include "control/models/catalog.h"
#include "control/settings/value_text.h"
#include "tests/support/waiting.h"

namespace gstfcb::test {
namespace {

std::string text_of(GstMessage* message) {
  GError* error = nullptr;
  switch (GST_MESSAGE_TYPE(message)) {
    case GST_MESSAGE_EOS:
      return "eos";
    case GST_MESSAGE_ERROR:
      gst_message_parse_error(message, &error, nullptr);
      return std::string("error: ") + ErrorPtr(error)->message;
    case GST_MESSAGE_WARNING:
      gst_message_parse_warning(message, &error, nullptr);
      return std::string("warning: ") + ErrorPtr(error)->message;
    case GST_MESSAGE_ELEMENT:
      return StringPtr(gst_structure_to_string(gst_message_get_structure(message))).get();
    default:
      return "";
  }
}

}  // namespace

Rig::Rig(const char* model, fcb::sim::Options options)
    : camera(*fcb::find_model(model), scratch / "camera", recording(std::move(options))) {}

Rig::~Rig() {
  if (!pipeline_) {
    return;
  }
  set_state(GST_STATE_NULL);
  // A handler that is still running holds a reference.
  pipeline_.reset();
  EXPECT_TRUE(support::eventually([&] { return GST_OBJECT_REFCOUNT_VALUE(control()) == 1; }));
}

fcb::sim::Options Rig::recording(fcb::sim::Options options) {
  options.on_packet = [this](const fcb::Packet& packet, fcb::Time) {
    if (packet[0] == 0xFF || (packet[0] != 0x88 && packet[1] == 0x01)) {
      const std::lock_guard lock(mutex_);
      commands_.push_back(fcb::to_hex(packet));
    }
  };
  return options;
}

GstBusSyncReply Rig::record(GstBus* /*bus*/, GstMessage* message, gpointer rig) {
  auto& self = *static_cast<Rig*>(rig);
  if (std::string text = text_of(message); !text.empty()) {
    const std::lock_guard lock(self.mutex_);
    self.messages_.push_back(std::move(text));
  }
  return GST_BUS_PASS;
}

void Rig::build(std::string description) {
  constexpr std::string_view kPlaceholder = "DEVICE";
  for (std::size_t at = 0; (at = description.find(kPlaceholder)) != std::string::npos;) {
    description.replace(at, kPlaceholder.size(), camera.device());
  }
  GError* error = nullptr;
  GstElement* pipeline = gst_parse_launch(description.c_str(), &error);
  if (error != nullptr) {
    throw std::runtime_error(ErrorPtr(error)->message);
  }
  pipeline_.reset(GST_ELEMENT(gst_object_ref_sink(pipeline)));
  control_ = element("control");
  const ObjectPtr<GstBus> bus(gst_element_get_bus(pipeline));
  gst_bus_set_sync_handler(bus.get(), record, this, nullptr);
}

GstStateChangeReturn Rig::set_state(GstState state) {
  return gst_element_set_state(pipeline(), state);
}

void Rig::play(const std::string& properties) {
  build(std::string(kLiveSource) + " ! fcbcontrol name=control device=DEVICE required=false " +
        properties + " ! fakesink name=sink");
  ASSERT_NE(set_state(GST_STATE_PLAYING), GST_STATE_CHANGE_FAILURE);
  ASSERT_EQ(gst_element_get_state(pipeline(), nullptr, nullptr, 60 * GST_SECOND),
            GST_STATE_CHANGE_SUCCESS);
  ASSERT_TRUE(await_message("fcb-connected"));
}

ObjectPtr<GstElement> Rig::element(const char* name) const {
  return ObjectPtr<GstElement>(gst_bin_get_by_name(GST_BIN(pipeline()), name));
}

void Rig::set(const char* property, const char* value) const {
  gst_util_set_object_arg(G_OBJECT(control()), property, value);
}

std::string Rig::get(const char* property) const {
  GValue value = G_VALUE_INIT;
  g_object_get_property(G_OBJECT(control()), property, &value);
  const StringPtr text(G_VALUE_HOLDS_STRING(&value) ? g_value_dup_string(&value)
                                                    : gst_value_serialize(&value));
  g_value_unset(&value);
  return text ? text.get() : "null";
}

std::uint64_t Rig::stat(const char* name) const {
  GstStructure* stats = nullptr;
  g_object_get(control(), "stats", &stats, nullptr);
  guint64 count = 0;
  EXPECT_TRUE(gst_structure_get_uint64(StructurePtr(stats).get(), name, &count)) << name;
  return count;
}

std::string Rig::held(const char* property) {
  const fcb::Setting& setting = *fcb::find_property(property);
  const std::optional<fcb::Value> value = camera.with_simulator(
      [&](fcb::sim::Simulator& simulator) { return simulator.get(setting.id); });
  return value ? fcb::format_value(setting, *value) : "?";
}

std::vector<std::string> Rig::commands() const {
  const std::lock_guard lock(mutex_);
  return commands_;
}

std::vector<std::string> Rig::messages() const {
  const std::lock_guard lock(mutex_);
  return messages_;
}

std::size_t Rig::count_messages(std::string_view containing) const {
  const std::vector<std::string> all = messages();
  return std::count_if(all.begin(), all.end(), [&](const std::string& message) {
    return message.find(containing) != std::string::npos;
  });
}

bool Rig::await_message(std::string_view containing, std::size_t count) const {
  return support::eventually([&] { return count_messages(containing) >= count; });
}

}  // namespace gstfcb::test
