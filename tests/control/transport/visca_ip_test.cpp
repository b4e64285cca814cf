// SPDX-License-Identifier: LGPL-2.1-or-later
// Each end of VISCA over IP, against literal datagrams.
#include <gmock/gmock.h>

#include "control/endpoint/visca_ip_server.h"
#include "control/transport/visca_ip_client.h"
#include "tests/control/loopback.h"

namespace fcb::test {
namespace {

class ViscaIpClient : public testing::Test {
 protected:
  std::string sent() {
    std::string text;
    for (const Packet& datagram : client.take_datagrams()) {
      text += (text.empty() ? "" : " | ") + to_hex(datagram);
    }
    return text;
  }
  std::string send(const char* packet) {
    client.send(from_hex(packet));
    return sent();
  }
  std::string receive(const char* datagram) { return to_hex(client.receive(from_hex(datagram))); }

  void meet_a_camera_that_counts() {
    send("81 09 04 00 FF");
    receive("01 11 00 04 00 00 00 01 90 50 02 FF");
    send("81 09 04 38 FF");
    receive("01 11 00 04 00 00 00 02 90 50 02 FF");
  }

  visca_ip::Client client;
};

TEST_F(ViscaIpClient, ResetsTheCountInPlaceOfAnAddressSet) {
  EXPECT_EQ(send("88 30 01 FF"), "02 00 00 01 00 00 00 00 01");
  EXPECT_EQ(receive("02 01 00 01 00 00 00 00 01"), "88 30 02 FF");
  EXPECT_EQ(send("88 01 00 01 FF"), "01 20 00 05 00 00 00 01 81 01 00 01 FF");
  EXPECT_EQ(receive("01 11 00 03 00 00 00 01 90 50 FF"), "88 01 00 01 FF");
  EXPECT_EQ(send("81 09 04 00 FF"), "01 10 00 05 00 00 00 02 81 09 04 00 FF");
  EXPECT_EQ(receive("01 11 00 04 00 00 00 02 90 50 02 FF"), "90 50 02 FF");
  EXPECT_EQ(send("81 01 04 07 02 FF"), "01 00 00 06 00 00 00 03 81 01 04 07 02 FF");
}

TEST_F(ViscaIpClient, RepeatsUnderTheSameNumberAndTakesABadNumberForDone) {
  EXPECT_EQ(send("81 01 04 02 02 FF"), "01 00 00 06 00 00 00 01 81 01 04 02 02 FF");
  EXPECT_EQ(send("81 01 04 02 02 FF"), "01 00 00 06 00 00 00 01 81 01 04 02 02 FF");
  EXPECT_EQ(receive("02 00 00 02 00 00 00 01 0F 01"), "90 50 FF");
  EXPECT_EQ(sent(), "");
  EXPECT_EQ(send("81 01 04 02 02 FF"), "01 00 00 06 00 00 00 02 81 01 04 02 02 FF");
}

TEST_F(ViscaIpClient, AsksAgainWhereAnInquirysAnswerWasLost) {
  send("81 09 04 00 FF");
  send("81 09 04 00 FF");
  EXPECT_EQ(receive("02 01 00 02 00 00 00 01 0F 01"), "");
  EXPECT_EQ(sent(), "01 10 00 05 00 00 00 02 81 09 04 00 FF");
}

TEST_F(ViscaIpClient, ResetsOnceWhereAFirstCopyHasABadNumber) {
  meet_a_camera_that_counts();
  send("81 01 04 02 02 FF");
  EXPECT_EQ(receive("02 00 00 02 00 00 00 03 0F 01"), "");
  EXPECT_EQ(sent(), "02 00 00 01 00 00 00 00 01 | 01 00 00 06 00 00 00 01 81 01 04 02 02 FF");
  EXPECT_EQ(receive("02 01 00 01 00 00 00 00 01"), "");
  EXPECT_EQ(receive("02 00 00 02 00 00 00 01 0F 01"), "");
  EXPECT_EQ(sent(), "");
}

TEST_F(ViscaIpClient, DoesNotTakeASecondCopyForTheNextAnswer) {
  meet_a_camera_that_counts();
  send("81 09 04 61 FF");
  EXPECT_EQ(receive("01 11 00 04 00 00 00 02 90 50 02 FF"), "");
  EXPECT_EQ(receive("01 11 00 04 00 00 00 03 90 50 03 FF"), "90 50 03 FF");
}

TEST_F(ViscaIpClient, HearsADeviceWithOtherNumbersAndRepeatsNoCommandToIt) {
  for (const char* reply :
       {"01 11 00 04 00 00 00 01 90 50 02 FF", "01 11 00 04 00 00 00 00 90 50 02 FF"}) {
    client = {};
    for (int count = 0; count < 4; ++count) {
      send("81 09 04 00 FF");
      EXPECT_EQ(receive(reply), "90 50 02 FF");
    }
    EXPECT_NE(send("81 01 04 02 02 FF"), "");
    EXPECT_EQ(send("81 01 04 02 02 FF"), "");
  }
}

TEST_F(ViscaIpClient, IgnoresWhatIsNoMessage) {
  send("81 09 04 00 FF");
  for (const char* junk : {"", "90 50 02 FF", "01 11 00 05 00 00 00 01 90 50 02 FF",
                           "01 11 00 00 00 00 00 01", "01 11 FF FF 00 00 00 01 90"}) {
    EXPECT_EQ(receive(junk), "") << junk;
  }
  EXPECT_EQ(receive("02 00 00 02 00 00 00 01 0F 02"), "90 60 02 FF");
}

class ViscaIpServer : public testing::Test {
 protected:
  std::string receive(const char* datagram) {
    const visca_ip::Server::Verdict verdict =
        server.receive(visca_ip::decode(from_hex(datagram)).value_or(visca_ip::Message()), now);
    return verdict.answer      ? to_hex(visca_ip::encode(*verdict.answer))
           : verdict.carry_out ? "carried out"
                               : "";
  }

