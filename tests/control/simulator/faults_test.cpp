// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/control/simulator/simulator_bench.h"

namespace fcb::sim {
namespace {

constexpr char kMirrorOn[] = "81 01 04 61 02 FF";
constexpr char kMirrorInquiry[] = "81 09 04 61 FF";

TEST(SimulatedFaults, EachHarmsAnExchangeInItsOwnWay) {
  for (const auto& [fault, reply] : {std::pair{"lost-command", ""},
                                     {"lost-reply", ""},
                                     {"buffer-full", "90 60 03 FF"},
                                     {"third-socket", "90 43 FF 90 53 FF"},
                                     {"lost-ack", "90 51 FF"},
                                     {"cut-reply", "90( 41)? 90( 51)?"},
                                     {"junk", "((54|FA|90 60) 90 .1 FF ?){2}"},
                                     {"stray-completion", "90 5[12] FF 90 41 FF 90 51 FF"},
                                     {"wrong-address", "A0 41 FF 90 51 FF"},
                                     {"network-change", "90 38 FF 90 41 FF 90 51 FF"}}) {
    Bench bench("ev7520", with_faults(fault));
    EXPECT_THAT(bench.send(kMirrorOn), testing::MatchesRegex(reply)) << fault;
    const bool never_ran =
        fault == std::string("lost-command") || fault == std::string("buffer-full");
    EXPECT_EQ(bench.order("get mirror"), never_ran ? "false" : "true") << fault;
  }
}

TEST(SimulatedFaults, CrowdedCommandsAreLost) {
  Bench bench("ev7520", with_faults("crowded-command"));
  bench.send(kMirrorOn, 7ms);
  EXPECT_EQ(bench.send("81 01 04 66 02 FF"), kDone);
  EXPECT_EQ(bench.order("get flip"), "false");
}

TEST(SimulatedFaults, AValueIsStaleUntilItsLateCompletion) {
  Bench bench("ev7520", with_faults("late-completion"));
  EXPECT_EQ(bench.send(kMirrorOn, 16ms), "90 41 FF");
  EXPECT_EQ(bench.send(kMirrorInquiry, 1s), "90 50 03 FF 90 51 FF");
  EXPECT_EQ(bench.send(kMirrorInquiry), "90 50 02 FF");
}

TEST(SimulatedFaults, ALateReplyStillComes) {
  Bench bench("ev7520", with_faults("late-reply"));
  EXPECT_EQ(bench.send(kMirrorInquiry, 60ms), "");
  EXPECT_EQ(bench.wait(1s), "90 50 03 FF");
}

TEST(SimulatedFaults, ARepoweredCameraMayNeedItsAddress) {
  Bench bench("ev7520", with_faults("needs-address,quiet-start"));
  bench.order("power-cycle");
  EXPECT_EQ(bench.wait(5s), "");
  EXPECT_EQ(bench.send(kMirrorOn), "");
  bench.send("88 30 01 FF");
  EXPECT_EQ(bench.send(kMirrorOn), kDone);
  bench.order("network-change");
  EXPECT_EQ(bench.send(kMirrorOn), "90 38 FF");
}

TEST(SimulatedFaults, PollingInStandbyBreaksPowerOn) {
  Bench bench("ev7520", with_faults("standby-polling"));
  bench.order("standby");
  EXPECT_EQ(bench.send("81 09 04 47 FF"), "90 60 41 FF");
  EXPECT_EQ(bench.send("81 01 04 00 02 FF", 2s), "");
  EXPECT_EQ(bench.send("81 01 04 00 02 FF", 2s), kDone);
}

TEST(SimulatedFaults, AResetMayLeaveTheRegistersWaiting) {
  Bench bench("ev7520", with_faults("needs-power-cycle"));
  bench.send("81 01 04 24 72 01 05 FF");
  bench.send("81 01 04 19 03 FF", 3s);
  EXPECT_STREQ(bench.camera.video().mode->name, "1080i59.94");
  bench.order("power-cycle");
  bench.wait(3s);
  EXPECT_STREQ(bench.camera.video().mode->name, "1080p60");
}

TEST(SimulatedFaults, NothingPassesDuringAnOutage) {
  for (const char* outage : {"silence 1", "unplug 1"}) {
    Bench bench;
    bench.order(outage);
    EXPECT_EQ(bench.send(kMirrorOn, 1s), "");
    EXPECT_EQ(bench.send(kMirrorInquiry), "90 50 03 FF");
  }
}

TEST(SimulatedFaults, ASeedRepeatsItsFaults) {
  const auto transcript = [](std::uint32_t seed) {
    Bench bench("ev7520", {.faults = FaultRates::parse("all=0.1,needs-address=0"), .seed = seed});
    std::string replies;
    for (int i = 0; i < 50; ++i) {
      replies += bench.send(kMirrorOn);
    }
    return replies;
  };
  EXPECT_EQ(transcript(1), transcript(1));
  EXPECT_NE(transcript(1), transcript(2));
}

}  // namespace
}  // namespace fcb::sim
