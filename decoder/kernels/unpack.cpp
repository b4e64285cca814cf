// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/unpack.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <cstring>

#include "decoder/kernels/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/unpack.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

using reference::unpack_to_bytes;
using reference::unpack_to_nv12;
using reference::unpack_to_planes;

#else

// Shuffles work within blocks of 16 bytes, and each block is loaded from its own place.
#if HWY_MAX_BYTES >= 32 && !HWY_HAVE_SCALABLE && !HWY_ARCH_ARM
#define BT656_VECTOR_BYTES 32
#else
#define BT656_VECTOR_BYTES 16
#endif
constexpr size_t kVectorBytes = BT656_VECTOR_BYTES;
constexpr size_t kQuadsInVector = kVectorBytes / 8;  // As 16-bit samples.
constexpr size_t kQuadsInStep = kQuadsInVector * 4;
constexpr size_t kMaxQuadBytes = 32;
constexpr size_t kCacheLine = 64;

using D8 = hn::FixedTag<uint8_t, kVectorBytes>;
using D16 = hn::Repartition<uint16_t, D8>;
using D32 = hn::Repartition<uint32_t, D8>;
using D64 = hn::Repartition<uint64_t, D8>;

using Samples = hn::Vec<D16>;

// The processor's own prefetcher stops at every page, and a row has two. This never faults.
HWY_INLINE void prefetch_ahead(const uint8_t* source, size_t size) {
  constexpr uintptr_t kDistance = 2048;
  for (size_t line = 0; line < size; line += kCacheLine) {
    hwy::Prefetch(
        reinterpret_cast<const uint8_t*>(reinterpret_cast<uintptr_t>(source) + kDistance + line));
  }
}

// On 256-bit SVE, Highway 1.0.3's ConcatEven and ConcatOdd ignore that only half a vector is used.
template <typename D>
HWY_INLINE hn::Vec<D> concat_even(D d, hn::Vec<D> upper, hn::Vec<D> lower) {
#if HWY_TARGET == HWY_SVE_256
  return hn::ConcatLowerLower(d, hn::ConcatEven(d, upper, upper), hn::ConcatEven(d, lower, lower));
#else
  return hn::ConcatEven(d, upper, lower);
#endif
}

template <typename D>
HWY_INLINE hn::Vec<D> concat_odd(D d, hn::Vec<D> upper, hn::Vec<D> lower) {
#if HWY_TARGET == HWY_SVE_256
  return hn::ConcatLowerLower(d, hn::ConcatOdd(d, upper, upper), hn::ConcatOdd(d, lower, lower));
#else
  return hn::ConcatOdd(d, upper, lower);
#endif
}

// Before SVE2, Highway 1.0.3's AverageRound overflows.
HWY_INLINE hn::Vec<D8> average(hn::Vec<D8> a, hn::Vec<D8> b) {
#if HWY_TARGET == HWY_SVE || HWY_TARGET == HWY_SVE_256
  return hn::Sub(hn::Or(a, b), hn::ShiftRight<1>(hn::Xor(a, b)));
#else
  return hn::AverageRound(a, b);
#endif
}

// Reads the samples of kQuadsInStep quads. The most used layouts are `kSimple`: one term, and
// eight bytes a quad.
template <bool kSimple>
class Gather {
 public:
  explicit Gather(const UnpackPlan& plan)
      : first_(plan.terms.front()), terms_(plan.terms), quad_bytes_(plan.layout.quad_bytes) {}

  HWY_INLINE void operator()(const uint8_t* source, Samples& v0, Samples& v1, Samples& v2,
                             Samples& v3) const {
    if constexpr (kSimple) {
      v0 = extract(hn::LoadU(D8(), source), first_);
      v1 = extract(hn::LoadU(D8(), source + kVectorBytes), first_);
      v2 = extract(hn::LoadU(D8(), source + 2 * kVectorBytes), first_);
      v3 = extract(hn::LoadU(D8(), source + 3 * kVectorBytes), first_);
      return;
    }
    const size_t stride = kQuadsInVector * quad_bytes_;
    v0 = v1 = v2 = v3 = hn::Zero(D16());
    for (auto term = terms_.begin(); term != terms_.end();) {
      const size_t offset = term->source_offset;
      const auto b0 = load_blocks(source + offset);
      const auto b1 = load_blocks(source + offset + stride);
      const auto b2 = load_blocks(source + offset + 2 * stride);
      const auto b3 = load_blocks(source + offset + 3 * stride);
      for (; term != terms_.end() && term->source_offset == offset; ++term) {
        v0 = hn::Or(v0, extract(b0, *term));
        v1 = hn::Or(v1, extract(b1, *term));
        v2 = hn::Or(v2, extract(b2, *term));
        v3 = hn::Or(v3, extract(b3, *term));
      }
    }
  }

