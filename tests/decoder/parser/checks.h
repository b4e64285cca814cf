// SPDX-License-Identifier: LGPL-2.1-or-later
// Assertions that the parser's tests share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/rasters/collector.h"

namespace rasters {

using bt656::FaultKind;
using bt656::PixelFormat;

// Says which frame differs, without printing its bytes.
inline testing::AssertionResult same_pictures(const std::vector<Bytes>& got,
                                              const std::vector<Bytes>& expected) {
  if (got.size() != expected.size()) {
    return testing::AssertionFailure() << got.size() << " frames, not " << expected.size();
  }
  for (size_t index = 0; index < got.size(); ++index) {
    if (got[index] != expected[index]) {
      return testing::AssertionFailure() << "frame " << index << " differs";
    }
  }
  return testing::AssertionSuccess();
}

// Every frame of the stream, unflagged, and no other.
inline testing::AssertionResult gave_all(const Collector& collector, const Stream& stream) {
  if (std::ssize(collector.frames) != stream.frames) {
    return testing::AssertionFailure()
           << collector.frames.size() << " frames came out, not " << stream.frames << ". "
           << (collector.frames.empty() ? collector.parser.explain_no_frames() : "");
  }
  return same_pictures(collector.clean_pictures(), pictures_of(stream))
         << " as " << collector.formats.back().line.layout.name;
}

inline Bytes slice(const Bytes& bytes, size_t begin, size_t end = SIZE_MAX) {
  return {bytes.data() + begin, bytes.data() + std::min(end, bytes.size())};
}

inline Bytes without(const Bytes& bytes, size_t offset, size_t count) {
  return slice(bytes, 0, offset) + slice(bytes, offset + count);
}

inline Bytes with_added(const Bytes& bytes, size_t offset, const Bytes& added) {
  return slice(bytes, 0, offset) + added + slice(bytes, offset);
}

inline std::vector<int> lost_rows(const Frame& frame) {
  std::vector<int> rows;
  for (const bt656::RowRange& range : frame.report.lost_rows) {
    for (int row = range.first; row < range.first + range.count; ++row) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace rasters
