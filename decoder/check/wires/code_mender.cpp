// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/wires/code_mender.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace bt656::check {
namespace {

BytePattern as_received(BytePattern pattern, const Layout& layout, uint8_t xy,
                        const WireFault& fault) {
  BusWords words = sent_code(layout, xy);
  for (BusWord& word : words) {
    word = fault.apply(word, layout.depth);
  }
  write_code_words(layout, words, pattern.value.data());
  for (size_t index = 0; index < pattern.size; ++index) {
    pattern.value[index] &= pattern.mask[index];
  }
  return pattern;
}

}  // namespace

CodeMender::CodeMender(const LineFormat& line, const WireFault& fault) {
  for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
    const uint8_t xy = encode_xy(flags_of(fvh), line.protection);
    mended_[fvh] = code_pattern(line.layout, xy);
    broken_[fvh] = as_received(mended_[fvh], line.layout, xy, fault);
  }
  // What all eight have in common.
  broken_preamble_ = broken_[0];
  for (size_t index = 0; index < broken_preamble_.size; ++index) {
    for (const BytePattern& code : broken_) {
      broken_preamble_.mask[index] &= ~(code.value[index] ^ broken_[0].value[index]);
    }
    broken_preamble_.value[index] &= broken_preamble_.mask[index];
    if (std::popcount(broken_preamble_.value[index]) >
        std::popcount(broken_preamble_.value[telling_byte_])) {
      telling_byte_ = index;
    }
  }
}

std::span<const uint8_t> CodeMender::push(std::span<const uint8_t> bytes) {
  buffer_.erase(buffer_.begin(), buffer_.begin() + static_cast<ptrdiff_t>(delivered_));
  buffer_.insert(buffer_.end(), bytes.begin(), bytes.end());
  delivered_ = buffer_.size() - std::min(buffer_.size(), broken_preamble_.size - 1);

  const uint8_t mask = broken_preamble_.mask[telling_byte_];
  const uint8_t value = broken_preamble_.value[telling_byte_];
  uint8_t* const end = buffer_.data() + delivered_;
  for (uint8_t* code = buffer_.data(); code != end; ++code) {
    if ((code[telling_byte_] & mask) == value && broken_preamble_.matches(code)) {
      mend_at(code);
    }
  }
  return {buffer_.data(), delivered_};
}

std::span<const uint8_t> CodeMender::finish() {
  return std::span(buffer_).subspan(std::exchange(delivered_, buffer_.size()));
}

void CodeMender::mend_at(uint8_t* bytes) const {
  for (unsigned fvh = 0; fvh < kFlagCombinations; ++fvh) {
    if (broken_[fvh].matches(bytes)) {
      const BytePattern& code = mended_[fvh];
      for (size_t index = 0; index < code.size; ++index) {
        bytes[index] = (bytes[index] & ~code.mask[index]) | code.value[index];
      }
      return;
    }
  }
}

}  // namespace bt656::check
