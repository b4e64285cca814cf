// SPDX-License-Identifier: LGPL-2.1-or-later
#include <bit>
#include <set>

#include "decoder/signal/catalogue.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

using bt656::CodeState;
using testing::HasSubstr;

constexpr std::array<uint8_t, 8> kXyWords = {0x80, 0x9D, 0xAB, 0xB6, 0xC7, 0xDA, 0xEC, 0xF1};

TEST(Xy, EveryByteDecodesByItsDistanceFromTheEightWords) {
  for (unsigned byte = 0; byte < 256; ++byte) {
    const bt656::Code code = bt656::decode_xy(byte);
    const auto* near = std::find_if(kXyWords.begin(), kXyWords.end(), [&](uint8_t word) {
      return std::popcount((word ^ byte) & 0x7FU) <= 1;
    });
    if (near == kXyWords.end()) {
      EXPECT_EQ(code.state, CodeState::kUncorrectable) << byte;
      continue;
    }
    EXPECT_EQ(code.state, *near == byte ? CodeState::kExact : CodeState::kCorrected) << byte;
    EXPECT_EQ(code.flags.field * 4 + code.flags.vertical * 2 + code.flags.eav,
              near - kXyWords.begin());
    EXPECT_EQ(bt656::encode_xy(code.flags), *near);
  }
}

TEST(Xy, TheSecondLaneIsFurtherEvidence) {
  EXPECT_EQ(bt656::decode_xy(0x9D ^ 0x06, 0x9D).state, CodeState::kCorrected);
  EXPECT_TRUE(bt656::decode_xy(0x9D ^ 0x06, 0x9D).flags.eav);
  // Three wrong bits alone would be corrected to another word.
  EXPECT_TRUE(bt656::decode_xy(0x9D ^ 0x1C, 0x9D).flags.eav);
  EXPECT_EQ(bt656::decode_xy(0x80, 0x9D).state, CodeState::kUncorrectable);
}

TEST(Layouts, AnEavHasTheseBytes) {
  const std::vector<std::pair<const char*, Bytes>> cases = {
      {"bt656", {0xFF, 0, 0, 0x9D}},
      {"split-yc", {0, 0xFF, 0x9D, 0}},
      {"bt656-reversed", {0xFF, 0, 0, 0xB9}},
      {"bt1120-cy", {0xFF, 0xFF, 0, 0, 0, 0, 0x9D, 0x9D}},
      {"ycodes-cy", {0x80, 0xFF, 0x80, 0, 0x80, 0, 0x80, 0x9D}},
      {"ycodes-yc", {0xFF, 0x80, 0, 0x80, 0, 0x80, 0x9D, 0x80}},
      {"bt656-10le", {0xFF, 3, 0, 0, 0, 0, 0x74, 2}},
      {"bt656-10be", {3, 0xFF, 0, 0, 0, 0, 2, 0x74}},
      {"bt656-10le-left", {0xC0, 0xFF, 0, 0, 0, 0, 0, 0x9D}},
      {"bt656-10be-left", {0xFF, 0xC0, 0, 0, 0, 0, 0x9D, 0}},
      {"bt656-10packed", {0xFF, 0xC0, 0, 0x02, 0x74}},
      {"bt656-10packed-lsb", {0xFF, 0x03, 0, 0, 0x9D}},
      {"bt656-high-byte", {0, 0xFF, 0, 0, 0, 0, 0, 0x9D}},
      {"lvds", {0xFF, 0xC0, 0x3F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x9D, 0x40, 0x27, 0}},
      {"lvds-exchanged", {0, 0, 0, 0, 0xFF, 0xC0, 0x3F, 0, 0x9D, 0x40, 0x27, 0, 0, 0, 0, 0}},
      {"bt1120-cy-16in20", {0xFC, 0xF3, 0x0F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x74, 0xD2, 0x09, 0}},
  };
  for (const auto& [name, expected] : cases) {
    Bytes bytes(layout(name).code_bytes());
    bt656::write_code(layout(name), 0x9D, bytes.data());
    EXPECT_EQ(bytes, expected) << name;
  }
}

TEST(Layouts, TheLanesAreWhereTheirNamesSay) {
  const Bytes bytes = {1, 2, 3, 4, 5, 0x80, 1, 0};
  EXPECT_EQ(layout("bt1120-cy").read(bytes.data()), (bt656::Quad{1, 2, 3, 4}));
  EXPECT_EQ(layout("bt1120-yc").read(bytes.data()), (bt656::Quad{2, 1, 4, 3}));
  EXPECT_EQ(layout("lvds").read(bytes.data()), (bt656::Quad{12, 1, 6, 5}));
}

TEST(Layouts, NamesAreUnique) {
  std::set<std::string> names;
  for (const bt656::Layout& named : bt656::named_layouts()) {
    EXPECT_TRUE(names.insert(named.name).second) << named.name;
  }
}

std::string wiring_error(int word_size, const char* y_bits, const char* c_bits) {
  try {
    bt656::custom_candidates(word_size, y_bits, c_bits);
  } catch (const std::invalid_argument& error) {
    return error.what();
  }
  return "";
}

TEST(Layouts, AWrongWiringIsExplained) {
  EXPECT_EQ(wiring_error(4, " 2-7, 12,13", "31-24"), "");
  EXPECT_THAT(wiring_error(0, "0-7", ""), HasSubstr("word-size"));
  EXPECT_THAT(wiring_error(2, "", "8-15"), HasSubstr("y-bits=\"\" is not a list"));
  EXPECT_THAT(wiring_error(2, "0-7", "8..15"), HasSubstr("c-bits=\"8..15\" is not a list"));
  EXPECT_THAT(wiring_error(2, "0-6", "8-15"), HasSubstr("names 7 bits"));
  EXPECT_THAT(wiring_error(4, "0-9", "10-17"), HasSubstr("give both as many"));
  EXPECT_THAT(wiring_error(2, "1-8", "9-16"), HasSubstr("bit 16 is outside"));
  EXPECT_THAT(wiring_error(2, "0-7", "7-14"), HasSubstr("bit 7 is named twice"));
}

TEST(Formats, TheNominalRateFollowsFromTheClock) {
  const auto rate = [](const char* name, int clocks) {
    const bt656::Standard& raster = standard(name);
    const bt656::LineFormat line = {layout("bt656"), bt656::Protection::kPresent,
                                    size_t(raster.width) * 2, size_t(clocks) * 2};
    const bt656::Fraction found =
        bt656::nominal_frame_rate({line, raster.height, raster.scan, raster.total_lines});
    return std::pair(found.numerator, found.denominator);
  };
  EXPECT_EQ(rate("1080p60", 2200), std::pair(30, 1));
  EXPECT_EQ(rate("1080p24", 2750), std::pair(24, 1));
  EXPECT_EQ(rate("720p50", 1980), std::pair(50, 1));
  EXPECT_EQ(rate("525i", 858), std::pair(30000, 1001));
  EXPECT_EQ(rate("625i", 724), std::pair(25, 1)) << "stripped blanking still took its time";
}

}  // namespace
}  // namespace rasters