 private:
  HWY_INLINE hn::Vec<D8> load_blocks(const uint8_t* source) const {
#if BT656_VECTOR_BYTES == 32
    const hn::Half<D8> half;
    return hn::Combine(D8(), hn::LoadU(half, source + 2 * quad_bytes_), hn::LoadU(half, source));
#else
    return hn::LoadU(D8(), source);
#endif
  }

  static HWY_INLINE hn::Vec<D16> extract(hn::Vec<D8> bytes, const UnpackTerm& term) {
    const D16 d;
    const auto pairs = hn::TableLookupBytes(bytes, hn::LoadDup128(D8(), term.shuffle.data()));
    const auto raised = hn::Mul(hn::BitCast(d, pairs), hn::LoadDup128(d, term.raise.data()));
    return hn::And(hn::MulHigh(raised, hn::LoadDup128(d, term.lower.data())),
                   hn::LoadDup128(d, term.mask.data()));
  }

  // A copy, so that the compiler knows that no store changes it.
  const UnpackTerm first_;
  const std::vector<UnpackTerm>& terms_;
  const size_t quad_bytes_;
};

// Each writer stores one step's samples, and can make do with the first `quads` of them.
struct ByteWriter {
  uint8_t* row;

  HWY_INLINE void store(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad) const {
    const D8 d;
    uint8_t* target = row + quad * 4;
    hn::StoreU(concat_even(d, hn::BitCast(d, v1), hn::BitCast(d, v0)), d, target);
    hn::StoreU(concat_even(d, hn::BitCast(d, v3), hn::BitCast(d, v2)), d, target + kVectorBytes);
  }

  HWY_INLINE void store_first(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad,
                              size_t quads) const {
    std::array<uint8_t, kQuadsInStep * 4> whole;
    ByteWriter{whole.data()}.store(v0, v1, v2, v3, 0);
    std::copy_n(whole.data(), quads * 4, row + quad * 4);
  }
};

struct PlaneWriter {
  PlanarRow row;

  HWY_INLINE void store(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad) const {
    const D32 d;
    const auto early = split(v0, v1, row.y + quad * 2);
    const auto late = split(v2, v3, row.y + quad * 2 + kQuadsInStep);
    hn::StoreU(hn::BitCast(D16(), concat_even(d, late, early)), D16(), row.cb + quad);
    hn::StoreU(hn::BitCast(D16(), concat_odd(d, late, early)), D16(), row.cr + quad);
  }

  HWY_INLINE void store_first(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad,
                              size_t quads) const {
    std::array<uint16_t, kQuadsInStep * 2> y;
    std::array<uint16_t, kQuadsInStep> cb;
    std::array<uint16_t, kQuadsInStep> cr;
    PlaneWriter{{y.data(), cb.data(), cr.data()}}.store(v0, v1, v2, v3, 0);
    std::copy_n(y.data(), quads * 2, row.y + quad * 2);
    std::copy_n(cb.data(), quads, row.cb + quad);
    std::copy_n(cr.data(), quads, row.cr + quad);
  }

  // Stores the luma, and returns the chroma.
  static HWY_INLINE hn::Vec<D32> split(Samples first, Samples second, uint16_t* luma) {
    const D32 d;
    const auto lower = hn::BitCast(d, first);
    const auto upper = hn::BitCast(d, second);
    hn::StoreU(hn::BitCast(D16(), concat_even(d, upper, lower)), D16(), luma);
    return concat_odd(d, upper, lower);
  }
};

template <bool kSimple, typename Writer>
void unpack_steps(const UnpackPlan& plan, const uint8_t* source, size_t quads, Writer writer) {
  const Gather<kSimple> gather(plan);
  const size_t quad_bytes = kSimple ? 8 : plan.layout.quad_bytes;
  const size_t readable = (quads - 1) * quad_bytes + plan.quad_span;
  const size_t step_reads = (kQuadsInStep - 2) * quad_bytes + (2 * quad_bytes + 15) / 16 * 16;
  Samples v0;
  Samples v1;
  Samples v2;
  Samples v3;
  size_t quad = 0;
  for (; quad + kQuadsInStep <= quads && quad * quad_bytes + step_reads <= readable;
       quad += kQuadsInStep) {
    prefetch_ahead(source + quad * quad_bytes, kQuadsInStep * quad_bytes);
    gather(source + quad * quad_bytes, v0, v1, v2, v3);
    writer.store(v0, v1, v2, v3, quad);
  }
  // The rest goes through a copy, as a step would read past the row.
  for (; quad < quads; quad += kQuadsInStep) {
    std::array<uint8_t, kQuadsInStep * kMaxQuadBytes> padded;
    const size_t left = std::min(readable - quad * quad_bytes, step_reads);
    std::memcpy(padded.data(), source + quad * quad_bytes, left);
    std::memset(padded.data() + left, 0, step_reads - left);
    gather(padded.data(), v0, v1, v2, v3);
    writer.store_first(v0, v1, v2, v3, quad, std::min(quads - quad, kQuadsInStep));
  }
}

