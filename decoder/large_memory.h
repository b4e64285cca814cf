// SPDX-License-Identifier: LGPL-2.1-or-later
// Memory for whole frames. The first touch of a thousand small pages costs as much as copying
// twenty frames, so it asks for huge ones.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>

namespace bt656 {

inline constexpr size_t kHugePage = size_t{2} << 20;

struct MemoryFreer {
  void operator()(void* bytes) const { std::free(bytes); }
};
using LargeMemory = std::unique_ptr<uint8_t, MemoryFreer>;

// Uninitialised, and aligned to a huge page if it fills one. Throws std::bad_alloc.
LargeMemory allocate_large(size_t size);

}  // namespace bt656
