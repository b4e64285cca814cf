// SPDX-License-Identifier: LGPL-2.1-or-later
// The controller on a link that fails as real ones have been seen to.
#include <gmock/gmock.h>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

Bench::Setup with_faults(const char* faults) {
  return {.camera = {.faults = sim::FaultRates::parse(faults)},
          .link = {.poll_interval = 100ms, .read_everything = true}};
}

TEST(Retrying, RepeatsALostOrBufferFullSetting) {
  for (const char* reply : {"", "90 60 03 FF"}) {
    Bench bench;
    bench.intercept("81 01 04 61", reply, 2);
    bench.set("mirror=on");
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.commands(), SizeIs(3));
    EXPECT_EQ(bench.held("mirror"), "true");
    EXPECT_EQ(bench.controller.stats().retries, 2U);
    EXPECT_THAT(bench.failures(), IsEmpty());
  }
}

TEST(Retrying, GivesUpAfterFourAttemptsAndSaysSo) {
  for (const char* reply : {"", "90 60 03 FF"}) {
    Bench bench;
    bench.intercept("81 01 04 61", reply, 100);
    bench.set("mirror=on");
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.commands(), SizeIs(4));
    EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("mirror=true")));
  }
}

TEST(Retrying, NeverRepeatsAStepOrAToggle) {
  for (const char* reply : {"", "90 60 03 FF", "90 41 FF"}) {
    Bench bench;
    bench.intercept("81 01", reply, 100);
    bench.perform(Id::kStep, {std::string("sharpness"), 1});
    bench.perform(Id::kToggle, {std::string("focus-mode")});
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 02 02 FF", "81 01 04 38 10 FF"));
    EXPECT_THAT(bench.failures(), SizeIs(2));
  }
}

TEST(Retrying, WritesARegisterOnceThoughItsRepliesAreLost) {
  Bench bench({.camera = {.settings = "video-mode=1080p30"}});
  bench.set("video-mode=720p60");
  ASSERT_TRUE(bench.run_until([&] { return !bench.commands().empty(); }));
  bench.camera.silence(100ms);
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 24 72 00 0A FF", "81 01 04 19 03 FF"));
  EXPECT_STREQ(bench.camera.video().mode->name, "720p60");
}

TEST(FieldReports, EachQuirkAloneIsHarmlessHoweverOften) {
  for (const char* quirk : {"crowded-command", "third-socket", "late-completion", "lost-ack",
                            "junk", "stray-completion", "wrong-address"}) {
    Bench bench(with_faults(quirk));
    bench.set("zoom-position=0x2000 mirror=on exposure-mode=manual shutter=1/1000 title=HELLO");
    ASSERT_TRUE(bench.settle()) << quirk;
    bench.run_for(3s);
    EXPECT_THAT(bench.failures(), IsEmpty()) << quirk;
    EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty()) << quirk;
    EXPECT_EQ(
        bench.held("zoom-position") + " " + bench.held("mirror") + " " + bench.held("shutter"),
        "0x2000 true 1/1000")
        << quirk;
  }
}

TEST(FieldReports, ALostReplyDoesNotKeepStopBack) {
  Bench bench(with_faults(""));
  bench.set("zoom-speed=1");
  bench.run_for(3s);
  bench.intercept("81 09", "", 100);
  const std::size_t inquiries = bench.sent("81 09").size();
  ASSERT_TRUE(bench.run_until([&] { return bench.sent("81 09").size() > inquiries; }));
  bench.set("zoom-speed=0");
  bench.run_for(100ms);
  EXPECT_EQ(bench.held("zoom-moving"), "false");
}

TEST(FieldReports, StopEndsAMoveWhoseAckWasLost) {
  Bench bench(with_faults("lost-ack"));
  bench.set("zoom-position=0x4000");
  bench.run_for(600ms);
  bench.set("zoom-speed=0");
  bench.run_for(400ms);
  EXPECT_EQ(bench.held("zoom-moving"), "false") << bench.log();
}

TEST(FieldReports, AValueIsNotReadBackBeforeItsCompletion) {
  Bench bench(with_faults("late-completion"));
  bench.run_for(5s);
  bench.set("exposure-mode=manual");
  ASSERT_TRUE(bench.run_until([&] { return bench.shown("exposure-mode") == "manual"; }));
  EXPECT_FALSE(bench.run_until([&] { return bench.shown("exposure-mode") != "manual"; }, 2s));
  EXPECT_THAT(bench.commands(), SizeIs(1));
}

TEST(FieldReports, ConnectingLeavesFlipAlone) {
  Bench bench({.camera = {.settings = "flip=on"}, .link = {.read_everything = true}});
  bench.run_for(5s);
  bench.camera.unplug(1s);
  bench.run_for(5s);
  EXPECT_THAT(bench.commands(), IsEmpty());
  EXPECT_EQ(bench.shown("flip"), "true");
}

TEST(FieldReports, OnlyPowerIsPolledInStandby) {
  Bench bench(with_faults("standby-polling"));
  bench.run_for(500ms);
  bench.set("power=off");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.run_for(5s);
  EXPECT_THAT(bench.sent(), Each("81 09 04 00 FF"));
  bench.set("power=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 00 02 FF"));
  EXPECT_EQ(bench.held("power"), "true");
}

