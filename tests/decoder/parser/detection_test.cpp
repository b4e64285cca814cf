// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/catalogue.h"
#include "decoder/sync/code_hunter.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

TEST(Detection, FindsEveryNamedLayoutFromAnyStartInAnyPieces) {
  std::mt19937 random(1);
  for (const bt656::Layout& wiring : bt656::all_candidates()) {
    if (wiring.name == "lvds-de-exchanged") {
      continue;  // Only its name can select it.
    }
    Stream stream(random() % 2 == 0 ? progressive(48, 20) : interlaced(48, 20), "bt656", 3);
    stream.layout = wiring;
    stream.random_undefined_bits = wiring.lvds;
    const size_t start = random() % stream.line_bytes() / wiring.word_bytes * wiring.word_bytes;
    SCOPED_TRACE(wiring.name + " from " + std::to_string(start));
    Collector collector;
    collector.push_randomly(slice(stream.bytes(), start), random).finish();
    ASSERT_TRUE(gave_all(collector, stream));
    EXPECT_EQ(collector.formats[0].line.layout.name, wiring.name);
    EXPECT_EQ(collector.formats.size(), 1);
    EXPECT_TRUE(collector.faults.empty());
  }
}

TEST(Detection, FindsEveryLayoutAfterLongNoiseAndInsideAWord) {
  const Bytes lead = noise(1'200'001, 2);
  for (const bt656::Layout& wiring : bt656::all_candidates()) {
    if (wiring.codes == bt656::CodePlacement::kStrobes) {
      continue;
    }
    Stream stream(progressive(48, 20), "bt656", 2);
    stream.layout = wiring;
    stream.random_undefined_bits = wiring.lvds;
    Collector collector;
    collector.push(lead + stream.bytes()).finish();
    ASSERT_TRUE(gave_all(collector, stream)) << wiring.name;
  }
}

// Its zeros are costly to search for codes, and the first vertical blanking is megabytes away.
TEST(Detection, FindsStrobesFromTheTopOfALargePicture) {
  const Stream stream(standard("1080p50"), "lvds-de", 3);
  const Bytes bytes = stream.bytes();
  Collector collector;
  collector.push(slice(bytes, stream.eav_offset(0, 60) + 4), 1 << 18).finish();
  EXPECT_EQ(collector.clean_pictures().size(), 2);
}

TEST(Detection, EveryNamedLayoutHasASyncHint) {
  EXPECT_TRUE(bt656::CodeHunter(bt656::all_candidates()).uses_hints());
}

TEST(Detection, EveryNameSelectsItsLayout) {
  for (const bt656::Layout& wiring : bt656::named_layouts()) {
    const Stream stream(progressive(48, 12), wiring.name, 2);
    Collector collector({bt656::candidates_for(wiring)});
    collector.push(stream.bytes()).finish();
    ASSERT_TRUE(gave_all(collector, stream)) << wiring.name;
  }
}

