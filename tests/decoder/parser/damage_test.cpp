// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/catalogue.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

using testing::ElementsAre;
using testing::IsSubsetOf;

// Set BT656_TEST_ROUNDS for a longer search.
int rounds() {
  const char* text = std::getenv("BT656_TEST_ROUNDS");
  return text != nullptr ? std::stoi(text) : 200;
}

constexpr std::array kDamagedLayouts = {
    "bt656",          "bt1120-cy",  "bt1120-yc",          "split-yc", "ycodes-cy",
    "bt1120-cy-10le", "bt656-10be", "bt1120-cy-10packed", "lvds",     "lvds-de"};

// One in eight is large enough to be written while it arrives.
Stream random_stream(std::mt19937& random, size_t layouts) {
  const bool large = random() % 8 == 0;
  const int width = large ? 640 : 64;
  const int height = large ? 220 : 48;
  Stream stream(random() % 2 == 0 ? progressive(width, height) : interlaced(width, height),
                kDamagedLayouts[random() % layouts], 4);
  stream.random_undefined_bits = stream.layout.lvds;
  return stream;
}

// Past the first lines, which the lock needs. Strobes also need a frame to show how fields follow.
size_t random_offset(const Stream& stream, std::mt19937& random) {
  const bool strobes = stream.layout.codes == bt656::CodePlacement::kStrobes;
  return stream.eav_offset(strobes ? 1 : 0, 11) + random() % (2 * stream.frame_bytes());
}

// The rows of a frame that have a byte, their codes included, from `begin` up to `end`.
std::vector<int> touched_rows(const Stream& stream, int frame, size_t begin, size_t end) {
  const size_t margin = std::max<size_t>(stream.layout.code_bytes(), 32);
  std::vector<int> rows;
  for (int line = 1; line <= stream.raster.total_lines; ++line) {
    if (stream.row_of(line) >= 0 && begin < stream.eav_offset(frame, line + 1) + margin &&
        end + margin >= stream.pixel_offset(frame, line)) {
      rows.push_back(stream.row_of(line));
    }
  }
  return rows;
}

// Only touched rows differ, each of them is reported, and it holds the frame before's row.
void expect_only_touched_rows_lost(const Collector& collector, const Stream& stream, size_t begin,
                                   size_t end) {
  ASSERT_EQ(collector.frames.size(), stream.frames);
  for (int index = 0; index < stream.frames; ++index) {
    SCOPED_TRACE("frame " + std::to_string(index));
    const Frame& frame = collector.frames[index];
    const std::vector<int> wrong =
        differing_rows(stream, frame.bytes, stream.picture(index, stream.native_format()));
    EXPECT_THAT(wrong, IsSubsetOf(touched_rows(stream, index, begin, end)));
    EXPECT_EQ(wrong, lost_rows(frame));
    EXPECT_FALSE(frame.report.misplaced);
    EXPECT_EQ(frame.report.periods_since_previous, index == 0 ? 0 : 1);
    if (index > 0 && !wrong.empty()) {
      EXPECT_EQ(differing_rows(stream, frame.bytes, collector.frames[index - 1].bytes).size(),
                stream.raster.height - wrong.size());
    }
  }
}

TEST(Damage, LostBytesCostOnlyTheRowsTheyTouch) {
  std::mt19937 random(1);
  for (int round = 0; round < rounds() && !HasFailure(); ++round) {
    const Stream stream = random_stream(random, kDamagedLayouts.size());
    const size_t offset = random_offset(stream, random);
    const size_t count = 1 + random() % (round % 2 == 0 ? 9 : 4 * stream.line_bytes());
    if (count % stream.line_bytes() == 0) {
      continue;
    }
    SCOPED_TRACE(testing::Message() << "round " << round << ", " << stream.layout.name << ": "
                                    << count << " lost at " << offset);
    Collector collector;
    collector.push_randomly(without(stream.bytes(), offset, count), random).finish();
    expect_only_touched_rows_lost(collector, stream, offset, offset + count);
  }
}

