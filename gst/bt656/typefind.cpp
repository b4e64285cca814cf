// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/typefind.h"

#include <exception>

#include "gst/bt656/parse/format_probe.h"
#include "gst/common/bt656_caps.h"

namespace gstfcb {
namespace {

// Raw pictures and sound can have a bit that looks like DE, so strobes must make a whole frame.
bool is_capture(const FormatProbe& probe) {
  constexpr uint64_t kTellingLines = 8;
  if (probe.has_strobes_only()) {
    return probe.frames() > 0 && probe.faults() == 0;
  }
  return probe.lines() >= kTellingLines && probe.lines() > 2 * probe.faults();
}

bool looks_like_capture(GstTypeFind* find) {
  constexpr uint64_t kReachForLines = 1 << 20;
  constexpr uint64_t kReachForFrame = 32 << 20;
  constexpr guint kSmallestPiece = 512;
  FormatProbe probe({});
  guint piece = 1 << 16;
  for (uint64_t offset = 0;
       piece >= kSmallestPiece && !is_capture(probe) &&
       offset < (probe.has_strobes_only() ? kReachForFrame : kReachForLines);) {
    if (const guint8* bytes = gst_type_find_peek(find, static_cast<gint64>(offset), piece)) {
      probe.push({bytes, piece});
      offset += piece;
    } else {
      piece /= 2;
    }
  }
  return is_capture(probe);
}

void find_capture(GstTypeFind* find, gpointer /*unused*/) {
  try {
    if (looks_like_capture(find)) {
      // Less than certain, so that a container that holds a raster stays a container.
      gst_type_find_suggest_empty_simple(find, GST_TYPE_FIND_NEARLY_CERTAIN, kBt656MediaType);
    }
  } catch (const std::exception& error) {
    GST_WARNING("cannot look for sync codes: %s", error.what());
  }
}

}  // namespace

gboolean register_typefinder(GstPlugin* plugin) {
  const CapsPtr caps(gst_caps_new_empty_simple(kBt656MediaType));
  return gst_type_find_register(plugin, kBt656MediaType, GST_RANK_MARGINAL, find_capture,
                                "bt656,bt1120,656", caps.get(), nullptr, nullptr);
}

}  // namespace gstfcb
