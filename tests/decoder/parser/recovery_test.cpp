// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

std::vector<uint64_t> periods_of(const Collector& collector) {
  std::vector<uint64_t> periods;
  for (const Frame& frame : collector.frames) {
    periods.push_back(frame.report.periods_since_previous);
  }
  return periods;
}

// Also with the first cut off in mid-frame.
void expect_change_loses_no_frame(const Stream& before, Stream after, std::mt19937& random) {
  SCOPED_TRACE(testing::Message() << before.layout.name << " " << before.raster.name << " "
                                  << before.raster.height << " to " << after.layout.name << " "
                                  << after.raster.name << " " << after.raster.height);
  after.first_frame = 10;
  const Bytes first = before.bytes();
  const Bytes second = after.bytes();
  std::vector<Bytes> expected = pictures_of(before) + pictures_of(after);
  Collector whole;
  whole.push_randomly(first + second, random).finish();
  EXPECT_TRUE(same_pictures(whole.clean_pictures(), expected));
  EXPECT_EQ(whole.frames.size(), expected.size());
  EXPECT_EQ(whole.formats.back().line.layout.name, after.layout.name);
  EXPECT_EQ(whole.formats.back().line.clocks_per_line(), after.raster.clocks_per_line);

  expected.erase(expected.begin() + before.frames - 1);
  Collector cut;
  cut.push_randomly(slice(first, 0, first.size() - before.frame_bytes() / 3) + second, random)
      .finish();
  EXPECT_TRUE(same_pictures(cut.clean_pictures(), expected)) << "cut";
}

TEST(Recovery, AChangeOfLayoutLosesNoFrame) {
  std::mt19937 random(1);
  const std::array names = {"bt656",     "bt1120-cy",      "bt1120-yc", "bt1120-cy-reversed",
                            "ycodes-yc", "bt1120-cy-10le", "lvds",      "bt656-10packed"};
  for (const char* before : names) {
    for (const char* after : names) {
      // Codes on Y alone are still there, and still right, when C gains a copy.
      if (before != after && !(before == names[4] && after == names[2])) {
        expect_change_loses_no_frame({progressive(64, 40), before, 3},
                                     {progressive(64, 40), after, 3}, random);
      }
    }
  }
}

TEST(Recovery, AChangeOfRasterLosesNoFrame) {
  std::mt19937 random(2);
  const std::array rasters = {progressive(64, 40),     progressive(96, 40), progressive(64, 56),
                              progressive(64, 40, 40), interlaced(64, 40),  progressive(72, 40, 16),
                              progressive(64, 40, 112)};
  for (const char* name : {"bt1120-cy", "lvds-de"}) {
    for (const bt656::Standard& before : rasters) {
      for (const bt656::Standard& after : rasters) {
        if (&before != &after) {
          expect_change_loses_no_frame({before, name, 3}, {after, name, 3}, random);
        }
      }
    }
  }
}

TEST(Recovery, AChangeBetweenStandardsThatShareTheirLinesLosesNoFrame) {
  std::mt19937 random(3);
  for (const auto& [before, after] :
       {std::pair("1080p30", "1080i60"), {"1080i60", "1080p30"}, {"720p60", "720p30"}}) {
    expect_change_loses_no_frame({standard(before), "bt1120-cy", 2},
                                 {standard(after), "bt1120-cy", 1}, random);
  }
}

TEST(Recovery, AChangeOfProtectionLosesNoFrame) {
  std::mt19937 random(4);
  const Stream with(interlaced(64, 40), "bt656", 3);
  Stream bare = with;
  bare.protection = bt656::Protection::kAbsent;
  expect_change_loses_no_frame(with, bare, random);
  expect_change_loses_no_frame(bare, with, random);
}

