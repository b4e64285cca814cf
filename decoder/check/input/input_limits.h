// SPDX-License-Identifier: LGPL-2.1-or-later
// What keeps the readers' time and memory bounded. docs/traces.md states these.
#pragma once

#include <cstddef>
#include <cstdint>

namespace bt656::input {

inline constexpr size_t kLongestLine = size_t{64} << 10;
inline constexpr size_t kMostColumns = 4096;
inline constexpr size_t kMostSignals = 100'000;
inline constexpr size_t kLongestName = 1024;
// Of one value or line, where the file only says how often it repeats.
inline constexpr uint64_t kMostRepeatedWords = uint64_t{1} << 26;
inline constexpr uint64_t kLargestUnpacked = uint64_t{1} << 30;

}  // namespace bt656::input
