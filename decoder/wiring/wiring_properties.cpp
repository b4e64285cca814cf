// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/wiring_properties.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "decoder/signal/bit_lists.h"
#include "decoder/signal/catalogue.h"

namespace bt656 {

std::vector<Layout> WiringProperties::layouts() const {
  const bool named = !layout.empty() && layout != "auto" && layout != kCustomLayout;
  if (word_size == 0 && y_bits.empty() && c_bits.empty()) {
    const Layout* found = find_layout(layout);
    if (found == nullptr && !layout.empty() && layout != "auto") {
      throw std::invalid_argument(fmt::format(
          "there is no layout named \"{}\": name a known one, or give word-size and y-bits",
          layout));
    }
    return found == nullptr ? std::vector<Layout>() : candidates_for(*found);
  }
  if (named) {
    throw std::invalid_argument(
        "layout and word-size, y-bits or c-bits are both set: describe the wiring in one way");
  }
  if (y_bits.empty()) {
    throw std::invalid_argument(
        "word-size and c-bits need y-bits: set it to the Y lane's bit positions, such as \"0-7\"");
  }
  return custom_candidates(word_size, y_bits, c_bits);
}

Storage WiringProperties::storage() const {
  return {.packing = packing, .padding = parse_padding(padding)};
}

std::string WiringProperties::text() const {
  std::vector<std::string> settings;
  const auto add = [&](const char* name, const std::string& value) {
    if (!value.empty()) {
      // A shell would take the ~ for a home folder.
      settings.push_back(value.starts_with('~') ? fmt::format("{}=\"{}\"", name, value)
                                                : fmt::format("{}={}", name, value));
    }
  };
  add("layout", layout);
  add("word-size", word_size == 0 ? "" : std::to_string(word_size));
  add("y-bits", y_bits);
  add("c-bits", c_bits);
  add("packing", packing == Packing::kNone ? "" : packing_info(packing).name);
  add("padding", padding);
  return fmt::format("{}", fmt::join(settings, " "));
}

WiringProperties properties_for(const Layout& layout, const Storage& storage) {
  WiringProperties properties = {.packing = storage.packing,
                                 .padding = padding_text(storage.padding)};
  if (layout.name != kCustomLayout) {
    properties.layout = layout.name;
  } else if (std::optional<BitLists> lists = bit_lists_of(layout)) {
    properties.word_size = lists->word_size;
    properties.y_bits = std::move(lists->y_bits);
    properties.c_bits = std::move(lists->c_bits);
  }
  return properties;
}

}  // namespace bt656
