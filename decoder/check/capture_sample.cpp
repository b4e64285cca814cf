// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/capture_sample.h"

#include <algorithm>

namespace bt656::check {

void CaptureSample::drop_before(uint64_t offset) {
  const auto count = static_cast<ptrdiff_t>(std::min(offset, end()) - begin_);
  if (offset >= end()) {
    seams_.clear();
  }
  std::erase_if(seams_, [&](uint64_t seam) { return seam <= offset; });
  bytes_.erase(bytes_.begin(), bytes_.begin() + count);
  begin_ = offset;
}

std::vector<TraceWindow> CaptureSample::windows() const {
  std::vector<TraceWindow> list;
  uint64_t start = begin_;
  for (size_t index = 0; index <= seams_.size(); ++index) {
    const uint64_t stop = index < seams_.size() ? seams_[index] : end();
    list.push_back({std::span(bytes_).subspan(start - begin_, stop - start), start});
    start = stop;
  }
  return list;
}

}  // namespace bt656::check
