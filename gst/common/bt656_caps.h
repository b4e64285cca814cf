// SPDX-License-Identifier: LGPL-2.1-or-later
// The caps of a raw bus capture.
#pragma once

#include <gst/video/video.h>

#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"
#include "gst/common/owners.h"

namespace gstfcb {

inline constexpr char kBt656MediaType[] = "video/x-bt656";

// Beside GST_BUFFER_FLAG_CORRUPTED: the fault was put in on purpose, and is for the receiver to
// find in the bytes. Without it, bt656parse takes the source's word that all of them are suspect.
inline constexpr guint kInjectedFaultFlag = GST_VIDEO_BUFFER_FLAG_LAST;

// Every field is optional. bt656parse takes the layout and the frame rate from them, and measures
// the rest.
inline CapsPtr new_bt656_caps(const bt656::Standard& standard, const bt656::Layout& layout) {
  return CapsPtr(gst_caps_new_simple(
      kBt656MediaType, "layout", G_TYPE_STRING, layout.name.c_str(), "width", G_TYPE_INT,
      standard.width, "height", G_TYPE_INT, standard.height, "framerate", GST_TYPE_FRACTION,
      standard.frame_rate.numerator, standard.frame_rate.denominator, nullptr));
}

}  // namespace gstfcb
