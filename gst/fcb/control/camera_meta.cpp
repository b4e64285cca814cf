// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/camera_meta.h"

#include "gst/fcb/control/values.h"

namespace gstfcb {
namespace {

constexpr char kCameraMetaName[] = "FcbCameraMeta";

}  // namespace

void register_camera_meta() {
  // Without tags it says nothing about the pixels, so converters and scalers keep it.
  static const char* no_tags[] = {nullptr};
  gst_meta_register_custom(kCameraMetaName, no_tags, nullptr, nullptr, nullptr);
}

void add_camera_meta(GstBuffer* buffer, const fcb::Camera& camera) {
  GstCustomMeta* meta = gst_buffer_get_custom_meta(buffer, kCameraMetaName);
  if (meta == nullptr) {
    meta = gst_buffer_add_custom_meta(buffer, kCameraMetaName);
  }
  GstStructure* fields = gst_custom_meta_get_structure(meta);
  gst_structure_remove_all_fields(fields);

  const fcb::FrameData data = camera.frame_data();
  for (const fcb::PropertyValue& known : data.values) {
    set_field(fields, fcb::setting(known.id).name, known.value);
  }
  set_field(fields, "connected", camera.connection().has_value());
  if (data.read_at) {
    const std::chrono::nanoseconds age = fcb::Clock::now() - *data.read_at;
    gst_structure_set(fields, "age", G_TYPE_UINT64, static_cast<guint64>(age.count()), nullptr);
  }
}

GstBuffer* new_writable_view(GstBuffer* shared) {
  GstBuffer* view = gst_buffer_new();
  for (guint index = 0; index < gst_buffer_n_memory(shared); ++index) {
    gst_buffer_append_memory(view, gst_buffer_get_memory(shared, index));
  }
  gst_buffer_copy_into(
      view, shared,
      static_cast<GstBufferCopyFlags>(GST_BUFFER_COPY_FLAGS | GST_BUFFER_COPY_TIMESTAMPS), 0, -1);
  // Meta by meta, since gst_buffer_copy_into() drops GstVideoMeta unless it copies memory too.
  gpointer position = nullptr;
  while (GstMeta* meta = gst_buffer_iterate_meta(shared, &position)) {
    GstMetaTransformCopy whole = {FALSE, 0, static_cast<gsize>(-1)};
    if (meta->info->transform_func != nullptr) {
      meta->info->transform_func(view, meta, shared, _gst_meta_transform_copy, &whole);
    }
  }
  if (shared->pool != nullptr) {
    gst_buffer_add_parent_buffer_meta(view, shared);  // Or the pool would refill it meanwhile.
  }
  return view;
}

}  // namespace gstfcb
