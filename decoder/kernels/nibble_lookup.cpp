// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/nibble_lookup.h"

#include <algorithm>
#include <cstring>

#include "decoder/kernels/instruction_set.h"
#include "decoder/kernels/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/nibble_lookup.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {
namespace {

#if HWY_TARGET == HWY_SCALAR

void look_up_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  reference::unpack_to_bytes(plan, source, quads, row);
}

void look_up_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                    const PlanarRow& row) {
  reference::unpack_to_planes(plan, source, quads, row);
}

#else

constexpr size_t kPlaneBytes = NibblePlan::kPlaneBytes;
constexpr size_t kWindowBytes = NibblePlan::kWindowPlanes * kPlaneBytes;  // In the planes.
constexpr size_t kMostWindows = kLongestQuad / NibblePlan::kWindowBytes;

// A vector holds one byte of each of this many quads.
constexpr size_t kStepQuads = kVectorBytes;
// Each table that is loaded serves four vectors.
constexpr size_t kGroupQuads = 4 * kStepQuads;

// Each byte of the output's samples, for a group of quads.
using GroupBytes = std::array<std::array<uint8_t, kGroupQuads>, 8>;

// Interleaves the two vectors' units of D's size: the lower halves into `a`, the upper into `b`.
template <typename D>
HWY_INLINE void zip(D d, Bytes& a, Bytes& b) {
  const auto first = hn::BitCast(d, a);
  const auto second = hn::BitCast(d, b);
  a = hn::BitCast(D8(), hn::InterleaveLower(d, first, second));
  b = hn::BitCast(D8(), hn::InterleaveUpper(d, first, second));
}

HWY_INLINE void store_nibbles(Bytes bytes, uint8_t* planes) {
  const D8 d;
  hn::Store(hn::And(bytes, hn::Set(d, 0x0F)), d, planes);
  hn::Store(hn::ShiftRight<4>(bytes), d, planes + kPlaneBytes);
}

// Turns one window of kStepQuads quads into its planes. Reads 16 bytes from each quad's window.
HWY_INLINE void transpose_window(const uint8_t* window, size_t quad_bytes, uint8_t* planes) {
  Bytes v[8];  // NOLINT(modernize-avoid-c-arrays): std::array would drop the vectors' attributes.
  HWY_UNROLL(8)
  for (Bytes& pair : v) {
    pair = hn::InterleaveLower(D8(), load_blocks(window, 16 * quad_bytes),
                               load_blocks(window + quad_bytes, 16 * quad_bytes));
    window += 2 * quad_bytes;
  }
  zip(D16(), v[0], v[1]);
  zip(D16(), v[2], v[3]);
  zip(D16(), v[4], v[5]);
  zip(D16(), v[6], v[7]);
  zip(D32(), v[0], v[2]);
  zip(D32(), v[1], v[3]);
  zip(D32(), v[4], v[6]);
  zip(D32(), v[5], v[7]);
  HWY_UNROLL(4)
  for (const size_t index : {0, 2, 1, 3}) {
    zip(D64(), v[index], v[index + 4]);
    store_nibbles(v[index], planes);
    store_nibbles(v[index + 4], planes + 2 * kPlaneBytes);
    planes += 4 * kPlaneBytes;
  }
}

// Fills the planes for `quads` quads, rounded up to a step, of which `readable` bytes exist.
void transpose(const NibblePlan& plan, const uint8_t* source, size_t quads, size_t readable,
               uint8_t* planes) {
  const size_t quad_bytes = plan.quad_bytes;
  const size_t step_reads = (kStepQuads - 1) * quad_bytes + plan.windows.back() + 16;
  std::array<uint8_t, kStepQuads * kLongestQuad + 16> padded;
  for (size_t quad = 0; quad < quads; quad += kStepQuads) {
    const uint8_t* step = source + quad * quad_bytes;
    if (const size_t left = readable - quad * quad_bytes; left < step_reads) {
      std::memcpy(padded.data(), step, left);
      std::memset(padded.data() + left, 0, step_reads - left);
      step = padded.data();
    }
    uint8_t* target = planes + quad;
    for (const size_t window : plan.windows) {
      transpose_window(step + window, quad_bytes, target);
      target += kWindowBytes;
    }
  }
}

