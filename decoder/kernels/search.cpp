// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/search.h"

#include <algorithm>
#include <bit>

#include "decoder/kernels/instruction_set.h"
#include "decoder/kernels/prefetcher.h"
#include "decoder/kernels/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/search.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR

using reference::find_other_word;
using reference::find_patterns;
using reference::find_sync_hint;

#else

using Bytes = hn::ScalableTag<uint8_t>;

// The pattern's most telling byte that is not zero, and two that are.
std::array<size_t, 3> pick_anchors(const BytePattern& pattern) {
  std::array<size_t, 3> anchors{};
  std::array<int, 3> weights{};
  for (size_t index = 0; index < pattern.size; ++index) {
    const size_t weaker_zero = weights[1] <= weights[2] ? 1 : 2;
    const size_t slot = pattern.value[index] != 0 ? 0 : weaker_zero;
    const int weight = std::popcount(pattern.mask[index]);
    if (weight > weights[slot]) {
      weights[slot] = weight;
      anchors[slot] = index;
    }
  }
  return anchors;
}

struct Anchor {
  HWY_INLINE Anchor(const BytePattern& pattern, size_t index)
      : mask(hn::Set(Bytes(), pattern.mask[index])),
        value(hn::Set(Bytes(), pattern.value[index])),
        offset(index) {}

  // Zero where it matches.
  [[nodiscard]] HWY_INLINE hn::Vec<Bytes> misfit(const uint8_t* place) const {
    return hn::Xor(hn::And(hn::LoadU(Bytes(), place + offset), mask), value);
  }

  hn::Vec<Bytes> mask;
  hn::Vec<Bytes> value;
  size_t offset;
};

size_t find_patterns(std::span<const uint8_t> bytes, const BytePattern& pattern,
                     std::span<size_t> places) {
  const Bytes d;
  const size_t lanes = hn::Lanes(d);
  const std::array<size_t, 3> anchors = pick_anchors(pattern);
  const Anchor first(pattern, anchors[0]);
  const Anchor second(pattern, anchors[1]);
  const Anchor third(pattern, anchors[2]);
  const size_t end = bytes.size() - std::min(bytes.size(), lanes + pattern.size - 1);
  size_t found = 0;
  size_t index = 0;
  for (; index < end; index += lanes) {
    const uint8_t* place = bytes.data() + index;
    const auto wrong = hn::Or3(first.misfit(place), second.misfit(place), third.misfit(place));
    const auto hits = hn::Eq(wrong, hn::Zero(d));
    if (HWY_LIKELY(hn::AllFalse(d, hits))) {
      continue;
    }
    std::array<uint8_t, (HWY_MAX_BYTES + 63) / 64 * 8> hit_bits{};
    hn::StoreMaskBits(d, hits, hit_bits.data());
    for (size_t group = 0; group * 8 < lanes; ++group) {
      for (unsigned bits = hit_bits[group]; bits != 0; bits &= bits - 1) {
        const size_t lane = group * 8 + std::countr_zero(bits);
        if (pattern.matches(place + lane)) {
          places[found++] = index + lane;
          if (found == places.size()) {
            return found;
          }
        }
      }
    }
  }
  const std::span rest = places.subspan(found);
  const size_t more = reference::find_patterns(bytes.subspan(index), pattern, rest);
  std::for_each_n(rest.begin(), more, [&](size_t& place) { place += index; });
  return found + more;
}

// Zero where there is a hint.
HWY_INLINE hn::Vec<Bytes> hint_distance(const uint8_t* place) {
  const Bytes d;
  const auto one = hn::Set(d, 1);
  // Adding one takes FF and 00 to 0 and 1.
  const auto nearest = hn::Min(hn::Min(hn::Add(hn::LoadU(d, place - kHintBytesBefore), one),
                                       hn::Add(hn::LoadU(d, place + 1), one)),
                               hn::Add(hn::LoadU(d, place + kHintBytesAfter), one));
  return hn::Or(hn::LoadU(d, place), hn::AndNot(one, nearest));
}

size_t find_sync_hint(std::span<const uint8_t> bytes) {
  const Bytes d;
  const size_t lanes = hn::Lanes(d);
  Prefetcher prefetcher(bytes.data());
  size_t skipped = 0;
  for (; skipped + kHintBytesBefore + 2 * lanes + kHintBytesAfter <= bytes.size();
       skipped += 2 * lanes) {
    const uint8_t* place = bytes.data() + skipped + kHintBytesBefore;
    prefetcher.advance(2 * lanes);
    const auto distance = hn::Min(hint_distance(place), hint_distance(place + lanes));
    if (HWY_UNLIKELY(!hn::AllFalse(d, hn::Eq(distance, hn::Zero(d))))) {
      break;
    }
  }
  return skipped + reference::find_sync_hint(bytes.subspan(skipped));
}

size_t find_other_word(std::span<const uint8_t> bytes, uint32_t mask, uint32_t value) {
  const Bytes d;
  const hn::Repartition<uint32_t, Bytes> words;
  const size_t lanes = hn::Lanes(d);
  size_t index = 0;
  for (; index + lanes <= bytes.size(); index += lanes) {
    const auto loaded = hn::BitCast(words, hn::LoadU(d, bytes.data() + index));
    const auto other = hn::Ne(hn::And(loaded, hn::Set(words, mask)), hn::Set(words, value & mask));
    if (!hn::AllFalse(words, other)) {
      return index + static_cast<size_t>(hn::FindFirstTrue(words, other)) * 4;
    }
  }
  return index + reference::find_other_word(bytes.subspan(index), mask, value);
}

#endif

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bt656 {

size_t find_patterns(std::span<const uint8_t> bytes, const BytePattern& pattern,
                     std::span<size_t> places) {
  return BT656_DISPATCH(find_patterns)(bytes, pattern, places);
}

size_t find_pattern(std::span<const uint8_t> bytes, const BytePattern& pattern) {
  size_t place = bytes.size();
  find_patterns(bytes, pattern, {&place, 1});
  return place;
}

size_t find_sync_hint(std::span<const uint8_t> bytes) {
  return BT656_DISPATCH(find_sync_hint)(bytes);
}

size_t find_other_word(std::span<const uint8_t> bytes, uint32_t mask, uint32_t value) {
  return BT656_DISPATCH(find_other_word)(bytes, mask, value);
}

}  // namespace bt656
#endif
