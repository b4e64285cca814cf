// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/unpack.h"

#include <algorithm>
#include <cstring>

#include "decoder/kernels/instruction_set.h"
#include "decoder/kernels/nibble_lookup.h"
#include "decoder/kernels/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/unpack.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

using reference::unpack_to_420;
using reference::unpack_to_bytes;
using reference::unpack_to_planes;

#else

constexpr size_t kQuadsInVector = kVectorBytes / 8;  // As 16-bit samples.
constexpr size_t kQuadsInStep = kQuadsInVector * 4;

using Samples = hn::Vec<D16>;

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

// Each writer takes one step's samples, at the top of their 16 bits. It stores them all, or those
// of the first `quads`.
template <bool kStreaming>
struct ByteWriter {
  uint8_t* row;

  HWY_INLINE void store(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad) const {
    const D8 d;
    uint8_t* target = row + quad * 4;
    put<kStreaming>(hn::ConcatOdd(d, hn::BitCast(d, v1), hn::BitCast(d, v0)), target);
    put<kStreaming>(hn::ConcatOdd(d, hn::BitCast(d, v3), hn::BitCast(d, v2)),
                    target + kVectorBytes);
  }

  HWY_INLINE void store_first(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad,
                              size_t quads) const {
    std::array<uint8_t, kQuadsInStep * 4> whole;
    ByteWriter<false>{whole.data()}.store(v0, v1, v2, v3, 0);
    std::copy_n(whole.data(), quads * 4, row + quad * 4);
  }
};

template <bool kStreaming>
struct PlaneWriter {
  PlanarRow row;
  uint16_t mask;  // Clears the two bits below an 8-bit sample.

  HWY_INLINE void store(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad) const {
    const D32 d;
    const auto early = split(v0, v1, row.y + quad * 2);
    const auto late = split(v2, v3, row.y + quad * 2 + kQuadsInStep);
    put<kStreaming>(hn::ConcatEven(d, late, early), row.cb + quad);
    put<kStreaming>(hn::ConcatOdd(d, late, early), row.cr + quad);
  }

  HWY_INLINE void store_first(Samples v0, Samples v1, Samples v2, Samples v3, size_t quad,
                              size_t quads) const {
    std::array<uint16_t, kQuadsInStep * 2> y;
    std::array<uint16_t, kQuadsInStep> cb;
    std::array<uint16_t, kQuadsInStep> cr;
    PlaneWriter<false>{{y.data(), cb.data(), cr.data()}, mask}.store(v0, v1, v2, v3, 0);
    std::copy_n(y.data(), quads * 2, row.y + quad * 2);
    std::copy_n(cb.data(), quads, row.cb + quad);
    std::copy_n(cr.data(), quads, row.cr + quad);
  }

  // Stores the luma, and returns the chroma.
  HWY_INLINE hn::Vec<D32> split(Samples first, Samples second, uint16_t* luma) const {
    const D32 d;
    const auto lower = hn::BitCast(d, hn::And(hn::ShiftRight<6>(first), hn::Set(D16(), mask)));
    const auto upper = hn::BitCast(d, hn::And(hn::ShiftRight<6>(second), hn::Set(D16(), mask)));
    put<kStreaming>(hn::ConcatEven(d, upper, lower), luma);
    return hn::ConcatOdd(d, upper, lower);
  }
};

// Pulls the samples out of a vector's quads. The most used layouts have eight bytes a quad, and are
// `kDense`: their blocks follow each other.
template <bool kDense>
struct Shifter {
  Bytes shuffle;
  Samples raise;
  size_t quad_bytes;

  HWY_INLINE Samples operator()(const uint8_t* step, size_t vector) const {
    const uint8_t* source = step + vector * kQuadsInVector * quad_bytes;
    const Bytes bytes = kDense ? hn::LoadU(D8(), source) : load_blocks(source, 2 * quad_bytes);
    return hn::Mul(hn::BitCast(D16(), hn::TableLookupBytes(bytes, shuffle)), raise);
  }
};

template <bool kDense, typename Writer>
void shift_steps(const UnpackPlan& plan, const uint8_t* source, size_t quads, Writer writer) {
  const size_t quad_bytes = kDense ? 8 : plan.layout.quad_bytes;
  const Shifter<kDense> shift = {hn::LoadDup128(D8(), plan.shifts.shuffle.data()),
                                 hn::LoadDup128(D16(), plan.shifts.raise.data()), quad_bytes};
  const size_t readable = (quads - 1) * quad_bytes + plan.quad_span;
  const size_t step_reads = (kQuadsInStep - 2) * quad_bytes + 16;
  std::array<uint8_t, kQuadsInStep * 8> padded;
  for (size_t quad = 0; quad < quads; quad += kQuadsInStep) {
    const uint8_t* step = source + quad * quad_bytes;
    prefetch_ahead(step, kQuadsInStep * quad_bytes);
    if (const size_t left = readable - quad * quad_bytes; HWY_UNLIKELY(left < step_reads)) {
      padded.fill(0);
      std::memcpy(padded.data(), step, left);
      step = padded.data();
    }
    const Samples v0 = shift(step, 0);
    const Samples v1 = shift(step, 1);
    const Samples v2 = shift(step, 2);
    const Samples v3 = shift(step, 3);
    if (HWY_LIKELY(quad + kQuadsInStep <= quads)) {
      writer.store(v0, v1, v2, v3, quad);
    } else {
      writer.store_first(v0, v1, v2, v3, quad, quads - quad);
    }
  }
}

