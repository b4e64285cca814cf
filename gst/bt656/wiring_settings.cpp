// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/wiring_settings.h"

#include <stdexcept>

#include "decoder/signal/catalogue.h"
#include "gst/common/enum_builder.h"

namespace gstfcb {

std::vector<bt656::Layout> WiringSettings::layouts() const {
  const bool custom = word_size != 0 || !y_bits.empty() || !c_bits.empty();
  if (!custom) {
    return layout == 0 ? std::vector<bt656::Layout>()
                       : bt656::candidates_for(bt656::named_layouts()[layout - 1]);
  }
  if (layout != 0) {
    throw std::invalid_argument(
        "layout and word-size, y-bits or c-bits are both set: describe the wiring in one way");
  }
  if (y_bits.empty()) {
    throw std::invalid_argument(
        "word-size and c-bits need y-bits: set it to the Y lane's bit positions, such as \"0-7\"");
  }
  return bt656::custom_candidates(static_cast<int>(word_size), y_bits, c_bits);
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
