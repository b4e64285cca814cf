// SPDX-License-Identifier: LGPL-2.1-or-later
// The properties that describe a wiring and its storage, which both elements have.
#pragma once

#include <gst/gst.h>

#include <string>

#include "decoder/wiring/wiring_properties.h"
#include "gst/common/element_properties.h"

namespace gstfcb {

struct WiringSettings {
  int layout = 0;  // 0 is auto, and the rest count named_layouts().
  unsigned word_size = 0;
  std::string y_bits;
  std::string c_bits;
  bt656::Packing packing = bt656::Packing::kNone;
  std::string padding;

  [[nodiscard]] bt656::WiringProperties wiring() const;
};

GType layout_enum_type();
GType packing_enum_type();

template <typename Settings>
void add_wiring_properties(const ElementProperties<Settings>& properties,
                           const char* layout_blurb) {
  properties.add_member(
      &Settings::layout,
      g_param_spec_enum("layout", "Layout", layout_blurb, layout_enum_type(), 0, kSetWhenStopped));
  properties.add_member(
      &Settings::word_size,
      g_param_spec_uint("word-size", "Word size",
                        "For a wiring that has no layout name: bytes in each clock's "
                        "little-endian word (0 = not used)",
                        0, bt656::kLongestWord, 0, kSetWhenStopped));
  properties.add_member(
      &Settings::y_bits,
      g_param_spec_string("y-bits", "Y bits",
                          "With word-size: the 8 or 10 bit positions of the Y lane, or "
                          "of the only lane, least significant first, as in 2-7,12,13; ~3 is "
                          "inverted, and 3@1 a clock late",
                          nullptr, kSetWhenStopped));
  properties.add_member(
      &Settings::c_bits,
      g_param_spec_string("c-bits", "C bits",
                          "With y-bits: the bit positions of the C lane, if there is one", nullptr,
                          kSetWhenStopped));
  properties.add_member(
      &Settings::packing,
      g_param_spec_enum("packing", "Packing", "How the bus words are packed in the bytes",
                        packing_enum_type(), 0, kSetWhenStopped));
  properties.add_member(
      &Settings::padding,
      g_param_spec_string("padding", "Padding",
                          "Bytes that are not the bus's, as SIZE/PERIOD+OFFSET: 12/16380+0 is a "
                          "header of 12 bytes at the start of every 16380",
                          nullptr, kSetWhenStopped));
}

}  // namespace gstfcb
