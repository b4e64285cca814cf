// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/cli/names.h"

#include <fmt/format.h>

#include <stdexcept>

#include "decoder/check/cli/output_file.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/signal/catalogue.h"

namespace bt656::check {

const Standard& standard_named(const std::string& name) {
  if (const Standard* standard = find_standard(input::lower_case(name))) {
    return *standard;
  }
  std::vector<std::string_view> names;
  for (const Standard& standard : standards()) {
    names.push_back(standard.name);
  }
  throw std::invalid_argument(fmt::format("there is no standard \"{}\". The standards are {}", name,
                                          fmt::join(names, ", ")));
}

Packing packing_named(const std::string& name) {
  std::vector<std::string_view> names;
  for (const PackingInfo& packing : kPackings) {
    if (input::is_keyword(name, packing.name)) {
      return static_cast<Packing>(names.size());
    }
    names.emplace_back(packing.name);
  }
  throw std::invalid_argument(
      fmt::format("there is no packing \"{}\". The packings are {}", name, fmt::join(names, ", ")));
}

std::vector<Layout> layouts_named(WiringProperties wiring) {
  if (!wiring.layout.empty() && wiring.layout != "auto" && find_layout(wiring.layout) == nullptr) {
    throw std::invalid_argument(
        fmt::format("there is no layout \"{}\": --list shows them all", wiring.layout));
  }
  wiring.word_size = wiring.y_bits.empty() ? 0 : wiring.word_size;
  return wiring.layouts();
}

int run_list() {
  std::string text;
  for (const Standard& standard : standards()) {
    text +=
        fmt::format("standard {:12}{}x{} in {} clocks by {} lines\n", standard.name, standard.width,
                    standard.height, standard.clocks_per_line, standard.total_lines);
  }
  for (const Layout& layout : named_layouts()) {
    text += fmt::format("layout {:34}{}\n", layout.name, layout.description);
  }
  for (const PackingInfo& packing : kPackings) {
    text += fmt::format("packing {:13}{}\n", packing.name, packing.description);
  }
  OutputFile output("-");
  output.write(text);
  output.close();
  return kExitClean;
}

}  // namespace bt656::check
