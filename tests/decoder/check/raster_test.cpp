// SPDX-License-Identifier: LGPL-2.1-or-later
#include <random>

#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using testing::HasSubstr;

class RasterFault : public testing::TestWithParam<const char*> {
 protected:
  static constexpr int kLine = 12;

  // The fault is the only finding, and lies in this line of frame 1.
  void expect_alone(const std::string& expected, std::optional<size_t> offset = std::nullopt) {
    const Result result = signal_.check();
    ASSERT_THAT(result, LeadsWith(expected));
    EXPECT_EQ(result.findings.size(), 1) << testing::PrintToString(result);
    EXPECT_EQ(result.findings[0].count, 1);
    const Place& place = result.findings[0].places.at(0);
    EXPECT_EQ(place.frame, 1);
    EXPECT_EQ(place.line, kLine);
    EXPECT_EQ(place.offset, offset.value_or(place.offset));
  }

  Signal signal_{GetParam(), Signal::small_interlaced(), 4};
  const rasters::Stream& stream_ = signal_.stream;
  const size_t sav_ = stream_.sav_offset(1, kLine);
  const size_t quad_ = stream_.layout.quad_bytes;
  const size_t pixel_ = stream_.pixel_offset(1, kLine) + 10 * quad_;
};

INSTANTIATE_TEST_SUITE_P(Layouts, RasterFault,
                         testing::Values("bt656", "bt1120-cy", "bt1120-yc-10le", "lvds"));

TEST_P(RasterFault, XyCorrected) {
  signal_.flip_xy(sav_, 0x04);
  expect_alone("xy-corrected", sav_);
}

TEST_P(RasterFault, XyUncorrectable) {
  signal_.flip_xy(sav_, 0x06);
  expect_alone("xy-uncorrectable", sav_);
}

TEST_P(RasterFault, CodeMissing) {
  signal_.edit_quad(sav_, [&](Quad& quad) { quad = stream_.layout.blanking(); });
  expect_alone("code-missing", sav_);
}

TEST_P(RasterFault, DroppedSamples) {
  signal_.erase(pixel_, quad_ / 2);
  expect_alone("line-length dropped-samples");
}

TEST_P(RasterFault, DoubledSamples) {
  signal_.repeat(pixel_, quad_ / 2);
  expect_alone("line-length doubled-samples");
}

TEST_P(RasterFault, ReservedValue) {
  signal_.edit_quad(pixel_, [](Quad& quad) { quad[2] = 0; });
  expect_alone("reserved-value", pixel_);
}

TEST_P(RasterFault, CodesThatDisagree) {
  signal_.flip_xy(sav_, 0x80 ^ 0xC7);
  expect_alone("field-sequence");
}

TEST_P(RasterFault, LostBlock) {
  EXPECT_THAT(signal_.erase(pixel_, 3 * stream_.line_bytes() + 25 * quad_).check(),
              LeadsWith("line-length lost-data"));
}

TEST_P(RasterFault, SamplesDroppedInEveryLine) {
  std::mt19937 random(3);
  for (size_t line = signal_.bytes.size() / stream_.line_bytes(); line > 0; --line) {
    signal_.erase(line * stream_.line_bytes() - 30 * quad_, random() % 8 * quad_ / 2);
  }
  EXPECT_THAT(signal_.check(), LeadsWith("line-length uneven-lines"));
}

TEST_P(RasterFault, LostLine) {
  const Result result = signal_.erase(sav_, stream_.line_bytes()).check();
  ASSERT_THAT(result, LeadsWith("line-count"));
  EXPECT_THAT(result.findings[0].message, HasSubstr("1 line too short"));
}

TEST_P(RasterFault, AddedBlankLine) {
  const Result result = signal_.repeat(stream_.eav_offset(2, 1), stream_.line_bytes()).check();
  ASSERT_THAT(result, LeadsWith("line-count"));
  EXPECT_THAT(result.findings[0].message, HasSubstr("1 line too long"));
}

TEST_P(RasterFault, RepeatedField) {
  const size_t field = stream_.raster.first_field.count() * stream_.line_bytes();
  EXPECT_THAT(signal_.repeat(stream_.eav_offset(2, 1), field).check(), LeadsWith("field-sequence"));
}

TEST_P(RasterFault, NoProtectionBits) {
  signal_.stream.protection = Protection::kAbsent;
  const Result result = Signal(stream_).check();
  EXPECT_THAT(result, LeadsWith("no-protection-bits"));
  EXPECT_EQ(result.frames, 4);
}

TEST_P(RasterFault, SignalLost) {
  signal_.bytes.insert(signal_.bytes.begin() + static_cast<ptrdiff_t>(pixel_), 400001, 0);
  EXPECT_THAT(signal_.check(), LeadsWith("no-sync signal-lost"));
}

TEST_P(RasterFault, SignalEnds) {
  std::fill(signal_.bytes.begin() + static_cast<ptrdiff_t>(sav_), signal_.bytes.end(), 0);
  EXPECT_THAT(signal_.check(), LeadsWith("no-sync signal-lost"));
}

TEST_P(RasterFault, FormatChange) {
  const Bytes other = Signal(GetParam(), rasters::progressive(64, 20)).bytes;
  signal_.bytes.insert(signal_.bytes.end(), other.begin(), other.end());
  const Result result = signal_.check();
  EXPECT_THAT(result, LeadsWith("unexpected-format format-change"));
  EXPECT_EQ(result.timing.width, 128);
}

