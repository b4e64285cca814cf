// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/kernels/repack.h"

#include <array>

#include "decoder/kernels/instruction_set.h"
#include "decoder/kernels/reference.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "decoder/kernels/repack.cpp"
#include <hwy/foreach_target.h>

#include "decoder/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace bt656::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

using reference::reverse_words;
using reference::unpack_raw10;
using reference::unpack_v210;

#else

constexpr size_t kBlocks = kVectorBytes / 16;

// Eight words make three blocks of eight samples, and each block is loaded from its first word.
struct alignas(kVectorBytes) V210Plan {
  std::array<uint8_t, 3 * kVectorBytes> shuffle{};
  std::array<uint16_t, 3 * kVectorBytes / 2> raise{};  // Takes a sample to the top of 16 bits.

  static constexpr size_t start_of(size_t block) { return block * 8 / 3 * 4; }

  constexpr V210Plan() {
    for (size_t sample = 0; sample < raise.size(); ++sample) {
      shuffle[sample * 2] = sample / 3 * 4 + sample % 3 - start_of(sample / 8);
      shuffle[sample * 2 + 1] = shuffle[sample * 2] + 1;
      raise[sample] = 1U << (6 - sample % 3 * 2);
    }
  }
};

void unpack_v210(const uint8_t* in, size_t words32, uint8_t* out) {
  static constexpr V210Plan kPlan;
  constexpr size_t kStepWords = 8 * kBlocks;
  Prefetcher prefetcher(in);
  size_t word = 0;
  for (; word + kStepWords < words32; word += kStepWords) {  // A step reads one word more.
    prefetcher.advance(kStepWords * 4);
    HWY_UNROLL(3)
    for (size_t vector = 0; vector < 3; ++vector) {
      const size_t start = V210Plan::start_of(vector * kBlocks);
      const Bytes pairs = hn::TableLookupBytes(
          load_blocks(in + word * 4 + start, V210Plan::start_of(vector * kBlocks + 1) - start),
          hn::Load(D8(), &kPlan.shuffle[vector * kVectorBytes]));
      const auto raised = hn::Mul(hn::BitCast(D16(), pairs),
                                  hn::Load(D16(), &kPlan.raise[vector * kVectorBytes / 2]));
      hn::StoreU(hn::BitCast(D8(), hn::ShiftRight<6>(raised)), D8(),
                 out + word * 6 + vector * kVectorBytes);
    }
  }
  reference::unpack_v210(in + word * 4, words32 - word, out + word * 6);
}

void unpack_raw10(const uint8_t* in, size_t groups, uint8_t* out) {
  // Each sample's top byte over its group's byte of low bits, and what takes its own two to the top
  // of that.
  alignas(16) static constexpr std::array<uint8_t, 16> kPairs = {4, 0, 4, 1, 4, 2, 4, 3,
                                                                 9, 5, 9, 6, 9, 7, 9, 8};
  alignas(16) static constexpr std::array<uint16_t, 8> kRaise = {64, 16, 4, 1, 64, 16, 4, 1};
  constexpr size_t kStepGroups = 2 * kBlocks;
  const D16 d;
  Prefetcher prefetcher(in);
  size_t group = 0;
  for (; group + kStepGroups + 2 <= groups; group += kStepGroups) {  // A step reads 6 bytes more.
    prefetcher.advance(kStepGroups * 5);
    const auto pairs = hn::BitCast(d, hn::TableLookupBytes(load_blocks(in + group * 5, 10),
                                                           hn::LoadDup128(D8(), kPairs.data())));
    const auto high = hn::And(pairs, hn::Set(d, 0xFF00));
    const auto low = hn::And(hn::Mul(pairs, hn::LoadDup128(d, kRaise.data())), hn::Set(d, 0xC0));
    hn::StoreU(hn::BitCast(D8(), hn::ShiftRight<6>(hn::Or(high, low))), D8(), out + group * 8);
  }
  reference::unpack_raw10(in + group * 5, groups - group, out + group * 8);
}

void reverse_words(const uint8_t* in, size_t bytes, int word_bytes, int group_bytes, uint8_t* out) {
  const D8 d;
  const auto shuffle = hn::Xor(hn::And(hn::Iota(d, 0), hn::Set(d, 15)),
                               hn::Set(d, static_cast<uint8_t>(group_bytes - word_bytes)));
  Prefetcher prefetcher(in);
  size_t index = 0;
  for (; index + kVectorBytes <= bytes; index += kVectorBytes) {
    prefetcher.advance(kVectorBytes);
    hn::StoreU(hn::TableLookupBytes(hn::LoadU(d, in + index), shuffle), d, out + index);
  }
  reference::reverse_words(in + index, bytes - index, word_bytes, group_bytes, out + index);
}

#endif

}  // namespace bt656::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bt656 {

void unpack_v210(const uint8_t* in, size_t words32, uint8_t* out) {
  BT656_DISPATCH(unpack_v210)(in, words32, out);
}

void unpack_raw10(const uint8_t* in, size_t groups, uint8_t* out) {
  BT656_DISPATCH(unpack_raw10)(in, groups, out);
}

void reverse_words(const uint8_t* in, size_t bytes, int word_bytes, int group_bytes, uint8_t* out) {
  BT656_DISPATCH(reverse_words)(in, bytes, word_bytes, group_bytes, out);
}

}  // namespace bt656
#endif
