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

constexpr std::array<GEnumValue, 3> kOnSignalLossValues = {{
    {static_cast<int>(OnSignalLoss::kGap), "Send GAP events", "gap"},
    {static_cast<int>(OnSignalLoss::kRepeat),
     "Repeat the last frame, flagged as a gap and as corrupted", "repeat"},
    {},
}};

}  // namespace

const char* on_error_name(int on_error) {
  return kOnErrorValues.at(on_error).value_nick;
}

void add_parse_properties(const ElementProperties<ParseSettings>& properties) {
  add_wiring_properties(properties, "How samples and codes lie in the bytes; auto detects it");
  properties.add_member(&ParseSettings::swap_chroma,
                        g_param_spec_boolean("swap-chroma", "Swap chroma", "Exchange Cb and Cr",
                                             FALSE, kSetWhenStopped));
  properties.add_member(
      &ParseSettings::framerate,
      gst_param_spec_fraction(
          "framerate", "Frame rate",
          "Frames (not fields) a second; 0/1 takes it from the camera, from upstream's "
          "caps or timestamps, or from the standard clock",
          0, 1, G_MAXINT, 1, 0, 1, kSetAnyTime));
  properties.add_member(
      &ParseSettings::on_error,
      g_param_spec_enum("on-error", "On error", "What becomes of a damaged frame",
                        g_enum_register_static("GstBt656OnError", kOnErrorValues.data()), kConceal,
                        kSetAnyTime));
  properties.add_member(
      &ParseSettings::on_signal_loss,
      g_param_spec_enum("on-signal-loss", "On signal loss",
                        "What covers the time without frames. Most encoders and muxers ignore a "
                        "gap in video, and hold up the audio",
                        g_enum_register_static("GstBt656OnSignalLoss", kOnSignalLossValues.data()),
                        0, kSetAnyTime));
}

}  // namespace gstfcb
