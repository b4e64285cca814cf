// SPDX-License-Identifier: LGPL-2.1-or-later
// The query by which bt656parse asks a fcbcontrol downstream for the camera's frame rate.
#pragma once

#include <gst/gst.h>

#include "gst/common/owners.h"

namespace gstfcb {

inline constexpr char kFrameRateQuery[] = "fcb-frame-rate";

// The camera's video mode. The size lets the asker ignore a mode that is not the one it sees.
struct CameraFrameRate {
  int numerator = 0;  // Frames, not fields, a second.
  int denominator = 1;
  int width = 0;
  int height = 0;
  bool interlaced = false;
};

inline QueryPtr new_frame_rate_query() {
  return QueryPtr(gst_query_new_custom(GST_QUERY_CUSTOM, gst_structure_new_empty(kFrameRateQuery)));
}

inline bool is_frame_rate_query(GstQuery* query) {
  const GstStructure* fields = gst_query_get_structure(query);
  return GST_QUERY_TYPE(query) == GST_QUERY_CUSTOM && fields != nullptr &&
         gst_structure_has_name(fields, kFrameRateQuery);
}

inline void answer_frame_rate_query(GstQuery* query, const CameraFrameRate& rate) {
  gst_structure_set(gst_query_writable_structure(query), "framerate", GST_TYPE_FRACTION,
                    rate.numerator, rate.denominator, "width", G_TYPE_INT, rate.width, "height",
                    G_TYPE_INT, rate.height, "interlaced", G_TYPE_BOOLEAN,
                    static_cast<gboolean>(rate.interlaced), nullptr);
}

// The numerator is 0 where the query was not answered.
inline CameraFrameRate parse_frame_rate_query(GstQuery* query) {
  CameraFrameRate rate;
  gboolean interlaced = FALSE;
  gst_structure_get(gst_query_get_structure(query), "framerate", GST_TYPE_FRACTION, &rate.numerator,
                    &rate.denominator, "width", G_TYPE_INT, &rate.width, "height", G_TYPE_INT,
                    &rate.height, "interlaced", G_TYPE_BOOLEAN, &interlaced, nullptr);
  rate.interlaced = interlaced != FALSE;
  return rate;
}

}  // namespace gstfcb
