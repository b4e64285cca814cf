// SPDX-License-Identifier: LGPL-2.1-or-later
// The pool that frames are written into: downstream's if it offers one, and otherwise our own.
#pragma once

#include <gst/video/video.h>

#include "gst/bt656/video.h"

namespace gstfcb {

struct FramePool {
  ActivePool pool;  // Null if none would start.
  bool takes_video_meta = false;
  bool is_downstreams = false;
  // Downstream has no way to tell its buffers from any others.
  bool is_generic = false;
  // It can do without the previous frame's buffer.
  bool has_spare = true;
};

// Makes the allocation query. The pad's pool from before must be inactive.
FramePool start_frame_pool(GstPad* source_pad, GstCaps* caps, const GstVideoInfo& info);

// Answers upstream's allocation query. v4l2src needs a pool for io-mode=userptr.
void propose_input_pool(GstQuery* query);

}  // namespace gstfcb
