// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/large_memory.h"

#include <sys/mman.h>

#include <new>

namespace bt656 {

LargeMemory allocate_large(size_t size) {
  const bool huge = size >= kHugePage;
  const size_t whole_pages = (size + kHugePage - 1) / kHugePage * kHugePage;
  LargeMemory memory(
      static_cast<uint8_t*>(huge ? std::aligned_alloc(kHugePage, whole_pages) : std::malloc(size)));
  if (!memory) {
    throw std::bad_alloc();
  }
  if (huge) {
    madvise(memory.get(), whole_pages, MADV_HUGEPAGE);  // Where it is refused, small pages do.
  }
  return memory;
}

}  // namespace bt656