TEST(Detection, TakesAnyOtherWiringAsBitLists) {
  const std::vector<std::vector<bt656::Layout>> wirings = {
      bt656::custom_candidates(4, "2-7,12,13", "14-19,22,23"),
      bt656::custom_candidates(3, "23-14", "1,0,2-9"), bt656::custom_candidates(2, "3-10", "")};
  for (const auto& candidates : wirings) {
    for (const bt656::Layout& wiring : candidates) {
      Stream stream(interlaced(48, 20), "bt656", 2);
      stream.layout = wiring;
      stream.random_undefined_bits = true;
      Collector collector({candidates});
      collector.push(noise(700'000, 3) + stream.bytes(), 999).finish();
      EXPECT_TRUE(gave_all(collector, stream));
    }
  }
}

TEST(Detection, MeasuresEveryStandard) {
  for (const bt656::Standard& raster : bt656::standards()) {
    if (raster.frame_rate.denominator != 1 && raster.name != "525i") {
      continue;  // The same bytes as its twin.
    }
    SCOPED_TRACE(raster.name);
    const Stream stream(raster, raster.width == 720 ? "bt656" : "bt1120-yc", 1);
    Collector collector;
    collector.push(stream.bytes());
    ASSERT_TRUE(gave_all(collector, stream)) << "without waiting for more";
    const bt656::Format& format = collector.formats[0];
    EXPECT_EQ(format.line.clocks_per_line(), raster.clocks_per_line);
    EXPECT_EQ(format.total_lines, raster.total_lines);
    EXPECT_EQ(format.scan, raster.scan);
  }
}

TEST(Detection, MeasuresRastersThatAreNoStandard) {
  for (const bt656::Standard& raster :
       {progressive(1920, 1080, 80), progressive(50, 3, 9), interlaced(640, 62, 301),
        progressive(8192, 4), progressive(16, 8192), progressive(1280, 728, 370)}) {
    for (const int frames : {1, 3}) {
      SCOPED_TRACE(std::to_string(raster.width) + "x" + std::to_string(raster.height) + " " +
                   std::to_string(frames));
      const Stream stream(raster, "bt1120-cy", frames);
      Collector collector;
      collector.push(stream.bytes(), 70'000).finish();
      ASSERT_TRUE(gave_all(collector, stream));
      EXPECT_EQ(collector.formats.back().total_lines, raster.total_lines);
      EXPECT_EQ(collector.formats.back().line.clocks_per_line(), raster.clocks_per_line);
      EXPECT_EQ(collector.formats.size(), 1);
    }
  }
}

TEST(Detection, CorrectsATotalThatOnlyLookedStandard) {
  bt656::Standard raster = standard("720p60");
  raster.total_lines = raster.first_field.last = 760;
  const Stream stream(raster, "bt1120-cy", 4);
  Collector collector;
  collector.push(stream.bytes(), 1 << 18).finish();
  ASSERT_TRUE(gave_all(collector, stream));
  EXPECT_EQ(collector.formats.back().total_lines, 760);
}

TEST(Detection, RefusesRastersBeyondTheLimit) {
  for (const bt656::Standard& raster :
       {progressive(8194, 4), progressive(16, 8193), interlaced(16, 8194)}) {
    Collector collector;
    collector.push(Stream(raster, "bt1120-cy", 2).bytes(), 50'000).finish();
    EXPECT_TRUE(collector.frames.empty());
    EXPECT_THAT(collector.refusals, testing::ElementsAre(testing::HasSubstr("8192 x 8192")));
  }
}

TEST(Detection, DecodesXyWithoutProtectionBitsAndStrippedBlanking) {
  bt656::Standard raster = standard("625i");
  raster.clocks_per_line = 724;
  Stream stream(raster, "bt656", 2);
  stream.protection = bt656::Protection::kAbsent;
  Collector collector;
  collector.push(stream.bytes(), 1024).finish();
  ASSERT_TRUE(gave_all(collector, stream));
  EXPECT_EQ(collector.formats[0].line.protection, bt656::Protection::kAbsent);
}

TEST(Detection, FindsTheLaneOrderWithoutAnyBlackBlanking) {
  for (const char* name : {"bt1120-cy", "bt1120-yc"}) {
    const Stream stream(progressive(128, 40, 8), name, 2);
    Bytes bytes = stream.bytes();
    // Stale pixels in place of the vertical blanking.
    for (int frame = 0; frame < 2; ++frame) {
      for (int line = 1; line <= stream.raster.total_lines; ++line) {
        if (stream.row_of(line) < 0) {
          std::copy_n(&bytes[stream.pixel_offset(0, 20)], 256,
                      &bytes[stream.pixel_offset(frame, line)]);
        }
      }
    }
    Collector collector;
    collector.push(bytes, 100).finish();
    EXPECT_TRUE(gave_all(collector, stream)) << name;
  }
}

TEST(Detection, TakesAnEightBitStreamWhateverTheIdleHalfHolds) {
  for (const uint8_t idle : {0x00, 0xFF, 0x80, 0x10, 0xC0}) {
    const Stream stream(interlaced(48, 20), "bt656-high-byte", 2);
    Bytes bytes = stream.bytes();
    for (size_t index = 0; index < bytes.size(); index += 2) {
      bytes[index] = idle;
    }
    Collector collector;
    collector.push(bytes).finish();
    EXPECT_TRUE(gave_all(collector, stream)) << int{idle};
  }
}

TEST(Detection, Gives486RowsWithEitherVTimingOf525Lines) {
  bt656::Standard early = standard("525i");
  early.active = {{{10, 263}, {273, 525}}};
  const Stream stream(early, "bt656", 2);
  Collector collector;
  collector.push(stream.bytes(), 5000).finish();
  ASSERT_TRUE(gave_all(collector, stream));
  EXPECT_EQ(collector.formats[0].height, 486);
  EXPECT_EQ(stream.row_of(283), 0);
  EXPECT_EQ(stream.row_of(21), 1);
}

TEST(Detection, TakesSourcesThatChangeTheirFlagsAtTheSav) {
  const Stream stream(interlaced(48, 20), "bt656", 3);
  Bytes bytes = stream.bytes();
  for (size_t eav = bytes.size() - stream.line_bytes(); eav > 0; eav -= stream.line_bytes()) {
    bytes[eav + 3] = bytes[eav - stream.line_bytes() + 3];
  }
  Collector collector;
  collector.push(bytes, 333).finish();
  EXPECT_TRUE(gave_all(collector, stream));
}

}  // namespace
}  // namespace rasters
