// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/pipeline.h"

#include <stdexcept>

namespace recorder {

Pipeline::Pipeline(const std::string& description) {
  GError* error = nullptr;
  GstElement* parsed =
      gst_parse_launch_full(description.c_str(), nullptr, GST_PARSE_FLAG_FATAL_ERRORS, &error);
  const gstfcb::ErrorPtr owned_error(error);
  if (parsed == nullptr) {
    throw std::runtime_error("cannot build '" + description + "': " + error->message);
  }
  pipeline_.reset(GST_ELEMENT(gst_object_ref_sink(parsed)));
}

Pipeline::~Pipeline() {
  gst_element_set_state(pipeline_.get(), GST_STATE_NULL);
}

gstfcb::ObjectPtr<GstElement> Pipeline::element(const char* name) const {
  return gstfcb::ObjectPtr<GstElement>(gst_bin_get_by_name(GST_BIN(pipeline_.get()), name));
}

GstStateChangeReturn Pipeline::set_state(GstState state) {
  const GstStateChangeReturn result = gst_element_set_state(pipeline_.get(), state);
  if (result == GST_STATE_CHANGE_FAILURE) {
    const gstfcb::MessagePtr error = pop(0, GST_MESSAGE_ERROR);
    throw std::runtime_error(error ? describe(error.get()) : "the pipeline did not start");
  }
  return result;
}

gstfcb::MessagePtr Pipeline::pop(GstClockTime timeout, GstMessageType types) {
  const gstfcb::ObjectPtr<GstBus> bus(gst_element_get_bus(pipeline_.get()));
  return gstfcb::MessagePtr(gst_bus_timed_pop_filtered(bus.get(), timeout, types));
}

std::string describe(GstMessage* message) {
  const bool is_error = GST_MESSAGE_TYPE(message) == GST_MESSAGE_ERROR;
  GError* error = nullptr;
  gchar* detail = nullptr;
  (is_error ? gst_message_parse_error : gst_message_parse_warning)(message, &error, &detail);
  const gstfcb::ErrorPtr owned_error(error);
  const gstfcb::StringPtr owned_detail(detail);
  if (g_error_matches(error, GST_RESOURCE_ERROR, GST_RESOURCE_ERROR_NO_SPACE_LEFT)) {
    return "No space left on device";
  }
  // The detail's first line is only a place in the source code.
  const char* cause = detail != nullptr ? g_strstr_len(detail, -1, "\n") : nullptr;
  return std::string(error->message) + (cause != nullptr ? cause : "");
}

}  // namespace recorder