TEST(Recovery, AfterALossOfSignalTimeHasMovedOn) {
  const Stream stream(progressive(640, 220), "bt1120-cy", 2);
  const size_t silence = 5 * stream.frame_bytes();
  for (const Bytes& junk : {noise(silence, 1), Bytes(silence, 0), Bytes(silence, 0xFF)}) {
    Collector collector;
    collector.push(stream.bytes() + junk, 50'000);
    EXPECT_EQ(collector.losses.size(), 1);
    EXPECT_FALSE(collector.parser.locked());
    collector.push(stream.bytes(), 50'000).finish();
    EXPECT_TRUE(
        same_pictures(collector.clean_pictures(), pictures_of(stream) + pictures_of(stream)));
    EXPECT_THAT(periods_of(collector), testing::ElementsAre(0, 1, 6, 1));
    EXPECT_EQ(collector.losses.size(), 1);
  }
}

TEST(Recovery, AMissingFieldIsConcealedInItsPlace) {
  const Stream stream(interlaced(640, 240), "bt656", 4);
  const size_t first_field = stream.eav_offset(0, 129);
  for (const auto& [offset, size] :
       {std::pair(size_t{0}, first_field), {first_field, stream.frame_bytes() - first_field}}) {
    Collector collector;
    collector.push(without(stream.bytes(), stream.eav_offset(2, 1) + offset, size), 9000).finish();
    ASSERT_THAT(periods_of(collector), testing::ElementsAre(0, 1, 1, 1));
    EXPECT_EQ(lost_rows(collector.frames[2]).size(), 120);
    EXPECT_EQ(differing_rows(stream, collector.frames[2].bytes, pictures_of(stream)[2]),
              lost_rows(collector.frames[2]));
    EXPECT_EQ(collector.clean_pictures().size(), 3);
    EXPECT_EQ(collector.count(FaultKind::kFieldSequence), 1);
  }
}

TEST(Recovery, ARepeatedFieldLosesNoFrame) {
  const Stream stream(interlaced(640, 240), "bt656", 4);
  const Bytes bytes = stream.bytes();
  for (const auto& [first, after] : {std::pair(1, 129), {129, 256}}) {
    const size_t begin = stream.eav_offset(1, first);
    Collector collector;
    collector.push(with_added(bytes, begin, slice(bytes, begin, stream.eav_offset(1, after))), 9000)
        .finish();
    EXPECT_TRUE(same_pictures(collector.clean_pictures(), pictures_of(stream)));
    EXPECT_EQ(collector.count(FaultKind::kFieldSequence), 1);
  }
}

TEST(Recovery, ADiscontinuityTellsWhereWholeLinesWereLost) {
  const Stream stream(progressive(640, 220), "bt1120-cy", 3);
  const Bytes bytes = stream.bytes();
  Collector collector;
  collector.push(slice(bytes, 0, stream.pixel_offset(1, 56) + 100), 9000);
  collector.parser.mark_discontinuity();
  collector.push(slice(bytes, stream.pixel_offset(1, 59) + 100), 9000).finish();
  ASSERT_EQ(collector.frames.size(), 3);
  EXPECT_THAT(differing_rows(stream, collector.frames[1].bytes, pictures_of(stream)[1]),
              testing::ElementsAre(50, 51, 52, 53));
  EXPECT_FALSE(collector.frames[1].report.misplaced);
}

TEST(Recovery, ADiscontinuityBetweenFramesCostsNothing) {
  const Stream stream(standard("525i"), "bt656", 3);
  Collector collector;
  for (int frame = 0; frame < stream.frames; ++frame) {
    collector.parser.mark_discontinuity();
    collector.push(
        slice(stream.bytes(), stream.eav_offset(frame, 1), stream.eav_offset(frame + 1, 1)));
  }
  EXPECT_TRUE(gave_all(collector.finish(), stream));
}

TEST(Recovery, HostileInputIsHeldInBoundedMemoryAndTheSignalAfterItIsFound) {
  constexpr size_t kSize = 3 << 19;
  const Stream stream(progressive(64, 40), "bt1120-cy", 2);
  for (auto [name, junk] : worst_cases()) {
    while (junk.size() < kSize) {
      junk = junk + junk;
    }
    Collector collector;
    collector.push(junk + stream.bytes(), 65'536).finish();
    EXPECT_LT(collector.most_held, kSize) << name;
    EXPECT_TRUE(same_pictures(collector.clean_pictures(), pictures_of(stream))) << name;
  }
}

}  // namespace
}  // namespace rasters
