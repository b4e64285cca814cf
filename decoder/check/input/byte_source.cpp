// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/byte_source.h"

#include <algorithm>
#include <utility>

namespace bt656::input {

std::string_view ByteSource::peek(size_t count) {
  while (filled_ < count && !ended_) {
    fill();
  }
  return {block_.data(), std::min(filled_, count)};
}

std::string_view ByteSource::next() {
  if (filled_ == 0 && !ended_) {
    fill();
  }
  return {block_.data(), std::exchange(filled_, 0)};
}

void ByteSource::fill() {
  constexpr size_t kBlockBytes = size_t{256} << 10;  // Stays in the cache until it is checked.
  block_.resize(kBlockBytes);
  const size_t count = read(std::span(block_).subspan(filled_));
  filled_ += count;
  ended_ = count == 0;
}

size_t MemorySource::read(std::span<char> into) {
  const size_t count = rest_.copy(into.data(), std::min(into.size(), piece_));
  rest_.remove_prefix(count);
  return count;
}

}  // namespace bt656::input
