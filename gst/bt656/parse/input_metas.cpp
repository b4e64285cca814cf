// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/input_metas.h"

#include <gst/video/video.h>

#include <algorithm>
#include <array>
#include <utility>

namespace gstfcb {
namespace {

constexpr size_t kMostMetaEntries = 4096;

bool is_carried(const GstMetaInfo& info) {
  static const std::array kPixelTags = {g_quark_from_string(GST_META_TAG_MEMORY_STR),
                                        g_quark_from_string("memory-reference"),
                                        g_quark_from_string(GST_META_TAG_VIDEO_SIZE_STR),
                                        g_quark_from_string(GST_META_TAG_VIDEO_ORIENTATION_STR),
                                        g_quark_from_string(GST_META_TAG_VIDEO_COLORSPACE_STR)};
  // A parent buffer, which has no tag in 1.20, would keep a card's memory from it.
  return info.transform_func != nullptr && info.api != GST_PARENT_BUFFER_META_API_TYPE &&
         std::none_of(kPixelTags.begin(), kPixelTags.end(), [&](GQuark tag) {
           return gst_meta_api_type_has_tag(info.api, tag) != FALSE;
         });
}

bool has_carried_metas(GstBuffer* buffer) {
  gpointer state = nullptr;
  while (const GstMeta* meta = gst_buffer_iterate_meta(buffer, &state)) {
    if (is_carried(*meta->info)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void copy_carried_metas(GstBuffer* from, GstBuffer* to) {
  gpointer state = nullptr;
  while (GstMeta* meta = gst_buffer_iterate_meta(from, &state)) {
    if (is_carried(*meta->info)) {
      GstMetaTransformCopy whole = {FALSE, 0, static_cast<gsize>(-1)};
      meta->info->transform_func(to, meta, from, _gst_meta_transform_copy, &whole);
    }
  }
}

void InputMetas::add(GstBuffer* buffer, uint64_t begin, uint64_t end) {
  if (!has_carried_metas(buffer)) {
    return;
  }
  BufferPtr metas(gst_buffer_new());
  copy_carried_metas(buffer, metas.get());
  if (entries_.size() == kMostMetaEntries) {
    entries_.pop_front();
  }
  entries_.push_back({begin, end, std::move(metas)});
}

void InputMetas::copy_to(GstBuffer* frame, uint64_t first_pixel, uint64_t end) {
  const uint64_t since = std::exchange(previous_frame_end_, end);
  while (entries_.size() > 1 && entries_[1].begin <= first_pixel) {
    entries_.pop_front();
  }
  if (entries_.empty()) {
    return;
  }
  const Entry& entry = entries_.front();
  if (entry.begin <= first_pixel && (entry.end > first_pixel || entry.begin >= since)) {
    copy_carried_metas(entry.metas.get(), frame);
  }
}

}  // namespace gstfcb