struct Mishap {
  const char* name;
  const char* faults;
  // Returns how long the camera is away.
  Duration (*strike)(Bench& bench, Duration outage);
};

Duration cycle_power(Bench& bench, Duration outage) {
  bench.camera.power_cycle(outage);
  return outage + 1s;
}

// Each leaves the camera with mirror off.
const Mishap kMishaps[] = {
    {"unplug", "",
     [](Bench& bench, Duration outage) {
       bench.camera.set(Id::kMirror, false);
       bench.camera.unplug(outage);
       return outage;
     }},
    {"power cycle", "", cycle_power},
    {"quiet power cycle", "quiet-start", cycle_power},
    {"deaf until addressed", "quiet-start,needs-address", cycle_power},
    {"network change", "needs-address",
     [](Bench& bench, Duration) {
       bench.camera.set(Id::kMirror, false);
       bench.camera.change_network();
       return Duration::zero();
     }},
    {"standby", "",
     [](Bench& bench, Duration outage) -> Duration {
       bench.camera.set(Id::kMirror, false);
       bench.camera.set(Id::kPower, false);
       bench.run_for(outage);
       bench.camera.set(Id::kPower, true);
       return 800ms;
     }},
};

TEST(Recovery, ControlIsBackWithinTwoSecondsOfTheCamera) {
  for (const Mishap& mishap : kMishaps) {
    for (int round = 0; round < 24; ++round) {
      Bench::Setup setup = with_faults(mishap.faults);
      setup.link = {.poll_interval = round % 2 == 0 ? 0ms : 200ms};
      Bench bench(setup);
      bench.set("mirror=on exposure-mode=manual gain-position=5");
      bench.run_for(1s + round * 37ms);
      bench.run_for(mishap.strike(bench, round * 130ms));
      EXPECT_TRUE(bench.run_until([&] { return bench.held("mirror") == "true"; }, 2s))
          << mishap.name << " " << round << "\n"
          << bench.log();
      EXPECT_EQ(bench.held("gain-position"), "5");
      EXPECT_THAT(bench.failures(), IsEmpty()) << mishap.name;
    }
  }
}

TEST(Recovery, RepeatsNoActionNoSpeedAndNoEepromWrite) {
  Bench bench;
  bench.set("video-mode=720p60 camera-id=0x1234 flip=on");
  bench.perform(Id::kSavePreset, {3});
  ASSERT_TRUE(bench.settle());
  bench.set("zoom-speed=2");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.camera.power_cycle(1s);
  bench.run_for(8s);
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 66 02 FF"));
  EXPECT_THAT(bench.notices<Disconnected>(), SizeIs(1));
  EXPECT_THAT(bench.notices<Connected>(), SizeIs(1));
}

TEST(Recovery, DoesNotBringBackWhatWasOverriddenSince) {
  Bench bench;
  bench.perform(Id::kSavePreset, {0});
  bench.set("zoom-position=0x1000 sharpness=3 focus-mode=manual focus-position=0x3000");
  ASSERT_TRUE(bench.settle());
  bench.set("focus-mode=auto");
  bench.perform(Id::kStep, {std::string("sharpness"), 1});
  bench.perform(Id::kRecallPreset, {0});
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.camera.unplug(0s);
  bench.run_for(3s);
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 38 02 FF"));
}

TEST(Recovery, KeepsSettingsButNotActionsThroughALongOutage) {
  Bench bench;
  ASSERT_TRUE(bench.settle());
  bench.camera.unplug(60s);
  bench.run_for(1s);
  bench.set("flip=on zoom-speed=5");
  bench.perform(Id::kRecallPreset, {1});
  bench.run_for(62s);
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 66 02 FF"));
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("zoom-speed"), HasSubstr("recall-preset")));
}

TEST(Recovery, WhatIsSetInStandbyIsReportedAndAppliedOnWaking) {
  Bench bench({.camera = {.settings = "power=off"}});
  bench.set("flip=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("standby")));
  EXPECT_THAT(bench.commands(), IsEmpty());
  bench.camera.set(Id::kPower, true);
  bench.run_for(2s);
  EXPECT_EQ(bench.held("flip"), "true");
}

TEST(Recovery, OutwaitsACameraThatIsStillInitialising) {
  Bench bench;
  bench.set("flip=on");
  ASSERT_TRUE(bench.settle());
  bench.intercept("81 01 04 66", "90 61 41 FF", 20);
  bench.camera.power_cycle(0s);
  bench.run_for(8s);
  EXPECT_EQ(bench.held("flip"), "true");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Recovery, OutwaitsOneThatIsInitialisingAtTheFirstConnection) {
  Bench bench;
  bench.intercept("81 09 04 47", "90 60 41 FF", 20);
  bench.set("flip=on");
  bench.run_for(3s);
  EXPECT_THAT(bench.commands(), IsEmpty());
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.held("flip"), "true");
}

TEST(Recovery, WaitingWakesRarely) {
  Bench bench;
  bench.camera.silence(1h);
  bench.run_for(60s);
  EXPECT_LT(bench.wake_ups, 60U * 15);
}

}  // namespace
}  // namespace fcb::test