TEST(Damage, AddedBytesCostOnlyTheRowTheyTouch) {
  std::mt19937 random(2);
  for (int round = 0; round < rounds() && !HasFailure(); ++round) {
    const Stream stream = random_stream(random, kDamagedLayouts.size());
    const size_t offset = random_offset(stream, random);
    const size_t count = 1 + random() % (round % 2 == 0 ? 9 : 12 * stream.line_bytes());
    SCOPED_TRACE(testing::Message() << "round " << round << ", " << stream.layout.name << ": "
                                    << count << " added at " << offset);
    Collector collector;
    collector.push_randomly(with_added(stream.bytes(), offset, noise(count, round)), random)
        .finish();
    expect_only_touched_rows_lost(collector, stream, offset, offset);
  }
}

TEST(Damage, BadCodesCostNoPixel) {
  std::mt19937 random(3);
  for (int round = 0; round < rounds() && !HasFailure(); ++round) {
    const Stream stream = random_stream(random, kDamagedLayouts.size() - 1);
    SCOPED_TRACE(testing::Message() << "round " << round << ", " << stream.layout.name);
    Bytes bytes = stream.bytes();
    const size_t codes = bytes.size() / stream.line_bytes() * 2;
    size_t spoilt = 0;
    for (size_t code = 12 + random() % 9; code + 8 < codes; code += 1 + random() % 40, ++spoilt) {
      const int line = static_cast<int>(code / 2) + 1;
      uint8_t* place =
          &bytes[code % 2 == 0 ? stream.eav_offset(0, line) : stream.sav_offset(0, line)];
      const uint8_t xy = encode_xy(read_xy(stream.layout, place, stream.protection).flags);
      const std::array<uint8_t, 3> wrong_bits = {0x10, 0x60, 0x21};
      if (const size_t kind = random() % 4; kind < wrong_bits.size()) {
        write_code(stream.layout, xy ^ wrong_bits[kind], place);
      } else {
        stream.layout.write(stream.layout.blanking(), place);
      }
    }
    Collector collector;
    collector.push_randomly(bytes, random).finish();
    ASSERT_TRUE(gave_all(collector, stream));
    EXPECT_EQ(collector.faults.size(), spoilt);
  }
}

