// SPDX-License-Identifier: LGPL-2.1-or-later
// One guest's view, in virtual time, with the shared camera played by the test.
#include "control/share/guest_port.h"

#include <gmock/gmock.h>

#include "control/models/catalog.h"
#include "tests/control/loopback.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::IsEmpty;
using Kind = GuestReply::Kind;

constexpr PeerId kPeer = 7;

struct RecordingHost : GuestHost {
  JobId relay(GuestId /*guest*/, Payload payload) override {
    relayed.push_back(to_hex(payload));
    return relayed.size();
  }
  void cancel(JobId job) override { cancelled.push_back(job); }
  void release(GuestId guest) override { released.push_back(guest); }
  const Model* model() const override { return camera; }
  void note_refusal(const std::string& reason) override { refusals.push_back(reason); }

  const Model* camera = find_model("ev7520");
  std::vector<std::string> relayed;
  std::vector<JobId> cancelled;
  std::vector<GuestId> released;
  std::vector<std::string> refusals;
};

class AGuest : public testing::Test {
 protected:
  std::string heard() {
    Packet bytes;
    for (const auto& [addressee, packet] : guest->take_output()) {
      bytes.insert(bytes.end(), packet.begin(), packet.end());
      last_sequence = addressee.sequence;
    }
    return to_hex(bytes);
  }
  std::string after(Duration pause) {
    now += pause;
    guest->advance(now);
    return heard();
  }
  std::string send(const std::string& hex, std::uint32_t sequence = 0) {
    guest->receive({.from = {kPeer, sequence}, .bytes = from_hex(hex)}, now);
    return after(GuestPort::kShortestGap);
  }
  std::string reply(JobId job, Kind kind, const char* data = "",
                    visca::Error error = visca::Error::kSyntax) {
    guest->on_reply(
        {.guest = kPeer, .job = job, .kind = kind, .error = error, .data = from_hex(data)});
    return heard();
  }
  void start_two_moves() {
    send("81 01 04 47 04 00 00 00 FF", 11);
    EXPECT_EQ(reply(1, Kind::kAccepted), "90 41 FF");
    send("81 01 04 48 02 00 00 00 FF", 12);
    EXPECT_EQ(after(GuestPort::kLatestAck), "90 42 FF");
  }

  RecordingHost host;
  std::optional<GuestPort> guest{std::in_place, host, kPeer, false};
  Time now = Time() + 1h;
  std::uint32_t last_sequence = 0;
};

TEST_F(AGuest, GetsItsOwnAcksCompletionsAndAnswers) {
  start_two_moves();
  EXPECT_EQ(send("81 01 04 61 02 FF"), "90 60 03 FF");
  send("81 09 04 00 FF", 13);
  EXPECT_EQ(reply(99, Kind::kDone), "");
  EXPECT_EQ(reply(1, Kind::kDone), "90 51 FF");
  EXPECT_EQ(last_sequence, 11U);
  EXPECT_EQ(reply(3, Kind::kDone, "50 02"), "90 50 02 FF");
  EXPECT_EQ(last_sequence, 13U);
  EXPECT_EQ(reply(2, Kind::kRefused, "", visca::Error::kNotExecutable), "90 62 41 FF");
  send("81 01 04 61 02 FF");
  EXPECT_EQ(reply(4, Kind::kDone), "90 41 FF 90 51 FF");
  send("81 09 04 7F FF");
  EXPECT_EQ(reply(5, Kind::kRefused), "90 60 02 FF");
  EXPECT_EQ(reply(0, Kind::kEvent, "07 04 1B 01"), "90 07 04 1B 01 FF");
}

