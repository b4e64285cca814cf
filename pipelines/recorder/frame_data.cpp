// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/frame_data.h"

#include <nlohmann/json.hpp>

#include "gst/common/owners.h"

namespace recorder {
namespace {

using Json = nlohmann::ordered_json;
constexpr int kFormatVersion = 1;

Json json_of(const GValue* value) {
  switch (G_VALUE_TYPE(value)) {
    case G_TYPE_BOOLEAN:
      return g_value_get_boolean(value) != FALSE;
    case G_TYPE_INT:
      return g_value_get_int(value);
    case G_TYPE_UINT:
      return g_value_get_uint(value);
    case G_TYPE_UINT64:
      return g_value_get_uint64(value);
    case G_TYPE_DOUBLE:
      return g_value_get_double(value);
    default:  // As gst-launch-1.0 would take it: "auto", "1/1000".
      const gstfcb::StringPtr text(gst_value_serialize(value));
      return text ? Json(text.get()) : Json();
  }
}

Json camera_data(GstBuffer* frame) {
  // The meta is registered by fcbcontrol, so not at all in a pipeline without one.
  GstCustomMeta* meta = gst_meta_get_info("FcbCameraMeta") != nullptr
                            ? gst_buffer_get_custom_meta(frame, "FcbCameraMeta")
                            : nullptr;
  Json data;
  if (meta != nullptr) {
    const GstStructure* fields = gst_custom_meta_get_structure(meta);
    for (int i = 0; i < gst_structure_n_fields(fields); ++i) {
      const char* name = gst_structure_nth_field_name(fields, i);
      data[name] = json_of(gst_structure_get_value(fields, name));
    }
  }
  return data;
}

}  // namespace

std::string frame_data_line(GstBuffer* frame, std::uint64_t number) {
  const Json line = {
      {"version", kFormatVersion},
      {"frame", number},
      {"time", static_cast<double>(GST_BUFFER_PTS(frame)) / GST_SECOND},
      {"unix-time", static_cast<double>(g_get_real_time()) / G_USEC_PER_SEC},
      {"damaged", GST_BUFFER_FLAG_IS_SET(frame, GST_BUFFER_FLAG_CORRUPTED)},
      {"camera", camera_data(frame)},
  };
  return line.dump() + '\n';
}

}  // namespace recorder
