// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <algorithm>
#include <map>

namespace bt656 {

// The lowest of the keys with the highest count. `counts` is not empty.
template <typename Key, typename Count>
Key commonest(const std::map<Key, Count>& counts) {
  const auto fewer = [](const auto& one, const auto& other) { return one.second < other.second; };
  return std::max_element(counts.begin(), counts.end(), fewer)->first;
}

}  // namespace bt656
