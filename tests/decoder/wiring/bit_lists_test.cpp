// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/bit_lists.h"

#include <gmock/gmock.h>

#include <stdexcept>

#include "tests/rasters/raster.h"

namespace bt656 {
namespace {

Quad read_as(const BitLists& lists, const rasters::Bytes& bytes) {
  const Layout layout = layout_from(lists);
  EXPECT_EQ(layout.span(1), bytes.size());
  return layout.read(bytes.data());
}

TEST(BitLists, ATildeInvertsABitOrARange) {
  EXPECT_EQ(read_as({1, "~0,1-7"}, {0x81, 0x11, 0x00, 0xFF}), (Quad{0x80, 0x10, 0x01, 0xFE}));
  EXPECT_EQ(read_as({2, "~8-15", "0-3,~4-7"}, {0x70, 0xEF, 0x12, 0x34}),
            (Quad{0x80, 0x10, 0xE2, 0xCB}));
  EXPECT_EQ(read_as({1, " ~7 - 0 "}, {0xFE, 0xF7, 0x00, 0x3F}), (Quad{0x80, 0x10, 0xFF, 0x03}));
}

TEST(BitLists, AnAtSignTakesABitOrARangeFromALaterWord) {
  EXPECT_EQ(read_as({1, "0-3,4-7@1"}, {0xF1, 0xA2, 0xB3, 0xC4, 0xDF}),
            (Quad{0xA1, 0xB2, 0xC3, 0xD4}));
  EXPECT_EQ(read_as({2, "8-14,~15@2", "0-7"}, {0x11, 0x22, 0x33, 0x44, 0, 0x00, 0, 0x80}),
            (Quad{0x11, 0xA2, 0x33, 0x44}));
}

TEST(BitLists, TwiceAsManyBitsAreTwoPixelsAWord) {
  EXPECT_EQ(read_as({4, "0-7,~8-15", "24-31,16-23"}, {0x01, 0x02, 0x03, 0x04}),
            (Quad{0x04, 0x01, 0x03, 0xFD}));
}

TEST(BitLists, AreWrittenAsTheyAreRead) {
  for (const BitLists& lists : std::vector<BitLists>{{1, "~7-0"},
                                                     {2, "0-3@1,~4,9-5@2"},
                                                     {4, "~0-6,7", "15-20,14@1,21"},
                                                     {8, "0-7,~32-39", "14-21,46-53@1"}}) {
    const BitLists written = bit_lists_of(layout_from(lists)).value();
    EXPECT_EQ(written.word_size, lists.word_size);
    EXPECT_EQ(written.y_bits, lists.y_bits);
    EXPECT_EQ(written.c_bits, lists.c_bits);
  }
}

TEST(BitLists, MistakesAreExplained) {
  const auto expect_error = [](const BitLists& lists, const std::string& words) {
    EXPECT_THAT([&] { layout_from(lists); },
                testing::ThrowsMessage<std::invalid_argument>(testing::HasSubstr(words)));
  };
  for (const std::string list : {"~", "~~0-7", "0-~7", "0-7~", "0-7@", "@1", "0-7@8", "0-7@-1",
                                 "0@1-7", "0-7@1@1", "0-7,", "121-128", "0-99999999999"}) {
    expect_error({2, list}, "y-bits=\"" + list + "\" is not a list of bit positions");
  }
  expect_error({2, "0-7", "x"}, "~3 is bit 3 inverted, and 3@1 is bit 3 a clock late");
  expect_error({2, "0-7", "~8-14"}, "c-bits=\"~8-14\" names 7 bits");
  expect_error({2, "0-6,~6@1"}, "bit 6 is named twice");
  expect_error({1, "~1-8"}, "bit 8 is outside a word");
  expect_error({2, "0-15"}, "give the C lane's in c-bits");
  expect_error({4, "0-7", "8-17"}, "give both as many");
  expect_error({16, "0-7@7"}, "delays are too long");
  expect_error({17, "0-7"}, "from 1 to 16");
}

}  // namespace
}  // namespace bt656
