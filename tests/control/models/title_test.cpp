// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "control/models/title.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Title, NamesWhatDoesNotFit) {
  EXPECT_THAT(packets_for("ev7520", "title=a@b"), HasSubstr("no character \"@\" (U+0040)"));
  EXPECT_THAT(packets_for("ev7520", "title=東"), HasSubstr("\"東\" (U+6771)"));
  EXPECT_THAT(packets_for("ev7520", "title=a\tb"), HasSubstr("no character (U+0009)"));
  EXPECT_THAT(packets_for("ev7520", "title=\xC3"), HasSubstr("U+FFFD"));
  EXPECT_THAT(packets_for("skoopia-21z30s", "title=é"), HasSubstr("\"é\""));
  EXPECT_THAT(packets_for("ev7520", "title=123456789012345678901"), HasSubstr("has 21 characters"));
  EXPECT_EQ(packets_for("ex980", "title=a\nb"), "title has 2 lines; the ex980 allows 1");
  EXPECT_EQ(packets_for("ev7520", "title=" + std::string(12, '\n')),
            "title has 12 lines; the ev7520 allows 11");
}

TEST(Title, ClearsOnlyWhenOldLinesCouldRemain) {
  RawState styled;
  styled.set(Id::kTitleColor, 1);
  EXPECT_THAT(packets_for(ev7520(), "title=A", styled), testing::StartsWith("81 01 04 74 1F FF"));
  const RawState one_line = state_with(ev7520(), "title=A");
  const std::string two_lines = packets_for(ev7520(), "title=A\r\nB", one_line);
  EXPECT_THAT(two_lines, Not(HasSubstr("74 1F")));
  EXPECT_THAT(two_lines, HasSubstr("81 01 04 73 21 01 1B"));
}

TEST(Title, LeavesAStyleThatIsNotKnownAsTheCameraHasIt) {
  const std::string packets = packets_for(ev7520(), "title=A", {});
  EXPECT_THAT(packets, testing::StartsWith("81 01 04 74 11 FF + 81 01 04 74 12 FF"));
  EXPECT_THAT(packets, HasSubstr("81 01 04 74 1A FF + 81 01 04 73 20 00 1B"));
  EXPECT_THAT(packets, Not(testing::ContainsRegex("04 73 1|04 74 1[0F]")));
  EXPECT_THAT(packets_for(*find_model("ex980"), "title=A", {}),
              testing::StartsWith("81 01 04 73 01 00 1B"));
}

TEST(Title, HasTheGlyphsOfEachManual) {
  EXPECT_THAT(packets_for("ex980", "title=Œœ₣ℳ“’"), HasSubstr("73 01 36 36 42 44 49 4B 1B"));
  EXPECT_THAT(packets_for("ex980", "title=@"), HasSubstr("ÆŒÃÕÑÇßÄÏÖÜÅ$₣¥ℳ£"));
  EXPECT_THAT(packets_for("ev9500l", "title=Œ"), HasSubstr("no character \"Œ\""));
}

TEST(Title, JoinsALetterAndItsCombiningAccent) {
  EXPECT_THAT(packets_for("ex980", "title=e\u0301N\u0303"), HasSubstr("81 01 04 73 01 2E 39 1B"));
  EXPECT_THAT(packets_for("ex980", "title=x\u0301"), HasSubstr("U+0301"));
}

TEST(Title, DecodesTheCharacterSet) {
  EXPECT_EQ(decode_title_text(Payload{0x19, 0x1A, 0x27, 0x28, 0x3B, 0x41, 0x45, 0x4A, 0x4F, 0x60}),
            "Z&0Àß$£:-?");
}

}  // namespace
}  // namespace fcb::test
