// SPDX-License-Identifier: LGPL-2.1-or-later
// A wiring in the terms of the elements' properties and of bt656-check's options.
#pragma once

#include <string>
#include <vector>

#include "decoder/signal/layout.h"
#include "decoder/signal/storage.h"

namespace bt656 {

// Empty, or 0, where not set.
struct WiringProperties {
  std::string layout;
  int word_size = 0;
  std::string y_bits;
  std::string c_bits;
  Packing packing = Packing::kNone;
  std::string padding;

  // These throw std::invalid_argument, worded for users.
  [[nodiscard]] std::vector<Layout> layouts() const;  // The likeliest first; none if not set.
  [[nodiscard]] Storage storage() const;

  // As gst-launch-1.0 takes them: `word-size=4 y-bits=~0-6,7 c-bits=14-21`.
  [[nodiscard]] std::string text() const;
};

// Those that select this reading: a name if the layout has one, and otherwise bit lists. Tightly
// packed samples with a fault have neither.
WiringProperties properties_for(const Layout& layout, const Storage& storage);

inline constexpr int kLongestWord = kLongestQuad / 4;

}  // namespace bt656