  static constexpr const char* kStepUp = "01 00 00 06 01 02 03 04 81 01 04 02 02 FF";
  visca_ip::Server server;
  Time now;
};

TEST_F(ViscaIpServer, CarriesOutARepeatedCommandOnceAndTellsHowItWent) {
  EXPECT_EQ(receive(kStepUp), "carried out");
  EXPECT_EQ(receive(kStepUp), "");
  server.reply(0x01020304, from_hex("90 41 FF"));
  EXPECT_EQ(receive(kStepUp), "01 11 00 03 01 02 03 04 90 41 FF");
  server.reply(0x01020304, from_hex("90 51 FF"));
  EXPECT_EQ(receive(kStepUp), "02 00 00 02 01 02 03 04 0F 01");

  EXPECT_EQ(receive("02 00 00 01 00 00 00 00 01"), "02 01 00 01 00 00 00 00 01");
  EXPECT_EQ(receive(kStepUp), "carried out");
  server.reply(0x01020304, from_hex("90 61 41 FF"));
  EXPECT_EQ(receive(kStepUp), "01 11 00 04 01 02 03 04 90 61 41 FF");
}

TEST_F(ViscaIpServer, ServesAControllerThatDoesNotCount) {
  EXPECT_EQ(receive(kStepUp), "carried out");
  now += std::chrono::seconds(4);
  EXPECT_EQ(receive(kStepUp), "carried out");
  EXPECT_EQ(receive("01 00 00 06 01 02 03 04 81 01 04 07 00 FF"), "carried out");
  EXPECT_EQ(receive("01 00 00 06 01 02 03 04 81 01 04 07 00 FF"), "carried out");
}

TEST_F(ViscaIpServer, ReportsABadTypeButAnswersNoReport) {
  EXPECT_EQ(receive("03 00 00 01 00 00 00 07 01"), "02 00 00 02 00 00 00 07 0F 02");
  EXPECT_FALSE(visca_ip::is_request({visca_ip::Type::kControl, 7, {0x0F, 0x02}}));
  EXPECT_FALSE(visca_ip::is_request({visca_ip::Type::kReply, 7, {0x90, 0x41, 0xFF}}));
}

}  // namespace
}  // namespace fcb::test
