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

#include "decoder/kernels/prefetcher.h"
#include "decoder/kernels/unpack_plan.h"

#if HWY_TARGET != HWY_SCALAR
HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Shuffles work within blocks of 16 bytes.
constexpr size_t kVectorBytes = HWY_TARGET == HWY_AVX2 ? 32 : 16;

using D8 = hn::FixedTag<uint8_t, kVectorBytes>;
using D16 = hn::Repartition<uint16_t, D8>;
using D32 = hn::Repartition<uint32_t, D8>;
using D64 = hn::Repartition<uint64_t, D8>;
using Bytes = hn::Vec<D8>;

// Streaming pays only for whole cache lines.
template <typename... Rows>
bool can_stream(const UnpackPlan& plan, size_t size, const Rows*... rows) {
  return plan.streaming && (size | ... | reinterpret_cast<uintptr_t>(rows)) % kCacheLine == 0;
}

template <bool kStreaming, typename Vector>
HWY_INLINE void put(Vector vector, void* target) {
  if constexpr (kStreaming) {
    hn::Stream(hn::BitCast(D8(), vector), D8(), static_cast<uint8_t*>(target));
  } else {
    hn::StoreU(hn::BitCast(D8(), vector), D8(), static_cast<uint8_t*>(target));
  }
}

// Each block of the vector from its own place, `distance` bytes after the one before.
HWY_INLINE Bytes load_blocks(const uint8_t* source, [[maybe_unused]] size_t distance) {
#if HWY_TARGET == HWY_AVX2
  const hn::Half<D8> half;
  return hn::Combine(D8(), hn::LoadU(half, source + distance), hn::LoadU(half, source));
#else
  return hn::LoadU(D8(), source);
#endif
}

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#endif
