// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/parser/checks.h"
#include "tests/support/captures.h"

namespace rasters {
namespace {

TEST(OutsideCaptures, DecodeToTheirListedHashes) {
  const std::vector<captures::Expected> rows = captures::expectations();
  if (rows.empty()) {
    GTEST_SKIP() << captures::kAbsent;
  }
  for (const captures::Expected& row : rows) {
    SCOPED_TRACE(row.file);
    Collector collector;
    collector.push(captures::load(row.file).value(), 100'003).finish();
    ASSERT_EQ(collector.frames.size(), row.frames) << collector.parser.explain_no_frames();
    EXPECT_EQ(collector.formats.size(), 1);
    EXPECT_EQ(collector.formats[0].width(), row.width);
    EXPECT_EQ(collector.formats[0].height, row.height);
    EXPECT_TRUE(collector.faults.empty());
    Bytes all;
    for (const Bytes& picture : collector.clean_pictures()) {
      all = std::move(all) + picture;
    }
    EXPECT_EQ(captures::sha256(all), row.sha256);
  }
}

TEST(OutsideCaptures, ThatHoldNoFrameSayWhatWasSeen) {
  for (const auto& [file, words] :
       {std::pair("tvp5150-eav-only.raw", "EAV codes every 1444 bytes (layout bt656), but no SAV"),
        {"de1soc-525i-20lines.raw", "20 active and 0 blank lines of 720 pixels"},
        {"de1soc-525i-bad-clock-phase.raw", "of 720 pixels"}}) {
    const std::optional<Bytes> bytes = captures::load(file);
    if (!bytes) {
      GTEST_SKIP() << captures::kAbsent;
    }
    Collector collector;
    collector.push(*bytes, 4096).finish();
    EXPECT_TRUE(collector.frames.empty());
    EXPECT_THAT(collector.parser.explain_no_frames(), testing::HasSubstr(words));
  }
}

TEST(Frames, ComeInEveryPixelFormat) {
  for (const char* name : {"bt1120-cy", "bt1120-yc", "bt656-10le", "lvds"}) {
    // The last is large enough to be written while it arrives.
    for (const bt656::Standard& raster :
         {progressive(70, 9), interlaced(70, 22), interlaced(640, 244)}) {
      const Stream stream(raster, name, 3);
      const Bytes bytes = stream.bytes();
      for (const PixelFormat format :
           {PixelFormat::kUyvy, PixelFormat::kYuy2, PixelFormat::kI422_10le, PixelFormat::kNv12}) {
        Collector collector;
        collector.wanted = format;
        collector.push(bytes, 7001).finish();
        ASSERT_EQ(collector.frames.size(), 3);
        EXPECT_TRUE(collector.frames[2].bytes == stream.picture(2, format))
            << name << ", " << raster.height << " rows, format " << static_cast<int>(format);
      }
    }
  }
}

TEST(Frames, HaveTheirChromaExchangedOnRequest) {
  const Stream stream(progressive(64, 8), "bt656", 1);
  Collector collector({.swap_chroma = true});
  collector.push(stream.bytes()).finish();
  Bytes expected = stream.picture(0, PixelFormat::kUyvy);
  for (size_t index = 0; index < expected.size(); index += 4) {
    std::swap(expected[index], expected[index + 2]);
  }
  EXPECT_TRUE(same_pictures(collector.clean_pictures(), {expected}));
}

TEST(Frames, AreAllTheCompleteOnesWhereverTheCaptureIsCut) {
  for (const bt656::Standard& raster : {progressive(32, 10), interlaced(32, 12)}) {
    const Stream stream(raster, "bt1120-cy", 4);
    const Bytes bytes = stream.bytes();
    const std::vector<Bytes> pictures = pictures_of(stream);
    const int last_line = std::max(raster.active[0].last, raster.active[1].last);
    for (size_t cut = 0; cut < stream.frame_bytes(); ++cut) {
      SCOPED_TRACE(cut);
      const size_t end = 3 * stream.frame_bytes() + cut;
      const int first = cut <= stream.sav_offset(0, raster.active[0].first) ? 0 : 1;
      const int after = end >= stream.eav_offset(3, last_line + 1) ? 4 : 3;
      Collector collector({{stream.layout}});
      collector.push(slice(bytes, cut, end)).finish();
      ASSERT_EQ(collector.frames.size(), after - first);
      ASSERT_TRUE(same_pictures(collector.clean_pictures(),
                                {pictures.begin() + first, pictures.begin() + after}));
      ASSERT_TRUE(collector.faults.empty());
    }
  }
}

TEST(Frames, HalfAnInterlacedFrameIsNoProgressiveOne) {
  const Stream stream(standard("625i"), "bt656", 1);
  const Bytes bytes = stream.bytes();
  for (const int lines : {312, 320, 500}) {
    Collector collector;
    collector.push(slice(bytes, 0, stream.eav_offset(0, lines))).finish();
    EXPECT_TRUE(collector.frames.empty()) << lines;
  }
}

TEST(Frames, ComeOutWithTheirLastPixel) {
  for (const auto& [raster, last_line] :
       {std::pair(standard("720p60"), 745), {standard("525i"), 525}}) {
    const Stream stream(raster, "bt656", 3);
    const Bytes bytes = stream.bytes();
    Collector collector;
    size_t given = 0;
    for (int frame = 0; frame < 3; ++frame) {
      const size_t end = stream.eav_offset(frame, last_line + 1);
      collector.push(slice(bytes, given, end - 100), 1 << 16);
      EXPECT_EQ(collector.frames.size(), frame);
      collector.push(slice(bytes, end - 100, end));
      EXPECT_EQ(collector.frames.size(), frame + 1);
      given = end;
    }
    EXPECT_TRUE(gave_all(collector.push(slice(bytes, given)).finish(), stream));
    EXPECT_TRUE(collector.faults.empty());
  }
}

TEST(Frames, AreWrittenAsTheyArriveSoThatLittleIsHeld) {
  for (const char* name : {"720p60", "625i"}) {
    const Stream stream(standard(name), "bt1120-cy", 3);
    const Bytes bytes = stream.bytes();
    Collector collector;
    collector.push(slice(bytes, 0, stream.frame_bytes()), 65'536);
    collector.most_held = 0;
    collector.push(slice(bytes, stream.frame_bytes()), 65'536).finish();
    EXPECT_TRUE(gave_all(collector, stream));
    EXPECT_LE(collector.most_held, 3 * stream.line_bytes());
  }
}

TEST(Frames, ThatLieInOnePieceAreOfferedAsViews) {
  const Stream stream(standard("720p60"), "bt1120-cy", 3);
  Bytes bytes = stream.bytes();
  bytes[stream.sav_offset(1, 300) + 6] ^= 1;
  Collector collector;
  collector.takes_views = true;
  collector.push(bytes, stream.frame_bytes()).finish();
  EXPECT_TRUE(gave_all(collector, stream));
  EXPECT_EQ(collector.views, 3);
  EXPECT_EQ(collector.count(FaultKind::kXyCorrected), 1);
}

TEST(Frames, GoOnAfterARestartAnywhere) {
  const Stream stream(interlaced(640, 240), "bt1120-yc", 4);
  const Bytes bytes = stream.bytes();
  const uint64_t far = uint64_t{5} << 32;
  Collector collector;
  collector.push(slice(bytes, 0, stream.eav_offset(2, 100)), 10'000);
  collector.parser.restart(far + stream.eav_offset(0, 200));
  collector.push(slice(bytes, stream.eav_offset(0, 200)), 10'000).finish();
  const std::vector<Bytes> all = pictures_of(stream);
  ASSERT_TRUE(same_pictures(collector.clean_pictures(), {all[0], all[1], all[1], all[2], all[3]}));
  EXPECT_EQ(collector.frames[2].report.begin_offset, far + stream.pixel_offset(1, 6));
  EXPECT_EQ(collector.frames[2].report.periods_since_previous, 0);
  EXPECT_EQ(collector.formats.size(), 2);
}

std::string silence_after(const Bytes& bytes) {
  Collector collector;
  collector.push(bytes, 65'536).finish();
  EXPECT_TRUE(collector.frames.empty());
  return collector.parser.explain_no_frames();
}

TEST(NoFrames, NamesTheLikelyCause) {
  using testing::HasSubstr;
  EXPECT_THAT(silence_after({}), HasSubstr("empty"));
  EXPECT_THAT(silence_after(Bytes(1 << 20, 0xFF)), HasSubstr("only repeat FF FF FF FF"));
  const Bytes decoded = Stream(standard("720p60"), "bt656", 1).picture(0, PixelFormat::kUyvy);
  EXPECT_THAT(silence_after(decoded + decoded),
              testing::AllOf(HasSubstr("already decoded"), HasSubstr("register 56"),
                             HasSubstr("blanking only"), HasSubstr("dead")));
  bt656::Standard blank = progressive(720, 500);
  blank.active = {};
  EXPECT_THAT(silence_after(Stream(blank, "bt656", 2).bytes()), HasSubstr("1016 lines with V=1"));
}

}  // namespace
}  // namespace rasters