TEST_F(AGuest, KeepsAddressSetClearAndCancelToItself) {
  start_two_moves();
  EXPECT_EQ(send("81 22 FF"), "90 62 04 FF");
  EXPECT_EQ(send("81 22 FF"), "90 62 05 FF");
  EXPECT_EQ(send("88 01 00 01 FF"), "88 01 00 01 FF");
  EXPECT_THAT(host.cancelled, ElementsAre(2, 1));
  EXPECT_EQ(reply(1, Kind::kRefused, "", visca::Error::kCancelled), "");
  EXPECT_EQ(send("88 30 03 FF"), "88 30 04 FF");
  EXPECT_EQ(send("81 01 00 01 FF"), "");
  EXPECT_EQ(send("83 01 00 01 FF"), "B0 50 FF");
  EXPECT_EQ(host.relayed.size(), 2U);
}

TEST_F(AGuest, CanAlwaysStopTheLens) {
  start_two_moves();
  send("81 01 04 07 00 FF");
  EXPECT_EQ(reply(3, Kind::kDone), "90 43 FF 90 53 FF");
}

TEST_F(AGuest, WritesTheEepromOnlyIfAllowedAndNeverEntersMaintenance) {
  const char* const video_mode = "81 01 04 24 72 00 07 FF";
  const char* const maintenance = "81 01 04 00 0C FF";
  EXPECT_EQ(send(video_mode), "90 61 41 FF");
  EXPECT_EQ(send("81 01 04 3F 01 7F FF"), "90 61 41 FF");
  EXPECT_EQ(send("81 01 04 23 00 01 02 03 04 FF"), "90 61 41 FF");
  EXPECT_EQ(send("81 01 70 70 FF"), "90 60 02 FF");
  EXPECT_EQ(send("88 01 04 24 72 00 07 FF"), "");
  EXPECT_EQ(send(std::string("81 09 ") + video_mode), "90 61 41 FF");
  EXPECT_THAT(host.relayed, IsEmpty());
  EXPECT_THAT(host.refusals, ElementsAre(testing::HasSubstr("share-eeprom")));

  guest.emplace(host, kPeer, true);
  EXPECT_EQ(send(maintenance), "90 61 41 FF");
  send(video_mode);
  EXPECT_THAT(host.relayed, ElementsAre("01 04 24 72 00 07"));
}

TEST_F(AGuest, HearsNothingFromACameraThatIsAway) {
  send("81 09 04 00 FF");
  EXPECT_EQ(reply(1, Kind::kUnanswered), "");
  host.camera = nullptr;
  EXPECT_EQ(send("81 01 04 61 02 FF") + after(1s), "");
  EXPECT_EQ(host.relayed.size(), 1U);
}

TEST_F(AGuest, FloodsNothingButItsOwnBacklogAndKeepsItsStop) {
  std::string flood = "81 01 04 07 00 FF";
  for (int count = 0; count < 1000; ++count) {
    flood += " 81 09 04 00 FF";
  }
  EXPECT_THAT(send(flood), testing::StartsWith("90 60 03 FF"));
  EXPECT_THAT(host.relayed, ElementsAre("01 04 07 00"));
  const auto run_for = [&](Duration time) {
    for (const Time end = now + time; now < end; after(1ms)) {
      reply(host.relayed.size(), Kind::kDone, "50 02");
    }
    return host.relayed.size();
  };
  EXPECT_EQ(run_for(100ms), 11U);
  EXPECT_EQ(run_for(1s), GuestPort::kLongestBacklog);
}

TEST_F(AGuest, IsHeardOutAfterItHasLeftButNotForEver) {
  guest->receive({.bytes = from_hex("81 01 04 61 02 FF 81 01 04 07 02 FF"), .ended = true}, now);
  after(0s);
  reply(1, Kind::kDone);
  EXPECT_FALSE(guest->is_over(now));
  after(GuestPort::kShortestGap);
  EXPECT_TRUE(guest->is_over(now + GuestPort::kDrainTime));
  reply(2, Kind::kDone);
  EXPECT_TRUE(guest->is_over(now));
  guest.reset();
  EXPECT_THAT(host.released, ElementsAre(kPeer));
}

}  // namespace
}  // namespace fcb::test
