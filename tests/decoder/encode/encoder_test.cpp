// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/encoder.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "decoder/encode/raster_choice.h"
#include "decoder/signal/catalogue.h"
#include "tests/rasters/raster.h"
#include "tests/support/captures.h"

namespace bt656 {
namespace {

using rasters::Bytes;
using testing::ElementsAre;

OwnedPicture picture_from(const Bytes& bytes, PixelFormat format, const Standard& standard) {
  OwnedPicture owned(format, standard.width, standard.height);
  std::copy(bytes.begin(), bytes.end(), owned.picture().planes[0]);
  return owned;
}

Bytes encode(Encoder& encoder, OwnedPicture picture) {
  Bytes raster(encoder.frame_bytes(), 0xEE);
  encoder.encode(picture.picture(), raster);
  return raster;
}

Bytes encode_zeros(Encoder& encoder) {
  const Standard& standard = encoder.standard();
  return encode(encoder, OwnedPicture(PixelFormat::kUyvy, standard.width, standard.height));
}

Bytes slice(const Bytes& bytes, size_t offset, size_t size) {
  return {&bytes[offset], &bytes[offset] + size};
}

TEST(Encoder, WritesTheCodesOf625iAsTheStandardListsThem) {
  Encoder encoder(rasters::standard("625i"), rasters::layout("bt656"));
  const Bytes raster = encode_zeros(encoder);
  ASSERT_EQ(raster.size(), 1728U * 625);
  const std::vector<std::array<int, 3>> lines = {
      {1, 0xB6, 0xAB},   {22, 0xB6, 0xAB},  {23, 0x9D, 0x80},  {310, 0x9D, 0x80},
      {311, 0xB6, 0xAB}, {312, 0xB6, 0xAB}, {313, 0xF1, 0xEC}, {335, 0xF1, 0xEC},
      {336, 0xDA, 0xC7}, {623, 0xDA, 0xC7}, {624, 0xF1, 0xEC}, {625, 0xF1, 0xEC}};
  for (const auto& [line, eav, sav] : lines) {
    const size_t start = (line - 1) * 1728;
    EXPECT_THAT(slice(raster, start, 6), ElementsAre(0xFF, 0, 0, eav, 0x80, 0x10)) << line;
    EXPECT_THAT(slice(raster, start + 282, 6), ElementsAre(0x80, 0x10, 0xFF, 0, 0, sav)) << line;
  }
}

TEST(Encoder, PutsLine283AtTheTopOf525i) {
  const Standard& standard = rasters::standard("525i");
  EXPECT_EQ(picture_row_of(standard, 283), 0);
  EXPECT_EQ(picture_row_of(standard, 21), 1);
  EXPECT_EQ(picture_row_of(standard, 20), std::nullopt);
  EXPECT_EQ(picture_row_of(standard, 263), 485);
}

TEST(Encoder, WritesBothLanesOf1080p) {
  Encoder encoder(rasters::standard("1080p60"), usual_layout(rasters::standard("1080p60")));
  const Bytes raster = encode_zeros(encoder);
  ASSERT_EQ(raster.size(), 4400U * 1125);
  EXPECT_THAT(slice(raster, 40 * 4400, 8), ElementsAre(0xFF, 0xFF, 0, 0, 0, 0, 0xB6, 0xB6));
  EXPECT_THAT(slice(raster, 41 * 4400 + 552, 10),
              ElementsAre(0xFF, 0xFF, 0, 0, 0, 0, 0x80, 0x80, 0x01, 0x01));
}

TEST(Encoder, AgreesWithRastersBuiltApartInEveryLayoutAndPixelFormat) {
  for (const Layout& layout : named_layouts()) {
    const Standard standard =
        layout.reversed ? rasters::progressive(18, 4) : rasters::interlaced(18, 4);
    const rasters::Stream stream(standard, layout.name, 1);
    Bytes expected = stream.bytes();
    Encoder encoder(standard, layout);
    for (const PixelFormat format :
         {PixelFormat::kI422_10le, PixelFormat::kUyvy, PixelFormat::kYuy2}) {
      Bytes raster = encode(encoder, picture_from(stream.picture(0, format), format, standard));
      // The two time HSYNC and VSYNC differently.
      for (size_t word = 0; layout.lvds && word < raster.size(); word += kLvdsWordBytes) {
        raster[word + 1] &= 0xFC;
        expected[word + 1] &= 0xFC;
      }
      ASSERT_EQ(raster, expected) << layout.name;
      if (layout.depth == 10) {
        break;
      }
    }
  }
}

TEST(Encoder, WritesWordsWiderThanEightBytesAQuad) {
  const Standard standard = rasters::progressive(18, 4);
  rasters::Stream stream(standard, "bt656", 1);
  stream.layout = custom_candidates(5, "2-7,38,13", "").front();
  Encoder encoder(standard, stream.layout);
  EXPECT_EQ(encode(encoder, picture_from(stream.picture(0, PixelFormat::kUyvy), PixelFormat::kUyvy,
                                         standard)),
            stream.bytes());
}

TEST(Encoder, InvertsTheLinesThatHaveATilde) {
  Encoder encoder(rasters::standard("625i"), custom_candidates(1, "~0-3,4-7", "").front());
  EXPECT_THAT(slice(encode_zeros(encoder), 0, 6), ElementsAre(0xF0, 0x0F, 0x0F, 0xB9, 0x8F, 0x1F));
}

TEST(Encoder, DelaysTheLinesThatHaveAnAtSignOverTheEndsOfLinesAndFrames) {
  Encoder encoder(rasters::standard("625i"), custom_candidates(1, "0-3,4-7@1", "").front());
  const Bytes raster = encode_zeros(encoder);
  for (const Bytes& start :
       {slice(raster, 0, 6), slice(raster, 1728, 6), slice(encode_zeros(encoder), 0, 6)}) {
    EXPECT_THAT(start, ElementsAre(0x1F, 0xF0, 0x00, 0x06, 0xB0, 0x80));
  }
  // After a row of the picture, whose samples are 01.
  EXPECT_THAT(slice(raster, 23 * 1728, 5), ElementsAre(0x0F, 0xF0, 0x00, 0x0D, 0x90));
}

TEST(Encoder, KeepsReservedLevelsOutOfThePicture) {
  const Standard standard = rasters::progressive(16, 4);
  const auto first_quad = [&](std::string_view layout, PixelFormat format, const Bytes& bytes) {
    Encoder encoder(standard, rasters::layout(layout));
    const Bytes raster = encode(encoder, picture_from(bytes, format, standard));
    return encoder.layout().read(&raster[5 * encoder.line_bytes() + encoder.pixel_offset()]);
  };
  EXPECT_THAT(first_quad("bt656", PixelFormat::kUyvy, {0, 0xFF, 1, 0xFE}),
              ElementsAre(1, 0xFE, 1, 0xFE));
  EXPECT_THAT(first_quad("bt656-10le", PixelFormat::kUyvy, {0, 0xFF, 1, 0x80}),
              ElementsAre(4, 0x3F8, 4, 0x200));
  EXPECT_THAT(first_quad("bt656-10le", PixelFormat::kI422_10le, {0xFF, 0x03, 0x03, 0x00}),
              ElementsAre(4, 0x3FB, 4, 4));
}

TEST(Encoder, WithoutCodesLeavesBlankingAndStrobes) {
  const Standard standard = rasters::progressive(16, 4);
  Encoder without(standard, rasters::layout("lvds"), {.codes = false});
  Encoder strobed(standard, rasters::layout("lvds-de"));
  const Bytes raster = encode_zeros(without);
  EXPECT_EQ(raster, encode_zeros(strobed));
  // Y = 10 and C = 80, with VSYNC; and the last pixel of line 6, with DE.
  EXPECT_THAT(slice(raster, without.line_bytes(), 4), ElementsAre(0x10, 0x02, 0x20, 0x00));
  EXPECT_THAT(slice(raster, 6 * without.line_bytes() - 4, 4), ElementsAre(0x01, 0x44, 0x00, 0x00));
}

TEST(Encoder, RefusesMemoryOfTheWrongShape) {
  Encoder encoder(rasters::progressive(16, 4), rasters::layout("bt656"));
  Bytes too_short(encoder.frame_bytes() - 1);
  EXPECT_THROW(encoder.encode_pattern(0, too_short), std::invalid_argument);
  EXPECT_THROW(encode(encoder, OwnedPicture(PixelFormat::kUyvy, 16, 6)), std::invalid_argument);
  EXPECT_THROW(encode(encoder, OwnedPicture(PixelFormat::kNv12, 16, 4)), std::invalid_argument);
}

TEST(Encoder, PutsEveryCodeWhereOutsideEncodersDo) {
  const std::vector<std::array<const char*, 3>> cases = {
      {"upipe-625i-10bit.raw", "625i", "bt656-10le"},
      {"upipe-1080i50-10bit.raw", "1080i50", "bt1120-cy-10le"},
      {"upipe-1080p30-10bit.raw", "1080p30", "bt1120-cy-10le"}};
  for (const auto& [file, standard, layout] : cases) {
    const auto capture = captures::load(file);
    if (!capture) {
      GTEST_SKIP() << captures::kAbsent;
    }
    Encoder encoder(rasters::standard(standard), rasters::layout(layout));
    const Bytes raster = encode_zeros(encoder);
    ASSERT_EQ(capture->size(), 3 * raster.size()) << file;
    const size_t size = encoder.layout().code_bytes();
    for (size_t line = 0; line < raster.size(); line += encoder.line_bytes()) {
      for (const size_t code : {line, line + encoder.sav_offset()}) {
        ASSERT_EQ(slice(raster, code, size), slice(*capture, code, size)) << file << " " << code;
      }
    }
  }
}

TEST(StandardFor, PrefersTheSizeAndRateThenTheSize) {
  EXPECT_EQ(standard_for(1920, 1080, false, {60000, 1001}).name, "1080p59.94");
  EXPECT_EQ(standard_for(1920, 1080, true, {25, 1}).name, "1080i50");
  EXPECT_EQ(standard_for(1280, 720, false, {0, 1}).name, "720p60");
  const Standard slow = standard_for(1920, 1080, false, {5, 1});
  EXPECT_EQ(slow.clocks_per_line, 2200);
  EXPECT_EQ(slow.frame_rate, (Fraction{5, 1}));
  const Standard cropped = standard_for(720, 480, true, {30000, 1001});
  EXPECT_EQ(cropped.total_lines, 525);
  EXPECT_EQ(picture_row_of(cropped, 286), 0);
}

TEST(StandardFor, MakesUpARasterThatCarriesEachRowOnce) {
  for (const bool interlaced : {false, true}) {
    const Standard standard = standard_for(50, 14, interlaced, {7, 1});
    std::vector<int> rows;
    for (int line = 1; line <= standard.total_lines; ++line) {
      if (const std::optional<int> row = picture_row_of(standard, line)) {
        rows.push_back(*row);
        EXPECT_EQ(line_flags(standard, line), (CodeFlags{.field = interlaced && *row % 2 == 1}));
      }
    }
    EXPECT_THAT(rows, testing::UnorderedElementsAre(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13));
  }
  EXPECT_THROW(standard_for(51, 14, false, {}), std::invalid_argument);
  EXPECT_THROW(standard_for(50, 15, true, {}), std::invalid_argument);
  EXPECT_THROW(standard_for(8194, 14, false, {}), std::invalid_argument);
}

}  // namespace
}  // namespace bt656
