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

// What the asker has measured, so that the camera's side can tell a mode that is not yet in effect.
// 0 where unknown.
struct SeenRaster {
  int width = 0;
  int height = 0;
  bool interlaced = false;
  int clocks_per_line = 0;
  int total_lines = 0;
};

inline QueryPtr new_frame_rate_query(const SeenRaster& seen = {}) {
  return QueryPtr(gst_query_new_custom(
      GST_QUERY_CUSTOM,
      gst_structure_new(kFrameRateQuery,                         //
                        "seen-width", G_TYPE_INT, seen.width,    //
                        "seen-height", G_TYPE_INT, seen.height,  //
                        "seen-interlaced", G_TYPE_BOOLEAN,
                        static_cast<gboolean>(seen.interlaced),                    //
                        "seen-clocks-per-line", G_TYPE_INT, seen.clocks_per_line,  //
                        "seen-total-lines", G_TYPE_INT, seen.total_lines, nullptr)));
}

inline SeenRaster seen_raster_of(GstQuery* query) {
  SeenRaster seen;
  gboolean interlaced = FALSE;
  gst_structure_get(gst_query_get_structure(query),                             //
                    "seen-width", G_TYPE_INT, &seen.width,                      //
                    "seen-height", G_TYPE_INT, &seen.height,                    //
                    "seen-interlaced", G_TYPE_BOOLEAN, &interlaced,             //
                    "seen-clocks-per-line", G_TYPE_INT, &seen.clocks_per_line,  //
                    "seen-total-lines", G_TYPE_INT, &seen.total_lines, nullptr);
  seen.interlaced = interlaced != FALSE;
  return seen;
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
