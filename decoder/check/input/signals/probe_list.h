// SPDX-License-Identifier: LGPL-2.1-or-later
// The signals that a trace has recorded, and how users name them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace bt656::input {

struct Probe {
  std::string name;  // Empty in a table without a header.
  std::vector<std::string> aliases;
  int bits = 1;
  bool bits_stated = true;
  int radix = 0;             // Of a table's column.
  bool may_be_wires = true;  // As opposed to time stamps, sample numbers, variables or text.
  bool needs_codes = false;  // Nothing else would show that it is a signal at all.
  std::string problem;       // Why it cannot be read.
};

using Probes = std::vector<Probe>;
// Places in Probes. For a bus, the least significant is first.
using ProbeList = std::vector<size_t>;

// Where a name goes on after its path.
size_t leaf_start(std::string_view name);

// "D3", "Channel 3", "d3_i" and "data[3]~reg0" are a stem and an index.
struct IndexedName {
  std::string stem;
  int index = -1;
};
IndexedName split_index(std::string_view name);

// 8 for "data[7:0]" and "data[7..0]"; 0 where the name does not say.
int bits_in_name(std::string_view name);

// The probes that ReadOptions::columns stands for. Throws InputError.
ProbeList find_probes(const Probes& probes, const std::vector<std::string>& names);

// For messages: "clk", or "D0" to "D7".
std::string probe_label(const Probes& probes, const ProbeList& list);

}  // namespace bt656::input