template <typename Writer>
void shift_row(const UnpackPlan& plan, const uint8_t* source, size_t quads, Writer writer) {
  if (plan.layout.quad_bytes == 8) {
    shift_steps<true>(plan, source, quads, writer);
  } else {
    shift_steps<false>(plan, source, quads, writer);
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
  const bool shuffles = plan.method == UnpackMethod::kBytes && size >= 2 * kVectorBytes;
  const bool streams = can_stream(plan, size, row);
  if (shuffles && streams) {
    shuffle_row<true>(plan, source, size, row);
  } else if (plan.identity) {
    std::memcpy(row, source, size);
  } else if (shuffles) {
    shuffle_row<false>(plan, source, size, row);
  } else if (streams) {
    shift_row(plan, source, quads, ByteWriter<true>{row});
  } else {
    shift_row(plan, source, quads, ByteWriter<false>{row});
  }
}

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row) {
  const uint16_t mask = plan.layout.depth == 8 ? 0x3FC : 0x3FF;
  if (can_stream(plan, quads * 2, row.y, row.cb, row.cr)) {
    shift_row(plan, source, quads, PlaneWriter<true>{row, mask});
  } else {
    shift_row(plan, source, quads, PlaneWriter<false>{row, mask});
  }
}

// Stores the luma of two vectors of pixels, and returns their chroma.
template <bool kStreaming>
HWY_INLINE Bytes split_luma(const uint8_t* source, Bytes shuffle, uint8_t* luma) {
  const D8 d;
  const D64 halves;
  prefetch_ahead(source, 2 * kVectorBytes);
  const auto early = hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source), shuffle));
  const auto late =
      hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source + kVectorBytes), shuffle));
  put<kStreaming>(hn::ConcatEven(halves, late, early), luma);
  return hn::BitCast(d, hn::ConcatOdd(halves, late, early));
}

template <bool kStreaming>
void split_rows(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t width,
                Rows420 rows) {
  const D8 d;
  alignas(16) static constexpr std::array<uint8_t, 16> kLumaThenChroma = {
      1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14};
  const auto shuffle = hn::TableLookupBytes(hn::LoadDup128(d, plan.byte_shuffle.data()),
                                            hn::LoadDup128(d, kLumaThenChroma.data()));
  for (size_t next = 0; next < width; next += 2 * kVectorBytes) {
    const size_t first = std::min(next, width - 2 * kVectorBytes);
    const size_t second = first + kVectorBytes;
    Bytes early = split_luma<kStreaming>(upper + first * 2, shuffle, rows.upper + first);
    Bytes late = split_luma<kStreaming>(upper + second * 2, shuffle, rows.upper + second);
    early = hn::AverageRound(
        early, split_luma<kStreaming>(lower + first * 2, shuffle, rows.lower + first));
    late = hn::AverageRound(
        late, split_luma<kStreaming>(lower + second * 2, shuffle, rows.lower + second));
    if (rows.cr == nullptr) {
      put<kStreaming>(early, rows.cb + first);
      put<kStreaming>(late, rows.cb + second);
    } else {
      put<kStreaming>(hn::ConcatEven(d, late, early), rows.cb + first / 2);
      put<kStreaming>(hn::ConcatOdd(d, late, early), rows.cr + first / 2);
    }
  }
}

void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   Rows420 rows) {
  const size_t width = quads * 2;
  const size_t chroma_size = rows.cr == nullptr ? width : quads;
  if (width < 2 * kVectorBytes) {
    reference::unpack_to_420(plan, upper, lower, quads, rows);
  } else if (can_stream(plan, chroma_size, rows.upper, rows.lower, rows.cb, rows.cr)) {
    split_rows<true>(plan, upper, lower, width, rows);
  } else {
    split_rows<false>(plan, upper, lower, width, rows);
  }
}

#endif

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bt656 {

void finish_streaming() {
  hwy::FlushStream();
}

void unpack_to_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  if (plan.method == UnpackMethod::kNibbles) {
    look_up_bytes(plan, source, quads, row);
  } else if (quads > 0) {
    BT656_DISPATCH(unpack_to_bytes)(plan, source, quads, row);
  }
}

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads, PlanarRow row) {
  if (plan.method == UnpackMethod::kNibbles) {
    look_up_planes(plan, source, quads, row);
  } else if (quads > 0) {
    BT656_DISPATCH(unpack_to_planes)(plan, source, quads, row);
  }
}

void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   Rows420 rows) {
  BT656_DISPATCH(unpack_to_420)(plan, upper, lower, quads, rows);
}

}  // namespace bt656
#endif
