// SPDX-License-Identifier: LGPL-2.1-or-later
// Inputs that are made to keep the search, the inference or the tracker busy.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace benchmarks {

struct WorstInput {
  std::string name;
  std::function<std::vector<uint8_t>()> make;  // The benchmark repeats these bytes.
};

std::vector<WorstInput> worst_inputs();

}  // namespace benchmarks
