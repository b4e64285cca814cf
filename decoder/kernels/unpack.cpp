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
// A step fills a cache line of each chroma plane. Streaming is slow if it leaves a line half full.
constexpr size_t kQuadsInStep = kCacheLine / 2;
constexpr size_t kVectorsInStep = kQuadsInStep / kQuadsInVector;

using Samples = hn::Vec<D16>;

// Pulls the samples out of one step's quads, to the top of their 16 bits. The most used layouts
// have eight bytes a quad, and are `kDense`: their blocks follow each other.
template <bool kDense>
struct Shifter {
  Bytes shuffle;
  Samples raise;
  size_t quad_bytes;
  const uint8_t* step;

  HWY_INLINE Samples operator()(size_t vector) const {
    const uint8_t* source = step + vector * kQuadsInVector * quad_bytes;
    const Bytes bytes = kDense ? hn::LoadU(D8(), source) : load_blocks(source, 2 * quad_bytes);
    return hn::Mul(hn::BitCast(D16(), hn::TableLookupBytes(bytes, shuffle)), raise);
  }
};

// Each writer stores all of one step's samples, or those of its first `quads`.
template <bool kStreaming>
struct ByteWriter {
  uint8_t* row;

  template <typename Shift>
  HWY_INLINE void store(const Shift& shift, size_t quad) const {
    const D8 d;
    HWY_UNROLL(8)
    for (size_t vector = 0; vector < kVectorsInStep; vector += 2) {
      put<kStreaming>(
          hn::ConcatOdd(d, hn::BitCast(d, shift(vector + 1)), hn::BitCast(d, shift(vector))),
          row + (quad + vector * kQuadsInVector) * 4);
    }
  }

  template <typename Shift>
  HWY_INLINE void store_first(const Shift& shift, size_t quad, size_t quads) const {
    std::array<uint8_t, kQuadsInStep * 4> whole;
    ByteWriter<false>{whole.data()}.store(shift, 0);
    std::copy_n(whole.data(), quads * 4, row + quad * 4);
  }
};

template <bool kStreaming>
struct PlaneWriter {
  uint16_t* y;
  uint16_t* cb;
  uint16_t* cr;
  uint16_t mask;  // Clears the two bits below an 8-bit sample.

  template <typename Shift>
  HWY_INLINE void store(const Shift& shift, size_t quad) const {
    const D32 d;
    constexpr size_t kPairs = kVectorsInStep / 2;
    hn::Vec<D32> chroma[kPairs];  // NOLINT(modernize-avoid-c-arrays): keeps the attributes.
    HWY_UNROLL(8)
    for (size_t pair = 0; pair < kPairs; ++pair) {
      const auto early = lowered(shift(pair * 2));
      const auto late = lowered(shift(pair * 2 + 1));
      put<kStreaming>(hn::ConcatEven(d, late, early), y + quad * 2 + pair * kVectorBytes / 2);
      chroma[pair] = hn::ConcatOdd(d, late, early);
    }
    HWY_UNROLL(4)
    for (size_t pair = 0; pair < kPairs; pair += 2) {
      put<kStreaming>(hn::ConcatEven(d, chroma[pair + 1], chroma[pair]),
                      cb + quad + pair * kVectorBytes / 4);
    }
    HWY_UNROLL(4)
    for (size_t pair = 0; pair < kPairs; pair += 2) {
      put<kStreaming>(hn::ConcatOdd(d, chroma[pair + 1], chroma[pair]),
                      cr + quad + pair * kVectorBytes / 4);
    }
  }

  template <typename Shift>
  HWY_INLINE void store_first(const Shift& shift, size_t quad, size_t quads) const {
    std::array<uint16_t, kQuadsInStep * 2> whole_y;
    std::array<uint16_t, kQuadsInStep> whole_cb;
    std::array<uint16_t, kQuadsInStep> whole_cr;
    PlaneWriter<false>{whole_y.data(), whole_cb.data(), whole_cr.data(), mask}.store(shift, 0);
    std::copy_n(whole_y.data(), quads * 2, y + quad * 2);
    std::copy_n(whole_cb.data(), quads, cb + quad);
    std::copy_n(whole_cr.data(), quads, cr + quad);
  }

  [[nodiscard]] HWY_INLINE hn::Vec<D32> lowered(Samples samples) const {
    return hn::BitCast(D32(), hn::And(hn::ShiftRight<6>(samples), hn::Set(D16(), mask)));
  }
};

