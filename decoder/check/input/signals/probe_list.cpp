// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/signals/probe_list.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <map>
#include <numeric>
#include <optional>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

int small_number(std::string_view digits) {
  int value = -1;
  std::from_chars(digits.data(), digits.data() + std::min<size_t>(digits.size(), 4), value);
  return value;
}

// Whether `name` is `wanted` after any part of its path.
bool has_tail(std::string_view name, std::string_view wanted) {
  return name == wanted ||
         (name.ends_with(wanted) && name.find_first_of("/|.", name.size() - wanted.size() - 1) ==
                                        name.size() - wanted.size() - 1);
}

template <typename Test>
ProbeList probes_called(const Probes& probes, Test test) {
  const auto passes = [&](const std::string& name) { return test(lower_case(name)); };
  ProbeList list;
  for (size_t index = 0; index < probes.size(); ++index) {
    const Probe& probe = probes[index];
    if (passes(probe.name) || std::any_of(probe.aliases.begin(), probe.aliases.end(), passes)) {
      list.push_back(index);
    }
  }
  return list;
}

// By their numbers, if they are the wires of one bus; otherwise none.
ProbeList as_numbered_wires(const Probes& probes, const ProbeList& list) {
  std::map<int, size_t> wires;
  for (const size_t index : list) {
    const IndexedName name = split_index(probes[index].name);
    if (name.index < 0 || name.stem != split_index(probes[list[0]].name).stem ||
        probes[index].bits != 1 || !wires.emplace(name.index, index).second) {
      return {};
    }
  }
  ProbeList sorted;
  for (const auto& wire : wires) {
    sorted.push_back(wire.second);
  }
  return sorted;
}

// By the whole name, then without the path or the bit range, then by the number.
ProbeList look_up(const Probes& probes, std::string_view name) {
  const std::string wanted = lower_case(name);
  ProbeList found = probes_called(probes, [&](const std::string& one) { return one == wanted; });
  if (found.empty()) {
    found = probes_called(probes, [&](std::string_view one) {
      return has_tail(one, wanted) || has_tail(trim_field(one.substr(0, one.rfind('['))), wanted);
    });
  }
  if (found.size() > 1) {
    // SignalTap lists a bus, and then its wires.
    ProbeList wide = found;
    std::erase_if(wide, [&](size_t index) { return probes[index].bits == 1; });
    ProbeList one_bus = wide.size() == 1 ? wide : as_numbered_wires(probes, found);
    if (one_bus.empty()) {
      refuse("the column \"{}\" is ambiguous: it fits {}. Give its whole name or its number", name,
             probe_label(probes, found));
    }
    return one_bus;
  }
  const uint64_t number = read_unsigned(name, 10).value_or(0);
  return found.empty() && number >= 1 && number <= probes.size() ? ProbeList{number - 1} : found;
}

ProbeList require_probes(const Probes& probes, std::string_view name) {
  ProbeList found = look_up(probes, name);
  if (found.empty()) {
    found.resize(probes.size());
    std::iota(found.begin(), found.end(), 0);
    refuse("there is no column \"{}\". The columns are {}", name, probe_label(probes, found));
  }
  return found;
}

// Numbered wires go by their numbers, since tools list them in any order; others by their places.
ProbeList range_of(const Probes& probes, size_t first, size_t last, bool by_name) {
  const IndexedName from = split_index(probes[first].name);
  const IndexedName to = split_index(probes[last].name);
  ProbeList list;
  for (size_t index = 0; by_name && index < probes.size(); ++index) {
    const IndexedName name = split_index(probes[index].name);
    if (name.stem == from.stem && name.stem == to.stem &&
        name.index >= std::min(from.index, to.index) &&
        name.index <= std::max(from.index, to.index)) {
      list.push_back(index);
    }
  }
  list = as_numbered_wires(probes, list);
  const bool downwards = list.empty() ? first > last : from.index > to.index;
  if (list.empty()) {
    list.resize(std::max(first, last) - std::min(first, last) + 1);
    std::iota(list.begin(), list.end(), std::min(first, last));
  }
  if (downwards) {
    std::reverse(list.begin(), list.end());
  }
  return list;
}

std::string label_of(const Probes& probes, size_t index) {
  return probes[index].name.empty() ? std::to_string(index + 1)
                                    : fmt::format("\"{}\"", probes[index].name);
}

}  // namespace

size_t leaf_start(std::string_view name) {
  return name.find_last_of("/|.") + 1;
}

IndexedName split_index(std::string_view name) {
  constexpr std::string_view kDigits = "0123456789";
  size_t end = name.find_last_of("])>");
  if (end == name.npos || end == 0 || kDigits.find(name[end - 1]) == name.npos) {
    end = name.find_last_of(kDigits) + 1;
  }
  if (end <= leaf_start(name)) {
    return {lower_case(name)};
  }
  const size_t start = name.find_last_not_of(kDigits, end - 1) + 1;
  return {lower_case(name.substr(0, start)) + lower_case(name.substr(end)),
          small_number(name.substr(start))};
}

int bits_in_name(std::string_view name) {
  const size_t open = name.rfind('[');
  const size_t between = name.find_last_of(":.");
  if (open == name.npos || between == name.npos || between < open) {
    return 0;
  }
  const int high = small_number(name.substr(open + 1));
  const int low = small_number(name.substr(between + 1));
  return high >= 0 && low >= 0 ? std::abs(high - low) + 1 : 0;
}

ProbeList find_probes(const Probes& probes, const std::vector<std::string>& names) {
  ProbeList list;
  for (const std::string& name : names) {
    const size_t dots = name.find("..");
    ProbeList more;
    if (dots == name.npos || !look_up(probes, name).empty()) {
      more = require_probes(probes, name);
    } else {
      const std::string from = name.substr(0, dots);
      const size_t first = require_probes(probes, from).front();
      const bool by_name = !read_unsigned(from, 10) || probes[first].name == from;
      more = range_of(probes, first, require_probes(probes, name.substr(dots + 2)).back(), by_name);
    }
    list.insert(list.end(), more.begin(), more.end());
  }
  return list;
}

std::string probe_label(const Probes& probes, const ProbeList& list) {
  constexpr size_t kMostShown = 40;
  if (list.size() > 3 && as_numbered_wires(probes, list) == list &&
      split_index(probes[list.back()].name).index - split_index(probes[list[0]].name).index + 1 ==
          static_cast<int>(list.size())) {
    return label_of(probes, list.front()) + " to " + label_of(probes, list.back());
  }
  std::vector<std::string> labels;
  for (size_t place = 0; place < std::min(list.size(), kMostShown); ++place) {
    labels.push_back(label_of(probes, list[place]));
  }
  return fmt::format("{}{}", fmt::join(labels, ", "),
                     list.size() > kMostShown
                         ? fmt::format(" and {} more", list.size() - kMostShown)
                         : std::string());
}

}  // namespace bt656::input
