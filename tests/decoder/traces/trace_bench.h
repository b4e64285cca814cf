// SPDX-License-Identifier: LGPL-2.1-or-later
// Buses to write traces of, and a way to read them back.
#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "decoder/check/input/capture_reader.h"

namespace bt656::input {

using Bytes = std::vector<uint8_t>;
using Words = std::vector<unsigned>;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

struct Recording : CaptureSink {
  void state_word_size(WordSize stated) override { size = stated; }
  void write(std::span<const uint8_t> more) override {
    bytes.insert(bytes.end(), more.begin(), more.end());
  }
  void start_window() override { seams.push_back(bytes.size()); }

  Bytes bytes;
  std::vector<size_t> seams;
  WordSize size;
  bool converted = false;
  std::string notes;
  std::string error;
};

Recording record(ByteSource& source, const ReadOptions& options = {});
// In pieces of an awkward size.
Recording record(std::string_view file, const ReadOptions& options = {});

// The file gives just these bytes, in one window, without an error.
testing::AssertionResult gives(const Recording& recording, const Bytes& expected);
// And so it does with a byte-order mark, in UTF-16, with other line ends, and in either letter
// case.
void expect_however_saved(const std::string& text, const Bytes& expected);

std::string as_utf16(std::string_view text, bool big_endian);

// Lines of BT.656 with a picture of noise. The first starts in blanking.
Words one_lane_bus(int lines, int active = 96);
// Lines of BT.1120, C in the low byte. A flat picture has no changes between its codes.
Words two_lane_bus(int lines, int active, bool flat);
Bytes bytes_of(const Words& words, int word_bytes = 1);

}  // namespace bt656::input
