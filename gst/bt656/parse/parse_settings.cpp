// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/parse_settings.h"

#include <array>

namespace gstfcb {
namespace {

constexpr std::array<GEnumValue, 5> kOnErrorValues = {{
    {kConceal, "Fill lost rows from the frame before, and flag the frame as corrupted", "conceal"},
    {kDrop, "Leave the frame out", "drop"},
    {kPass, "Leave lost rows black, and flag the frame as corrupted", "pass"},
    {kFail, "Stop with an error", "fail"},
    {},
}};

}  // namespace

const char* on_error_name(int on_error) {
  return kOnErrorValues.at(on_error).value_nick;
}

PropertyTable<ParseSettings> install_parse_properties(GObjectClass* object_class) {
  PropertyTable<ParseSettings> table;
  install_wiring(table, object_class, "How samples and codes lie in the bytes; auto detects it");
  table.install(object_class, &ParseSettings::swap_chroma,
                g_param_spec_boolean("swap-chroma", "Swap chroma", "Exchange Cb and Cr", FALSE,
                                     kSetWhenStopped));
  table.install(object_class, &ParseSettings::framerate,
                gst_param_spec_fraction(
                    "framerate", "Frame rate",
                    "Frames (not fields) a second; 0/1 takes it from the camera, from upstream's "
                    "caps or timestamps, or from the standard clock",
                    0, 1, G_MAXINT, 1, 0, 1, kSetAnyTime));
  table.install(object_class, &ParseSettings::on_error,
                g_param_spec_enum("on-error", "On error", "What becomes of a damaged frame",
                                  g_enum_register_static("GstBt656OnError", kOnErrorValues.data()),
                                  kConceal, kSetAnyTime));
  table.install_stats(object_class, "Counts of bytes, frames and faults since the start");
  return table;
}

}  // namespace gstfcb
