// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/instruction_set.h"

#include <atomic>

namespace bt656 {
namespace {

// Each set takes all that Highway compiles it with, in hwy/ops/set_macros-inl.h.
InstructionSet best_instruction_set() {
#if defined(__x86_64__) || defined(__i386__)
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("ssse3")) {
    return InstructionSet::kBaseline;
  }
  if (!__builtin_cpu_supports("sse4.2") || !__builtin_cpu_supports("pclmul") ||
      !__builtin_cpu_supports("aes")) {
    return InstructionSet::kSsse3;
  }
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
      !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("fma")) {
    return InstructionSet::kSse4;
  }
  return InstructionSet::kAvx2;
#else
  return InstructionSet::kBaseline;
#endif
}

std::atomic<InstructionSet>& instruction_set_in_use() {
  static std::atomic<InstructionSet> set = best_instruction_set();
  return set;
}

}  // namespace

const char* name_of(InstructionSet set) {
  return std::array{"Baseline", "SSSE3", "SSE4", "AVX2"}.at(static_cast<size_t>(set));
}

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets;
  for (int set = 0; set <= static_cast<int>(best_instruction_set()); ++set) {
    sets.push_back(static_cast<InstructionSet>(set));
  }
  return sets;
}

InstructionSet chosen_instruction_set() {
  return instruction_set_in_use().load(std::memory_order_relaxed);
}

void choose_instruction_set(InstructionSet set) {
  instruction_set_in_use().store(set, std::memory_order_relaxed);
}

}  // namespace bt656
