// SPDX-License-Identifier: LGPL-2.1-or-later
// Which version of each kernel runs.
//
// Highway could choose that too, but only through its shared library, and loading 1.0.3 spends 5 ms
// on calibrating a timer. So the kernels use its headers alone.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace bt656 {

// The baseline is what the compiler may use anyway. On 64-bit ARM that is NEON, and all there is.
enum class InstructionSet { kBaseline, kSsse3, kSse4, kAvx2 };

const char* name_of(InstructionSet set);

// Those that the processor has, the best last.
std::vector<InstructionSet> supported_instruction_sets();

// The best, unless a test or a benchmark has chosen another of those that are supported.
InstructionSet chosen_instruction_set();
void choose_instruction_set(InstructionSet set);

// By InstructionSet, and null for those that a kernel is not compiled for.
template <typename Kernel>
Kernel choose_version(const std::array<Kernel, 4>& versions) {
  auto index = static_cast<size_t>(chosen_instruction_set());
  while (versions[index] == nullptr) {
    --index;
  }
  return versions[index];
}

}  // namespace bt656

#define BT656_DISPATCH(kernel)                                                         \
  choose_version(std::array<decltype(&HWY_STATIC_DISPATCH(kernel)), 4>{                \
      &HWY_STATIC_DISPATCH(kernel), HWY_CHOOSE_SSSE3(kernel), HWY_CHOOSE_SSE4(kernel), \
      HWY_CHOOSE_AVX2(kernel)})
