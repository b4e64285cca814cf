// SPDX-License-Identifier: LGPL-2.1-or-later
// What the conversion kernels share. Highway includes it once for each instruction set.
#if defined(BT656_VECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef BT656_VECTORS_INL_H
#undef BT656_VECTORS_INL_H
#else
#define BT656_VECTORS_INL_H
#endif

#include <hwy/cache_control.h>
#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Shuffles work within blocks of 16 bytes.
constexpr size_t kVectorBytes = HWY_TARGET == HWY_AVX2 ? 32 : 16;
constexpr size_t kCacheLine = 64;

using D8 = hn::FixedTag<uint8_t, kVectorBytes>;
using D16 = hn::Repartition<uint16_t, D8>;
using D32 = hn::Repartition<uint32_t, D8>;
using D64 = hn::Repartition<uint64_t, D8>;
using Bytes = hn::Vec<D8>;

// Each block of the vector from its own place, `distance` bytes after the one before.
HWY_INLINE Bytes load_blocks(const uint8_t* source, [[maybe_unused]] size_t distance) {
#if HWY_TARGET == HWY_AVX2
  const hn::Half<D8> half;
  return hn::Combine(D8(), hn::LoadU(half, source + distance), hn::LoadU(half, source));
#else
  return hn::LoadU(D8(), source);
#endif
}

// The processor's own prefetcher stops at every page, and a row has two. Asking for the page
// after next hides the wait for memory and for the page tables. This never faults.
HWY_INLINE void prefetch_ahead(const uint8_t* source, size_t size) {
  constexpr uintptr_t kDistance = 8192;
  for (size_t line = 0; line < size; line += kCacheLine) {
    hwy::Prefetch(
        reinterpret_cast<const uint8_t*>(reinterpret_cast<uintptr_t>(source) + kDistance + line));
  }
}

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
