// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/blocks.h"

#include <gst/base/gstbasesrc.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <stdexcept>
#include <string_view>

#include "decoder/large_memory.h"
#include "gst/bt656/parse/frame_allocator.h"

namespace gstfcb {
namespace {

// A GstBaseTransform, such as capsfilter, answers with a buffer of its own, which is a critical
// error. So this looks for a source, behind nothing but bins and typefind.
bool fills_given_buffers(GstPad* sink_pad) {
  const ObjectPtr<GstPad> peer(gst_pad_get_peer(sink_pad));
  if (peer && GST_IS_PROXY_PAD(peer.get())) {
    const ObjectPtr<GstProxyPad> other_side(gst_proxy_pad_get_internal(GST_PROXY_PAD(peer.get())));
    return other_side && fills_given_buffers(GST_PAD_CAST(other_side.get()));
  }
  const ObjectPtr<GstElement> element(peer ? gst_pad_get_parent_element(peer.get()) : nullptr);
  if (element && std::string_view(G_OBJECT_TYPE_NAME(element.get())) == "GstTypeFindElement") {
    const ObjectPtr<GstPad> before(gst_element_get_static_pad(element.get(), "sink"));
    return fills_given_buffers(before.get());
  }
  return element && GST_IS_BASE_SRC(element.get());
}

// 0 if unknown. The C library knows it only on x86.
size_t level_2_cache_size() {
#ifdef _SC_LEVEL2_CACHE_SIZE
  if (const int64_t size = sysconf(_SC_LEVEL2_CACHE_SIZE); size > 0) {
    return size;
  }
#endif
  size_t kibibytes = 0;
  std::ifstream("/sys/devices/system/cpu/cpu0/cache/index2/size") >> kibibytes;
  return kibibytes << 10U;
}

}  // namespace

// The file's own pages pass through the cache too, and push out a block that takes more of it.
// Below the least size, the calls cost more than the cache saves.
size_t usual_block_size() {
  static const size_t size = std::clamp<size_t>(level_2_cache_size() / 4, 192 << 10, 1 << 20);
  return size;
}

void Blocks::release() {
  pool_.reset();
  fillable_ = 0;
}

uint64_t Blocks::measure_file() const {
  gint64 size = 0;
  const bool known = fills_given_buffers(sink_pad_) &&
                     gst_pad_peer_query_duration(sink_pad_, GST_FORMAT_BYTES, &size) != FALSE;
  return known ? std::max<gint64>(size, 0) : 0;
}

// The pool hands out the same block each time, unless a frame still lies in it.
BufferPtr Blocks::new_block(size_t size, size_t capacity) {
  if (!pool_ || capacity != capacity_) {
    constexpr GstAllocationParams kAligned = {.align = 63};
    pool_.reset(gst_buffer_pool_new());
    capacity_ = capacity;
    GstStructure* config = gst_buffer_pool_get_config(pool_.get());
    // One huge page is quicker to start with than a block's many small ones.
    const size_t memory = capacity == usual_block_size() ? bt656::kHugePage : capacity;
    gst_buffer_pool_config_set_params(config, nullptr, memory, 0, 0);
    gst_buffer_pool_config_set_allocator(config, new_frame_allocator().get(), &kAligned);
    gst_buffer_pool_set_config(pool_.get(), config);
    gst_buffer_pool_set_active(pool_.get(), TRUE);
  }
  GstBuffer* block = nullptr;
  if (gst_buffer_pool_acquire_buffer(pool_.get(), &block, nullptr) != GST_FLOW_OK) {
    throw std::runtime_error("There is no memory to read the capture into.");
  }
  gst_buffer_set_size(block, static_cast<gssize>(size));
  return BufferPtr(block);
}

GstFlowReturn Blocks::pull(uint64_t offset, size_t size, size_t capacity, BufferPtr& block) {
  block.reset();
  if (offset + size > fillable_) {
    fillable_ = measure_file();  // It may be growing.
  }
  // At the end of a file, filesrc leaves a given buffer at its full size, stale bytes and all.
  if (offset < fillable_) {
    size = std::min<uint64_t>(size, fillable_ - offset);
    block = new_block(size, capacity);
  }
  GstBuffer* filled = block.get();
  const GstFlowReturn flow = gst_pad_pull_range(sink_pad_, offset, size, &filled);
  if (flow == GST_FLOW_OK && !block) {
    block.reset(filled);
  }
  return flow == GST_FLOW_OK && gst_buffer_get_size(filled) == 0 ? GST_FLOW_EOS : flow;
}

}  // namespace gstfcb
