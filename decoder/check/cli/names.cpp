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

std::vector<Layout> layouts_named(const Arguments& arguments) {
  if (!arguments.y_bits.empty()) {
    return custom_candidates(arguments.word_size, arguments.y_bits, arguments.c_bits);
  }
  const std::string name = input::lower_case(arguments.layout);
  if (name == "auto") {
    return {};
  }
  if (const Layout* layout = find_layout(name)) {
    return candidates_for(*layout);
  }
  throw std::invalid_argument(
      fmt::format("there is no layout \"{}\": --list shows them all", arguments.layout));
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
  OutputFile output("-");
  output.write(text);
  output.close();
  return kExitClean;
}

}  // namespace bt656::check