TEST(Damage, BothCodesBadAtAFieldsEdgeCostNoPixel) {
  const Stream stream(standard("625i"), "bt656", 2);
  const Bytes clean = stream.bytes();
  for (const int frame : {0, 1}) {
    for (const int line : {22, 23, 310, 311, 313, 336, 623, 624}) {
      Bytes bytes = clean;
      bytes[stream.eav_offset(frame, line) + 3] ^= 0x03;
      bytes[stream.sav_offset(frame, line)] = 0x80;
      Collector collector;
      collector.push(bytes, 20'000).finish();
      EXPECT_TRUE(gave_all(collector, stream)) << "frame " << frame << ", line " << line;
    }
  }
}

TEST(Damage, AWrongBitInEveryCodeIsCorrected) {
  const Stream stream(interlaced(64, 24), "bt656", 3);
  Bytes bytes = stream.bytes();
  const int lines = stream.raster.total_lines * stream.frames;
  for (int line = 1; line <= lines; ++line) {
    bytes[stream.eav_offset(0, line) + 3] ^= 1U << (line % 8);
    bytes[stream.sav_offset(0, line) + 3] ^= 1U << (line % 7);
  }
  Collector collector;
  collector.push(bytes).finish();
  EXPECT_TRUE(gave_all(collector, stream));
  EXPECT_EQ(collector.count(FaultKind::kXyCorrected), 2 * lines - 1) << "all from the first SAV on";
}

TEST(Damage, FalseCodesInThePictureDoNotMoveTheLock) {
  const Stream stream(progressive(64, 24), "bt656", 2);
  Bytes bytes = stream.bytes();
  std::vector<Bytes> expected = pictures_of(stream);
  for (int line = 10; line < 20; ++line) {
    const Bytes code = {0xFF, 0, 0, uint8_t(line % 2 == 0 ? 0xB6 : 0x80)};
    std::copy(code.begin(), code.end(), &bytes[stream.pixel_offset(1, line) + 40]);
    std::copy(code.begin(), code.end(), &expected[1][stream.row_of(line) * 128 + 40]);
  }
  bytes[stream.eav_offset(1, 15)] = 0x80;
  bytes[stream.sav_offset(1, 22) + 3] = 0xAB;
  Collector collector;
  collector.push(bytes).finish();
  EXPECT_TRUE(same_pictures(collector.clean_pictures(), expected));
}

TEST(Damage, ALostUsbTransferIn1080pSpoilsAtMostSixRows) {
  const Stream stream(standard("1080p60"), "bt1120-cy", 2);
  const Bytes bytes = stream.bytes();
  for (const size_t offset : {stream.pixel_offset(0, 500) + 3001, stream.pixel_offset(1, 40),
                              stream.pixel_offset(1, 777) + 3839}) {
    Collector collector;
    collector.push(without(bytes, offset, 16384), 16384).finish();
    expect_only_touched_rows_lost(collector, stream, offset, offset + 16384);
    EXPECT_LE(lost_rows(collector.frames.at(offset / stream.frame_bytes())).size(), 6);
  }
}

TEST(Damage, SeveralSmallSlipsInAFieldAreAllPlaced) {
  const Stream stream(progressive(64, 48), "bt656", 3);
  Bytes bytes = without(stream.bytes(), stream.pixel_offset(1, 40) + 9, 3);
  bytes = with_added(bytes, stream.pixel_offset(1, 25) + 50, {0x55});
  bytes = without(bytes, stream.pixel_offset(1, 10) + 9, 20);
  Collector collector;
  collector.push(bytes).finish();
  ASSERT_EQ(collector.frames.size(), 3);
  EXPECT_THAT(differing_rows(stream, collector.frames[1].bytes, pictures_of(stream)[1]),
              ElementsAre(4, 19, 34));
  EXPECT_FALSE(collector.frames[1].report.misplaced);
}

TEST(Damage, TwoLargeLossesInAFieldAreFlagged) {
  const Stream stream(progressive(64, 48), "bt656", 3);
  Bytes bytes = without(stream.bytes(), stream.pixel_offset(1, 40) + 9, 500);
  bytes = without(bytes, stream.pixel_offset(1, 10) + 9, 700);
  Collector collector;
  collector.push(bytes).finish();
  ASSERT_EQ(collector.frames.size(), 3);
  EXPECT_TRUE(collector.frames[1].report.misplaced);
  const std::vector<int> wrong =
      differing_rows(stream, collector.frames[1].bytes, pictures_of(stream)[1]);
  EXPECT_EQ(wrong.front(), 4);
  EXPECT_LE(wrong.back(), 37);
}

TEST(Damage, ALossOverTheVerticalBlankingCostsBothFramesOnlyItsRows) {
  for (const bt656::Standard& raster : {progressive(640, 220), interlaced(640, 220)}) {
    const Stream stream(raster, "bt1120-cy", 4);
    const size_t begin = stream.pixel_offset(1, 210) + 7;
    const size_t end = stream.pixel_offset(2, 30) + 100;
    Collector collector;
    collector.push(without(stream.bytes(), begin, end - begin), 9000).finish();
    expect_only_touched_rows_lost(collector, stream, begin, end);
  }
}

TEST(Damage, LinesReplacedByNoiseOrGreyAreConcealed) {
  const Stream stream(progressive(640, 220), "bt1120-cy", 3);
  for (const size_t lines : {2, 10, 100}) {
    const size_t size = lines * stream.line_bytes();
    for (const Bytes& junk : {noise(size, 1), Bytes(size, 0), Bytes(size, 0x80)}) {
      SCOPED_TRACE(testing::Message() << lines << " lines of " << int{junk[0]});
      Bytes bytes = stream.bytes();
      const size_t begin = stream.pixel_offset(1, 50) + 300;
      std::copy(junk.begin(), junk.end(), &bytes[begin]);
      Collector collector;
      collector.push(bytes, 9000).finish();
      expect_only_touched_rows_lost(collector, stream, begin, begin + size);
    }
  }
}

TEST(Damage, WithNoFrameBeforeLostRowsAreBlack) {
  const Stream stream(standard("625i"), "bt656", 1);
  for (const PixelFormat format : {PixelFormat::kUyvy, PixelFormat::kNv12}) {
    Collector collector;
    collector.wanted = format;
    collector.push(without(stream.bytes(), stream.pixel_offset(0, 23) + 5, 1)).finish();
    ASSERT_EQ(collector.frames.size(), 1);
    EXPECT_THAT(lost_rows(collector.frames[0]), ElementsAre(0));
    EXPECT_THAT(slice(collector.frames[0].bytes, 718, 720),
                ElementsAre(format == PixelFormat::kUyvy ? 0x80 : 0x10, 0x10));
  }
}

TEST(FieldReports, AFieldOneLineShortOrCutOffIsFlagged) {
  const Stream stream(standard("625i"), "bt656", 4);
  const Bytes bytes = stream.bytes();
  for (const int frame : {0, 2, 3}) {
    for (const int lines : {1, 192}) {
      SCOPED_TRACE(testing::Message() << lines << " lines of frame " << frame);
      Collector collector;
      collector
          .push(without(bytes, stream.eav_offset(frame, 311 - lines), lines * stream.line_bytes()),
                30'000)
          .finish();
      ASSERT_EQ(collector.frames.size(), 4);
      EXPECT_EQ(collector.formats.size(), 1);
      EXPECT_EQ(collector.clean_pictures().size(), 3);
      EXPECT_TRUE(collector.frames[frame].report.misplaced);
      EXPECT_EQ(differing_rows(stream, collector.frames[frame].bytes,
                               stream.picture(frame, PixelFormat::kUyvy))
                    .size(),
                lines);
      EXPECT_EQ(collector.count(FaultKind::kLineCount), 1);
    }
  }
}

TEST(FieldReports, AnOnlyFrameWithAFieldCutOffKeepsItsSize) {
  const Stream stream(standard("625i"), "bt656", 1);
  Collector collector;
  collector.push(without(stream.bytes(), stream.eav_offset(0, 119), 192 * stream.line_bytes()))
      .finish();
  ASSERT_EQ(collector.frames.size(), 1);
  EXPECT_EQ(collector.frames[0].format.height, 576);
  EXPECT_EQ(lost_rows(collector.frames[0]).size(), 192);
}

TEST(FieldReports, AByteInsideAPreambleCostsAtMostItsLine) {
  const Stream stream(interlaced(64, 48), "bt656", 3);
  Collector at_eav;
  at_eav.push(with_added(stream.bytes(), stream.eav_offset(1, 12) + 2, {0x40})).finish();
  EXPECT_TRUE(gave_all(at_eav, stream));

  const size_t sav = stream.sav_offset(1, 12);
  Collector at_sav;
  at_sav.push(with_added(stream.bytes(), sav + 1, {0x40})).finish();
  expect_only_touched_rows_lost(at_sav, stream, sav, sav);
}

TEST(FieldReports, UnevenBlankingCostsNoPixel) {
  std::mt19937 random(4);
  const Stream stream(interlaced(64, 48), "bt656", 4);
  Bytes bytes = stream.bytes();
  for (int line = stream.raster.total_lines * stream.frames; line > 0; --line) {
    bytes = without(bytes, stream.eav_offset(0, line) + 4, random() % 8 * 4);
  }
  Collector collector;
  collector.push(bytes, 500).finish();
  EXPECT_TRUE(gave_all(collector, stream));
  EXPECT_LE(collector.formats.size(), 2);
}

// A card drops buffers of a frame, or of part of one, that start anywhere or with a line.
TEST(Damage, AfterAKnownLossEachFrameHasItsNumberAndNoRowOfAnother) {
  std::mt19937 random(12);
  for (int round = 0; round < rounds() && !HasFailure(); ++round) {
    Stream stream = random_stream(random, kDamagedLayouts.size() - 1);
    stream.frames = 8;
    const Bytes bytes = stream.bytes();
    const size_t step = random() % 2 == 0 ? stream.line_bytes() : 1;
    const size_t begin = (2 * stream.frame_bytes() + random() % stream.frame_bytes()) / step * step;
    const bool whole = random() % 2 == 0;
    const size_t lost = stream.frame_bytes() * (1 + random() % 2) -
                        (whole ? 0 : random() % stream.frame_bytes() / step * step);
    SCOPED_TRACE(testing::Message() << "round " << round << ", " << lost << " bytes at " << begin
                                    << " of frames of " << stream.frame_bytes());
    Collector collector;
    collector.push_randomly(slice(bytes, 0, begin), random).parser.mark_discontinuity(lost);
    collector.push_randomly(slice(bytes, begin + lost), random).finish();

    uint64_t number = 0;
    for (const Frame& frame : collector.frames) {
      number += frame.report.periods_since_previous;
      const std::vector<int> wrong = differing_rows(
          stream, frame.bytes, stream.picture(static_cast<int>(number), stream.native_format()));
      if (whole || !frame.report.damaged()) {
        EXPECT_THAT(wrong, IsSubsetOf(lost_rows(frame))) << "frame " << number;
      }
    }
    EXPECT_EQ(number, 7);
    EXPECT_GE(collector.clean_pictures().size(), 5);
  }
}

TEST(Damage, ALossOfUnknownSizeInsideAFrameIsNeverClean) {
  for (const auto& [raster, line] :
       {std::pair{progressive(640, 220), 100}, std::pair{interlaced(64, 48), 34}}) {
    const Stream stream(raster, "bt1120-cy", 5);
    Collector collector;
    collector.push(slice(stream.bytes(), 0, stream.eav_offset(2, line) + 16), 9000)
        .parser.mark_discontinuity();
    collector.push(slice(stream.bytes(), stream.eav_offset(3, line) + 16), 9000).finish();
    ASSERT_EQ(collector.frames.size(), 4);
    EXPECT_TRUE(collector.frames[2].report.torn);
    EXPECT_EQ(collector.clean_pictures().size(), 3);
  }
}

TEST(Damage, SuspectBytesDamageOnlyAFrameWithRowsInThem) {
  const Stream stream(progressive(640, 220), "bt1120-cy", 4);
  const Bytes bytes = stream.bytes();
  const std::array<size_t, 5> cuts = {stream.eav_offset(1, 1), stream.eav_offset(1, 4),
                                      stream.eav_offset(2, 50), stream.eav_offset(2, 53),
                                      bytes.size()};
  Collector collector;
  for (size_t index = 0; index < cuts.size(); ++index) {
    collector.parser.set_suspect(index % 2 == 1);
    collector.push(slice(bytes, index == 0 ? 0 : cuts[index - 1], cuts[index]), 9000);
  }
  ASSERT_EQ(collector.frames.size(), 4);
  EXPECT_EQ(collector.clean_pictures().size(), 3);
  EXPECT_EQ(collector.frames[2].report.suspect_rows, 3);
  EXPECT_TRUE(collector.frames[2].bytes == pictures_of(stream)[2]);
}

}  // namespace
}  // namespace rasters
