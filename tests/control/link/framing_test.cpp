// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gmock/gmock.h>

#include "control/protocol/framer.h"
#include "control/protocol/pelco_d.h"
#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using testing::ElementsAre;

std::vector<std::string> framed(std::string_view bytes) {
  Framer framer;
  std::vector<std::string> packets;
  for (const std::uint8_t byte : hex(bytes)) {
    for (const Packet& packet : framer.feed({&byte, 1})) {
      packets.push_back(to_hex(packet));
    }
  }
  return packets;
}

TEST(Hex, ReadsWhatPeopleType) {
  const Packet expected = {0x81, 0x09, 0x04, 0x00, 0xFF};
  for (const char* text :
       {"81 09 04 00 FF", "81090400ff", "0x81,0x9,0x04, 0X00,0xff", " 81:09:04-00 ff\r\n"}) {
    EXPECT_EQ(parse_hex(text), expected) << text;
  }
  for (const char* text : {"", " ", "8g", "810", "0x", "81 +9"}) {
    EXPECT_EQ(parse_hex(text), std::nullopt) << text;
  }
}

TEST(Framer, SkipsJunkBeforeAHeader) {
  EXPECT_THAT(framed("54 90 41 FF  FA 90 42 FF  90 60 90 41 FF"),
              ElementsAre("90 41 FF", "90 42 FF", "90 41 FF"));
}

TEST(Framer, DropsAPacketThatLostItsEnd) {
  EXPECT_THAT(framed("90 50 01 02  90 51 FF  90 50  90 50 02 FF"),
              ElementsAre("90 51 FF", "90 50 02 FF"));
}

TEST(Framer, KeepsHighBytesInsideAReply) {
  EXPECT_THAT(framed("90 50 00 BC 30 20 A0 50 02 FF"),
              ElementsAre("90 50 00 BC 30 20 A0 50 02 FF"));
}

TEST(Framer, IgnoresItsOwnEchoAndBareTerminators) {
  EXPECT_THAT(framed("FF FF 81 01 04 00 02 FF 88 30 02 FF"), ElementsAre("88 30 02 FF"));
}

TEST(Framer, CountsJunkAndHoldsNoMoreThanAPacket) {
  Framer framer;
  EXPECT_TRUE(framer.feed(Packet(10000, 0x90)).empty());
  EXPECT_EQ(framer.junk_bytes(), 10000U - 16);
  EXPECT_THAT(framer.feed(hex("51 FF")), ElementsAre(hex("90 51 FF")));
}

TEST(Visca, ReadsTheVersionReply) {
  EXPECT_EQ(visca::parse_version(hex("90 50 00 20 04 6F 07 01 02 FF")),
            (visca::Version{0x0020, 0x046F, 0x0701, 2}));
  EXPECT_EQ(visca::parse_version(hex("90 50 02 FF")), std::nullopt);
}

TEST(PelcoD, SumsAllButTheSyncByte) {
  EXPECT_EQ(to_hex(pelco_d::frame(1, {0x00, 0x20, 0x00, 0x00})), "FF 01 00 20 00 00 21");
  EXPECT_EQ(to_hex(pelco_d::frame(255, {0x00, 0x23, 0x00, 0x5F})), "FF FF 00 23 00 5F 81");
  EXPECT_TRUE(pelco_d::is_valid(hex("FF 01 40 00 00 00 41")));
  EXPECT_FALSE(pelco_d::is_valid(hex("FF 01 40 00 00 00 42")));
}

}  // namespace
}  // namespace fcb::test
