// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/wiring_settings.h"

#include "decoder/signal/catalogue.h"
#include "gst/common/enum_builder.h"

namespace gstfcb {

bt656::WiringProperties WiringSettings::wiring() const {
  return {.layout = layout == 0 ? "" : bt656::named_layouts()[layout - 1].name,
          .word_size = static_cast<int>(word_size),
          .y_bits = y_bits,
          .c_bits = c_bits,
          .packing = packing,
          .padding = padding};
}

GType packing_enum_type() {
  static const GType type = [] {
    EnumBuilder values;
    for (const bt656::PackingInfo& packing : bt656::kPackings) {
      values.add(packing.name, packing.description);
    }
    return values.register_as("GstBt656Packing");
  }();
  return type;
}

GType layout_enum_type() {
  static const GType type = [] {
    EnumBuilder values;
    values.add("auto", "Chosen by the element");
    for (const bt656::Layout& layout : bt656::named_layouts()) {
      values.add(layout.name, layout.description);
    }
    return values.register_as("GstBt656Layout");
  }();
  return type;
}

}  // namespace gstfcb