template <typename Writer>
void unpack_row(const UnpackPlan& plan, const uint8_t* source, size_t quads, Writer writer) {
  if (quads == 0) {
    return;
  }
  if (plan.terms.size() == 1 && plan.layout.quad_bytes == 8) {
    unpack_steps<true>(plan, source, quads, writer);
  } else {
    unpack_steps<false>(plan, source, quads, writer);
  }
}

// Streaming pays only for whole cache lines.
template <typename... Rows>
bool can_stream(const UnpackPlan& plan, size_t size, const Rows*... rows) {
  return plan.streaming && (size | ... | reinterpret_cast<uintptr_t>(rows)) % kCacheLine == 0;
}

template <bool kStreaming>
HWY_INLINE void put(hn::Vec<D8> bytes, uint8_t* target) {
  if constexpr (kStreaming) {
    hn::Stream(bytes, D8(), target);
  } else {
    hn::StoreU(bytes, D8(), target);
  }
}

template <bool kStreaming>
void shuffle_row(const UnpackPlan& plan, const uint8_t* source, size_t size, uint8_t* row) {
  const D8 d;
  const auto shuffle = hn::LoadDup128(d, plan.byte_shuffle.data());
  for (size_t next = 0; next < size; next += 2 * kVectorBytes) {
    // The last step overlaps the one before.
    const size_t index = std::min(next, size - 2 * kVectorBytes);
    prefetch_ahead(source + index, 2 * kVectorBytes);
    const auto early = hn::LoadU(d, source + index);
    const auto late = hn::LoadU(d, source + index + kVectorBytes);
    put<kStreaming>(hn::TableLookupBytes(early, shuffle), row + index);
    put<kStreaming>(hn::TableLookupBytes(late, shuffle), row + index + kVectorBytes);
  }
}

void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  const size_t size = quads * 4;
  if (plan.bytewise && can_stream(plan, size, row)) {
    shuffle_row<true>(plan, source, size, row);
  } else if (plan.identity) {
    std::memcpy(row, source, size);
  } else if (plan.bytewise && size >= 2 * kVectorBytes) {
    shuffle_row<false>(plan, source, size, row);
  } else {
    unpack_row(plan, source, quads, ByteWriter{row});
  }
}

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row) {
  unpack_row(plan, source, quads, PlaneWriter{row});
}

// Stores the luma of two vectors of pixels, and returns their chroma.
template <bool kStreaming>
HWY_INLINE hn::Vec<D8> split_luma(const uint8_t* source, hn::Vec<D8> shuffle, uint8_t* luma) {
  const D8 d;
  const D64 halves;
  prefetch_ahead(source, 2 * kVectorBytes);
  const auto early = hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source), shuffle));
  const auto late =
      hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source + kVectorBytes), shuffle));
  put<kStreaming>(hn::BitCast(d, concat_even(halves, late, early)), luma);
  return hn::BitCast(d, concat_odd(halves, late, early));
}

template <bool kStreaming>
void split_rows(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t width,
                Nv12Rows rows) {
  const D8 d;
  alignas(16) static constexpr std::array<uint8_t, 16> kLumaThenChroma = {
      1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14};
  const auto shuffle = hn::TableLookupBytes(hn::LoadDup128(d, plan.byte_shuffle.data()),
                                            hn::LoadDup128(d, kLumaThenChroma.data()));
  for (size_t next = 0; next < width; next += kVectorBytes) {
    const size_t pixel = std::min(next, width - kVectorBytes);
    const auto above = split_luma<kStreaming>(upper + pixel * 2, shuffle, rows.upper + pixel);
    const auto below = split_luma<kStreaming>(lower + pixel * 2, shuffle, rows.lower + pixel);
    put<kStreaming>(average(above, below), rows.chroma + pixel);
  }
}

void unpack_to_nv12(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower,
                    size_t quads, Nv12Rows rows) {
  const size_t width = quads * 2;
  if (width < kVectorBytes) {
    reference::unpack_to_nv12(plan, upper, lower, quads, rows);
  } else if (can_stream(plan, width, rows.upper, rows.lower, rows.chroma)) {
    split_rows<true>(plan, upper, lower, width, rows);
  } else {
    split_rows<false>(plan, upper, lower, width, rows);
  }
}

#undef BT656_VECTOR_BYTES
#endif

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bt656 {

HWY_EXPORT(unpack_to_bytes);
HWY_EXPORT(unpack_to_planes);
HWY_EXPORT(unpack_to_nv12);

void finish_streaming() {
  hwy::FlushStream();
}

void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  HWY_DYNAMIC_DISPATCH(unpack_to_bytes)(plan, source, quads, row);
}

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row) {
  HWY_DYNAMIC_DISPATCH(unpack_to_planes)(plan, source, quads, row);
}

void unpack_to_nv12(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower,
                    size_t quads, Nv12Rows rows) {
  HWY_DYNAMIC_DISPATCH(unpack_to_nv12)(plan, upper, lower, quads, rows);
}

}  // namespace bt656
#endif
