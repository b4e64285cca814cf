// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/frame_pool.h"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "gst/bt656/parse/frame_allocator.h"
#include "gst/bt656/parse/output_caps.h"

namespace gstfcb {
namespace {

// The frame being written and the previous one.
constexpr guint kFramesHeld = 2;

struct PoolRequest {
  GstCaps* caps = nullptr;
  guint size = 0;
  guint least = 0;
  guint most = 0;
  ObjectPtr<GstAllocator> allocator;
  GstAllocationParams params{};
  bool video_meta = false;
};

PoolRequest request_for(GstQuery* allocation, gsize frame_size) {
  constexpr gsize kCacheLineMask = 63;
  PoolRequest request = {.size = static_cast<guint>(frame_size)};
  gst_query_parse_allocation(allocation, &request.caps, nullptr);
  if (gst_query_get_n_allocation_params(allocation) > 0) {
    GstAllocator* offered = nullptr;
    gst_query_parse_nth_allocation_param(allocation, 0, &offered, &request.params);
    request.allocator.reset(offered);
  }
  request.params.align |= kCacheLineMask;
  request.video_meta =
      gst_query_find_allocation_meta(allocation, GST_VIDEO_META_API_TYPE, nullptr) != FALSE;
  return request;
}

bool is_generic_pool(GstBufferPool* pool) {
  return G_OBJECT_TYPE(pool) == GST_TYPE_VIDEO_BUFFER_POOL ||
         G_OBJECT_TYPE(pool) == GST_TYPE_BUFFER_POOL;
}

// Downstream's, then the one that the pool came with, then huge pages.
void choose_allocator(GstBufferPool* pool, const PoolRequest& request, GstStructure* config) {
  GstAllocator* preset = nullptr;
  gst_buffer_pool_config_get_allocator(config, &preset, nullptr);
  GstAllocator* chosen = request.allocator.get();
  // The DMABuf allocator only wraps descriptors, which a generic pool cannot give it.
  if (chosen == nullptr ||
      (is_generic_pool(pool) && GST_OBJECT_FLAG_IS_SET(chosen, GST_ALLOCATOR_FLAG_CUSTOM_ALLOC))) {
    chosen = preset;
  }
  const ObjectPtr<GstAllocator> allocator =
      chosen != nullptr       ? ObjectPtr<GstAllocator>(GST_ALLOCATOR_CAST(gst_object_ref(chosen)))
      : is_generic_pool(pool) ? new_frame_allocator()
                              : nullptr;
  gst_buffer_pool_config_set_allocator(config, allocator.get(), &request.params);
}

bool start_pool(GstBufferPool* pool, const PoolRequest& request) {
  GstStructure* config = gst_buffer_pool_get_config(pool);
  gst_buffer_pool_config_set_params(config, request.caps, request.size, request.least,
                                    request.most);
  choose_allocator(pool, request, config);
  if (request.video_meta) {
    gst_buffer_pool_config_add_option(config, GST_BUFFER_POOL_OPTION_VIDEO_META);
  }
  if (gst_buffer_pool_set_config(pool, config) == FALSE) {
    // The pool may have changed the configuration to one that it can do. Or it still has buffers
    // out, and can only go on as it was.
    StructurePtr possible(gst_buffer_pool_get_config(pool));
    GstCaps* caps = nullptr;
    gst_buffer_pool_config_get_params(possible.get(), &caps, nullptr, nullptr, nullptr);
    if (caps == nullptr ||
        gst_buffer_pool_config_validate_params(possible.get(), request.caps, request.size,
                                               request.least, request.most) == FALSE) {
      return false;
    }
    gst_buffer_pool_set_config(pool, possible.release());
  }
  return gst_buffer_pool_set_active(pool, TRUE) != FALSE;
}

FramePool start_offered_pool(GstPad* source_pad, GstQuery* allocation, guint index,
                             gsize frame_size) {
  PoolRequest request = request_for(allocation, frame_size);
  GstBufferPool* offered = nullptr;
  guint size = 0;
  gst_query_parse_nth_allocation_pool(allocation, index, &offered, &size, &request.least,
                                      &request.most);
  ObjectPtr<GstBufferPool> pool(offered);
  if (!pool) {
    return {};
  }
  const bool generic = is_generic_pool(offered) && !needs_dmabuf(request.caps);
  const bool has_spare = request.most == 0 || request.most >= request.least + kFramesHeld;
  if (generic && !has_spare) {
    return {};  // Our own serves downstream as well, and keeps the concealment.
  }
  request.size = std::max(size, request.size);
  request.least = has_spare ? request.least + kFramesHeld : request.most;
  if (!start_pool(offered, request)) {
    // It takes other caps only once its buffers are back.
    gst_pad_peer_query(source_pad, QueryPtr(gst_query_new_drain()).get());
    if (!start_pool(offered, request)) {
      return {};
    }
  }
  return {ActivePool(pool.release()), request.video_meta, true, generic, has_spare};
}

}  // namespace

FramePool start_frame_pool(GstPad* source_pad, GstCaps* caps, const GstVideoInfo& info) {
  const QueryPtr query(gst_query_new_allocation(caps, TRUE));
  gst_pad_peer_query(source_pad, query.get());
  for (guint index = 0; index < gst_query_get_n_allocation_pools(query.get()); ++index) {
    if (FramePool offered = start_offered_pool(source_pad, query.get(), index, info.size);
        offered.pool) {
      return offered;
    }
  }
  const PoolRequest request = request_for(query.get(), info.size);
  ActivePool own(gst_video_buffer_pool_new());
  if (needs_dmabuf(caps) || !start_pool(own.get(), request)) {
    return {};
  }
  return {.pool = std::move(own), .takes_video_meta = request.video_meta, .is_generic = true};
}

void propose_input_pool(GstQuery* query) {
  gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
  GstCaps* caps = nullptr;
  gboolean needs_pool = FALSE;
  gst_query_parse_allocation(query, &caps, &needs_pool);
  GstVideoInfo card;
  if (caps == nullptr || gst_caps_is_fixed(caps) == FALSE ||
      gst_structure_has_name(gst_caps_get_structure(caps, 0), "video/x-raw") == FALSE ||
      gst_video_info_from_caps(&card, caps) == FALSE) {
    return;
  }
  // Drivers that write to a user's memory may want whole pages.
  const GstAllocationParams pages = {.align = static_cast<gsize>(sysconf(_SC_PAGESIZE)) - 1};
  const ObjectPtr<GstBufferPool> pool(needs_pool != FALSE ? gst_video_buffer_pool_new() : nullptr);
  if (pool) {
    GstStructure* config = gst_buffer_pool_get_config(pool.get());
    gst_buffer_pool_config_set_params(config, caps, card.size, kFramesHeld, 0);
    gst_buffer_pool_config_set_allocator(config, nullptr, &pages);
    gst_buffer_pool_set_config(pool.get(), config);
  }
  gst_query_add_allocation_pool(query, pool.get(), card.size, kFramesHeld, 0);
  gst_query_add_allocation_param(query, nullptr, &pages);
}

}  // namespace gstfcb