TEST(Raster, MeasuresAStandardFromAnyStart) {
  Signal signal("bt656", rasters::standard("525i"), 2);
  signal.erase(0, signal.stream.pixel_offset(0, 100) + 7);
  const Result result = signal.check({.expected = find_standard("525i")});
  EXPECT_THAT(result, Passes());
  const Timing& timing = result.timing;
  EXPECT_EQ(timing.clocks_per_line, 858);
  EXPECT_EQ(timing.total_lines, 525);
  EXPECT_EQ(timing.height, 486);
  EXPECT_THAT(timing.first_active_line, testing::ElementsAre(20, 283));
  EXPECT_THAT(timing.last_active_line, testing::ElementsAre(263, 525));
  EXPECT_THAT(timing.first_field_line, testing::ElementsAre(4, 266));
}

TEST(Raster, AnotherRasterIsAFaultOnlyIfOneIsExpected) {
  const Signal signal("bt1120-cy");
  EXPECT_THAT(signal.check(), Passes());
  const Result result = signal.check({.expected = find_standard("720p60")});
  ASSERT_THAT(result, LeadsWith("unexpected-format not-as-expected"));
  EXPECT_THAT(result.findings[0].message, HasSubstr("128 pixels wide, not 1280"));
}

TEST(Raster, AFewLinesPassWithTheirLineTiming) {
  Signal signal("bt1120-cy", rasters::progressive(1920, 16, 280), 1);
  signal.erase(0, signal.stream.eav_offset(0, 9) - 1000).bytes.resize(16384);
  const Result result = signal.check({.expected = find_standard("1080p60")});
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.timing.clocks_per_line, 2200);
  EXPECT_EQ(result.timing.height, std::nullopt);
  EXPECT_EQ(result.timing.total_lines, std::nullopt);
  EXPECT_EQ(result.frames, 0);
}

TEST(Raster, AFaultCountsInEachOfAFewLines) {
  Signal few("bt656", rasters::progressive(720, 16, 138), 1);
  few.erase(0, few.stream.eav_offset(0, 9)).bytes.resize(6 * few.stream.line_bytes() + 400);
  for (int line = 1; line <= 6; ++line) {
    EXPECT_EQ(
        Signal(few).erase(few.stream.pixel_offset(0, line) + 99, 1).check().findings.at(0).kind,
        Kind::kLineLength)
        << line;
    Signal broken = few;
    broken.bytes[few.stream.sav_offset(0, line) + 1] = 0x55;
    EXPECT_THAT(broken.check(), LeadsWith("code-missing")) << line;
  }
}

TEST(Raster, CountsTheLinesThatAreThereIfTheBlankOnesAreNot) {
  const Signal whole("bt656", rasters::standard("625i"), 3);
  const rasters::Stream& stream = whole.stream;
  Bytes kept;
  for (int line = 0; line < 3 * 625; ++line) {
    const uint8_t* const first = &whole.bytes[line * stream.line_bytes()];
    if (stream.row_of(line % 625 + 1) >= 0) {
      kept.insert(kept.end(), first, first + stream.line_bytes());
    }
  }
  const Result result = check_bytes(kept);
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.timing.total_lines, 576);
}

TEST(Raster, AnotherLayoutInMidCaptureIsAChangeOfFormat) {
  Checker checker({});
  checker.push(Signal("bt656", rasters::progressive(1280, 200), 2).bytes);
  checker.push(Signal("bt1120-cy", rasters::progressive(320, 100), 12).bytes);
  const Result result = checker.finish();
  EXPECT_THAT(result, LeadsWith("unexpected-format format-change"));
  EXPECT_EQ(result.layout().name, "bt1120-cy");
}

TEST(Raster, ASignalMayBeginAfterTheFirstSample) {
  Checker checker({});
  checker.push(Bytes(size_t{13} << 20));
  checker.push(Signal("bt1120-cy").rewire([](uint16_t& y, uint16_t&) { y ^= 1; }).bytes);
  const Result result = checker.finish();
  EXPECT_THAT(result, LeadsWith("polarity y0"));
  EXPECT_EQ(result.frames, 3);
}

TEST(Raster, BlankingOnlyIsNoSync) {
  Standard raster = rasters::progressive(32, 300);
  raster.active = {};
  EXPECT_THAT(Signal("bt656", raster, 1).check(), LeadsWith("no-sync blanking-only"));
}

TEST(Raster, FieldFlagThatNeverChanges) {
  Standard raster = rasters::standard("625i");
  raster.first_field = {1, 625};
  EXPECT_THAT(Signal("bt656", raster, 2).check(), LeadsWith("field-sequence constant-f"));
}

TEST(Raster, VerticalFlagThatIsNeverSet) {
  const Signal signal("bt1120-cy-10le", rasters::progressive(1920, 1, 280), 1);
  const auto line =
      std::span(signal.bytes).subspan(signal.stream.eav_offset(0, 6), signal.stream.line_bytes());
  Checker checker({});
  // More than the parser may hold.
  for (int count = 0; count < 6000; ++count) {
    checker.push(line);
  }
  EXPECT_THAT(checker.finish(), LeadsWith("field-sequence constant-v"));
}

TEST(Raster, TooLargeARasterIsRefused) {
  EXPECT_THAT(Signal("bt656", rasters::progressive(8200, 2), 1).check(),
              LeadsWith("unexpected-format too-large"));
}

}  // namespace
}  // namespace bt656::check
