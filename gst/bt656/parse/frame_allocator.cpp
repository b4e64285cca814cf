// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/frame_allocator.h"

#include <algorithm>
#include <new>

#include "decoder/large_memory.h"

struct GstBt656FrameAllocator {
  GstAllocator parent;
};

struct GstBt656FrameAllocatorClass {
  GstAllocatorClass parent;
};

G_DEFINE_TYPE(GstBt656FrameAllocator, gst_bt656_frame_allocator, GST_TYPE_ALLOCATOR)

namespace gstfcb {
namespace {

GstMemory* allocate_frame(GstAllocator* /*allocator*/, gsize size,
                          GstAllocationParams* params) try {
  if (size < bt656::kHugePage) {
    return gst_allocator_alloc(nullptr, size, params);
  }
  const gsize whole = params->prefix + size + params->padding;
  uint8_t* bytes = bt656::allocate_large(whole).release();
  std::fill_n(bytes, params->prefix, 0);
  std::fill_n(bytes + params->prefix + size, params->padding, 0);
  return gst_memory_new_wrapped(params->flags, bytes, whole, params->prefix, size, bytes,
                                [](gpointer ended) { bt656::MemoryFreer()(ended); });
} catch (const std::bad_alloc&) {
  return nullptr;
}

}  // namespace

ObjectPtr<GstAllocator> new_frame_allocator() {
  return ObjectPtr<GstAllocator>(GST_ALLOCATOR_CAST(
      gst_object_ref_sink(g_object_new(gst_bt656_frame_allocator_get_type(), nullptr))));
}

}  // namespace gstfcb

// The memory that it hands out belongs to GStreamer's system allocator, which also frees it.
static void gst_bt656_frame_allocator_class_init(GstBt656FrameAllocatorClass* allocator_class) {
  GST_ALLOCATOR_CLASS(allocator_class)->alloc = gstfcb::allocate_frame;
}

static void gst_bt656_frame_allocator_init(GstBt656FrameAllocator* /*self*/) {}
