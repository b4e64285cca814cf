// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/parse_settings.h"

#include "gst/common/enum_builder.h"

namespace gstfcb {
namespace {

GType on_error_type() {
  static const GType type =
      EnumBuilder()
          .add("conceal", "Fill lost rows from the frame before, and flag the frame as corrupted")
          .add("drop", "Leave the frame out")
          .add("pass", "Leave lost rows black, and flag the frame as corrupted")
          .add("fail", "Stop with an error")
          .register_as("GstBt656OnError");
  return type;
}

GType on_signal_loss_type() {
  return EnumBuilder()
      .add("auto", "Send GAP events, and a repeat five times a second if a muxer waits for one")
      .add("gap", "Send only GAP events")
      .add("repeat", "Repeat the last frame, flagged as a gap and as corrupted")
      .register_as("GstBt656OnSignalLoss");
}

}  // namespace

const char* on_error_name(OnError on_error) {
  auto* values = static_cast<GEnumClass*>(g_type_class_peek(on_error_type()));
  return g_enum_get_value(values, static_cast<int>(on_error))->value_nick;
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
  properties.add_member(&ParseSettings::on_error,
                        g_param_spec_enum("on-error", "On error", "What becomes of a damaged frame",
                                          on_error_type(), 0, kSetAnyTime));
  properties.add_member(
      &ParseSettings::on_signal_loss,
      g_param_spec_enum("on-signal-loss", "On signal loss",
                        "What covers the time without frames. Most encoders and muxers ignore a "
                        "gap in video, and hold up the audio",
                        on_signal_loss_type(), 0, kSetAnyTime));
}

}  // namespace gstfcb
