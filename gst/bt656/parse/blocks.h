// SPDX-License-Identifier: LGPL-2.1-or-later
// Pulls ranges from upstream into memory that is used again and again.
#pragma once

#include <gst/gst.h>

#include <cstddef>
#include <cstdint>

#include "gst/bt656/video.h"
#include "gst/common/owners.h"

namespace gstfcb {

// Small enough to be still in this processor's cache when its rows are converted.
size_t usual_block_size();

class Blocks {
 public:
  explicit Blocks(GstPad* sink_pad) : sink_pad_(sink_pad) {}

  // Up to `size` bytes. The memory is kept for as long as `capacity` stays the same.
  GstFlowReturn pull(uint64_t offset, size_t size, size_t capacity, BufferPtr& block);
  void release();

 private:
  [[nodiscard]] BufferPtr new_block(size_t size, size_t capacity);
  [[nodiscard]] uint64_t measure_file() const;

  GstPad* sink_pad_;
  uint64_t fillable_ = 0;  // Up to this offset, upstream is known to fill a buffer given to it.
  ActivePool pool_;
  size_t capacity_ = 0;
};

}  // namespace gstfcb
