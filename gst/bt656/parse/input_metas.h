// SPDX-License-Identifier: LGPL-2.1-or-later
// Carries the metas that say nothing of pixels from input buffers to the frames made of them.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <deque>

#include "gst/common/owners.h"

namespace gstfcb {

// `to` is writable.
void copy_carried_metas(GstBuffer* from, GstBuffer* to);

class InputMetas {
 public:
  // The buffer holds the stream's bytes from `begin` up to `end`. It is not kept.
  void add(GstBuffer* buffer, uint64_t begin, uint64_t end);

  // Gives a writable frame the metas of the buffer with its first pixel. If that has none, those
  // of the latest buffer that came since the frame before.
  void copy_to(GstBuffer* frame, uint64_t first_pixel, uint64_t end);

 private:
  struct Entry {
    uint64_t begin = 0;
    uint64_t end = 0;
    BufferPtr metas;
  };

  std::deque<Entry> entries_;
  uint64_t previous_frame_end_ = 0;
};

}  // namespace gstfcb