template <bool kDense, typename Writer>
HWY_INLINE void shift_steps(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                            Writer writer) {
  const size_t quad_bytes = kDense ? 8 : plan.layout.quad_bytes;
  Shifter<kDense> shift = {hn::LoadDup128(D8(), plan.shifts.shuffle.data()),
                           hn::LoadDup128(D16(), plan.shifts.raise.data()), quad_bytes};
  const size_t readable = (quads - 1) * quad_bytes + plan.quad_span;
  const size_t step_reads = (kQuadsInStep - 2) * quad_bytes + 16;
  Prefetcher prefetcher(source, readable, plan.source_stride);
  std::array<uint8_t, kQuadsInStep * 8> padded;
  for (size_t quad = 0; quad < quads; quad += kQuadsInStep) {
    shift.step = source + quad * quad_bytes;
    prefetcher.advance(kQuadsInStep * quad_bytes);
    if (const size_t left = readable - quad * quad_bytes; HWY_UNLIKELY(left < step_reads)) {
      padded.fill(0);
      std::memcpy(padded.data(), shift.step, left);
      shift.step = padded.data();
    }
    if (HWY_LIKELY(quad + kQuadsInStep <= quads)) {
      writer.store(shift, quad);
    } else {
      writer.store_first(shift, quad, quads - quad);
    }
  }
}

template <typename Writer>
HWY_INLINE void shift_row(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                          Writer writer) {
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
  Prefetcher prefetcher(source, size, plan.source_stride);
  for (size_t next = 0; next < size; next += 2 * kVectorBytes) {
    // The last step overlaps the one before.
    const size_t index = std::min(next, size - 2 * kVectorBytes);
    prefetcher.advance(2 * kVectorBytes);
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

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                      const PlanarRow& row) {
  const uint16_t mask = plan.layout.depth == 8 ? 0x3FC : 0x3FF;
  if (can_stream(plan, quads * 2, row.y, row.cb, row.cr)) {
    shift_row(plan, source, quads, PlaneWriter<true>{row.y, row.cb, row.cr, mask});
  } else {
    shift_row(plan, source, quads, PlaneWriter<false>{row.y, row.cb, row.cr, mask});
  }
}

// Stores the luma of two vectors of pixels, and returns their chroma.
template <bool kStreaming>
HWY_INLINE Bytes split_luma(const uint8_t* source, Bytes shuffle, uint8_t* luma) {
  const D8 d;
  const D64 halves;
  const auto early = hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source), shuffle));
  const auto late =
      hn::BitCast(halves, hn::TableLookupBytes(hn::LoadU(d, source + kVectorBytes), shuffle));
  put<kStreaming>(hn::ConcatEven(halves, late, early), luma);
  return hn::BitCast(d, hn::ConcatOdd(halves, late, early));
}

template <bool kStreaming>
void split_rows(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t width,
                const Rows420& rows) {
  const D8 d;
  alignas(16) static constexpr std::array<uint8_t, 16> kLumaThenChroma = {
      1, 3, 5, 7, 9, 11, 13, 15, 0, 2, 4, 6, 8, 10, 12, 14};
  const auto shuffle = hn::TableLookupBytes(hn::LoadDup128(d, plan.byte_shuffle.data()),
                                            hn::LoadDup128(d, kLumaThenChroma.data()));
  Prefetcher upper_prefetcher(upper, width * 2, plan.source_stride);
  Prefetcher lower_prefetcher(lower, width * 2, plan.source_stride);
  for (size_t next = 0; next < width; next += 2 * kVectorBytes) {
    const size_t first = std::min(next, width - 2 * kVectorBytes);
    const size_t second = first + kVectorBytes;
    upper_prefetcher.advance(4 * kVectorBytes);
    lower_prefetcher.advance(4 * kVectorBytes);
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
                   const Rows420& rows) {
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

void unpack_to_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                      const PlanarRow& row) {
  if (plan.method == UnpackMethod::kNibbles) {
    look_up_planes(plan, source, quads, row);
  } else if (quads > 0) {
    BT656_DISPATCH(unpack_to_planes)(plan, source, quads, row);
  }
}

void unpack_to_420(const UnpackPlan& plan, const uint8_t* upper, const uint8_t* lower, size_t quads,
                   const Rows420& rows) {
  BT656_DISPATCH(unpack_to_420)(plan, upper, lower, quads, rows);
}

}  // namespace bt656
#endif
