// SPDX-License-Identifier: LGPL-2.1-or-later
// Chooses the caps of bt656parse's frames, and explains a refusal.
#pragma once

#include <gst/video/video.h>

#include <string>

#include "decoder/signal/format.h"
#include "gst/common/owners.h"

namespace gstfcb {

#define GST_FCB_PARSE_FIELDS                                              \
  "format = { UYVY, I422_10LE, YUY2, NV12, I420 }, width = [ 1, 8192 ], " \
  "height = [ 1, 8192 ], framerate = (fraction) [ 0, max ], "             \
  "interlace-mode = { progressive, interleaved }"
inline constexpr char kParseSourceCaps[] =
    "video/x-raw, " GST_FCB_PARSE_FIELDS "; video/x-raw(memory:DMABuf), " GST_FCB_PARSE_FIELDS;
#undef GST_FCB_PARSE_FIELDS

// In the pixel format that suits the signal best.
GstVideoInfo native_video_info(const bt656::Format& format, bt656::Fraction rate);

// Null where nothing is `allowed`.
CapsPtr choose_caps(const GstCaps* allowed, const bt656::Format& format, bt656::Fraction rate);

bool needs_dmabuf(const GstCaps* caps);

// For users: what was offered, which of its fields are not `allowed`, and the way out.
std::string explain_refusal(const GstCaps* allowed, const bt656::Format& format,
                            bt656::Fraction rate);

// Muxers accept any rate when asked, and then fail on new caps, often behind a queue where that
// cannot be undone. So the only way to know is to look for one.
// With `least_inputs` of 2, only one that has other streams counts.
bool feeds_muxer(GstPad* source_pad, int least_inputs = 1);

}  // namespace gstfcb