// The lookups need no memory, so later rows are fetched between them, a few at a time.
void look_up_group(const NibblePlan& plan, const uint8_t* planes, Prefetcher& prefetcher,
                   GroupBytes& group) {
  const D8 d;
  const size_t share = kGroupQuads * plan.quad_bytes / plan.bytes.size();
  auto* target = group.begin();
  for (const std::vector<NibbleLookup>& lookups : plan.bytes) {
    prefetcher.advance(share);
    Bytes v0 = hn::Zero(d);
    Bytes v1 = v0;
    Bytes v2 = v0;
    Bytes v3 = v0;
    for (const NibbleLookup& lookup : lookups) {
      const Bytes table = hn::LoadDup128(d, lookup.table.data());
      const uint8_t* nibbles = planes + lookup.place;
      v0 = hn::Or(v0, hn::TableLookupBytes(table, hn::LoadU(d, nibbles)));
      v1 = hn::Or(v1, hn::TableLookupBytes(table, hn::LoadU(d, nibbles + kStepQuads)));
      v2 = hn::Or(v2, hn::TableLookupBytes(table, hn::LoadU(d, nibbles + 2 * kStepQuads)));
      v3 = hn::Or(v3, hn::TableLookupBytes(table, hn::LoadU(d, nibbles + 3 * kStepQuads)));
    }
    uint8_t* bytes = (target++)->data();
    hn::Store(v0, d, bytes);
    hn::Store(v1, d, bytes + kStepQuads);
    hn::Store(v2, d, bytes + 2 * kStepQuads);
    hn::Store(v3, d, bytes + 3 * kStepQuads);
  }
}

// Stores kCount of the group's bytes, from `first` on, in turn for each of `quads` quads.
template <size_t kCount>
HWY_INLINE void interleave(const GroupBytes& group, size_t first, size_t quads, bool streaming,
                           void* row) {
  const D8 d;
  for (size_t quad = 0; quad < quads; quad += kStepQuads) {
    alignas(kVectorBytes) std::array<uint8_t, kStepQuads * kCount> step;
    uint8_t* place = static_cast<uint8_t*>(row) + quad * kCount;
    const auto store_in = [&](uint8_t* target) HWY_ATTR {
      const Bytes v0 = hn::Load(d, &group[first][quad]);
      const Bytes v1 = hn::Load(d, &group[first + 1][quad]);
      if constexpr (kCount == 2) {
        hn::StoreInterleaved2(v0, v1, d, target);
      } else {
        hn::StoreInterleaved4(v0, v1, hn::Load(d, &group[first + 2][quad]),
                              hn::Load(d, &group[first + 3][quad]), d, target);
      }
    };
    if (quad + kStepQuads > quads) {
      store_in(step.data());
      std::memcpy(place, step.data(), (quads - quad) * kCount);
    } else if (streaming) {
      store_in(step.data());
      HWY_UNROLL(4)
      for (size_t byte = 0; byte < kStepQuads * kCount; byte += kVectorBytes) {
        put<true>(hn::Load(d, &step[byte]), place + byte);
      }
    } else {
      store_in(place);
    }
  }
}

// Calls write(group, first quad, quads) along the row. What a last group looks up beyond the row is
// of no meaning, and is not written.
template <typename Write>
HWY_INLINE void look_up_row(const UnpackPlan& unpack, const uint8_t* source, size_t quads,
                            Write write) {
  const NibblePlan& plan = unpack.nibbles;
  Prefetcher prefetcher(source, quads * plan.quad_bytes, unpack.source_stride);
  alignas(kCacheLine) std::array<uint8_t, kMostWindows * kWindowBytes> planes;
  alignas(kCacheLine) GroupBytes group;
  for (size_t first = 0; first < quads; first += NibblePlan::kBatchQuads) {
    const size_t batch = std::min(quads - first, NibblePlan::kBatchQuads);
    const size_t readable = (quads - first - 1) * plan.quad_bytes + plan.quad_span;
    transpose(plan, source + first * plan.quad_bytes, batch + plan.late_quads, readable,
              planes.data());
    for (size_t quad = 0; quad < batch; quad += kGroupQuads) {
      look_up_group(plan, planes.data() + quad, prefetcher, group);
      write(group, first + quad, std::min(batch - quad, kGroupQuads));
    }
  }
}

void look_up_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  const bool streaming = can_stream(plan, quads * 4, row);
  look_up_row(plan, source, quads, [&](const GroupBytes& group, size_t quad, size_t count) {
    interleave<4>(group, 0, count, streaming, row + quad * 4);
  });
}

void look_up_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                    const PlanarRow& row) {
  const bool streaming = can_stream(plan, quads * 2, row.y, row.cb, row.cr);
  look_up_row(plan, source, quads, [&](const GroupBytes& group, size_t quad, size_t count) {
    interleave<4>(group, 0, count, streaming, row.y + quad * 2);
    interleave<2>(group, 4, count, streaming, row.cb + quad);
    interleave<2>(group, 6, count, streaming, row.cr + quad);
  });
}

#endif

}  // namespace
}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bt656 {

void look_up_bytes(const UnpackPlan& plan, const uint8_t* source, size_t quads, uint8_t* row) {
  BT656_DISPATCH(look_up_bytes)(plan, source, quads, row);
}

void look_up_planes(const UnpackPlan& plan, const uint8_t* source, size_t quads,
                    const PlanarRow& row) {
  BT656_DISPATCH(look_up_planes)(plan, source, quads, row);
}

}  // namespace bt656
#endif
