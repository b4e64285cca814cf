// SPDX-License-Identifier: LGPL-2.1-or-later
// Slow shutters, slow links and slow starts, mostly on the scripted camera.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::SizeIs;

const LinkOptions kAsTheElement = {.poll_interval = 500ms, .read_everything = true, .stays = true};

// Settings arrive and are read back, a change at the camera is seen, and nothing is reported.
void expect_full_control(Bench& bench, ScriptedCamera& camera, Duration patience = 60s) {
  bench.set("mirror=on flip=on");
  ASSERT_TRUE(bench.settle(patience)) << bench.log();
  EXPECT_EQ(camera.replies["09 04 61"] + camera.replies["09 04 66"], "50 0250 02");
  camera.replies["09 04 47"] = "50 01 02 03 04";
  EXPECT_TRUE(bench.run_until([&] { return bench.shown("zoom-position") == "0x1234"; }, patience));
  bench.run_for(5s + 10 * camera.delay);
  EXPECT_TRUE(bench.run_until([&] { return bench.shown("focus-position") == "0x1000"; }, patience));
  EXPECT_THAT(bench.failures(), IsEmpty());
  EXPECT_THAT(bench.notices<Unreachable>(), IsEmpty());
  EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty()) << bench.log();
}

TEST(SlowLinks, RepliesUpTo1200MillisecondsLateWorkAtEachRate) {
  for (const int rate : visca::kBaudRates) {
    for (const int delay : {0, 130, 250, 700, 1200}) {
      for (const bool named : {false, true}) {
        SCOPED_TRACE(fmt::format("{} baud, {} ms, named: {}", rate, delay, named));
        ScriptedCamera camera;
        camera.baud_rate = rate;
        camera.delay = delay * 1ms;
        LinkOptions link = kAsTheElement;
        link.baud_rate = named ? rate : 0;
        Bench bench({.link = link, .script = &camera});
        expect_full_control(bench, camera);
        EXPECT_EQ(bench.controller.connection().value_or(Connected()).baud_rate, rate);
        EXPECT_THAT(bench.commands(), SizeIs(2));
      }
    }
  }
}

TEST(SlowLinks, ACameraThatIgnoresBroadcastsIsFoundToo) {
  for (const int delay : {0, 250, 1200}) {
    SCOPED_TRACE(delay);
    ScriptedCamera camera;
    camera.ignores_broadcasts = true;
    camera.delay = delay * 1ms;
    Bench bench({.link = kAsTheElement, .script = &camera});
    expect_full_control(bench, camera);
  }
}

TEST(SlowLinks, ADelayThatSetsInLaterCostsNoSetting) {
  for (const int delay : {250, 600, 1200}) {
    SCOPED_TRACE(delay);
    ScriptedCamera camera;
    Bench bench({.link = kAsTheElement, .script = &camera});
    bench.run_for(8s);
    camera.delay = delay * 1ms;
    bench.set("mirror=on");
    bench.run_for(30s);
    EXPECT_THAT(bench.failures(), IsEmpty());
    EXPECT_EQ(bench.shown("mirror"), "true");
    bench.forget();
    expect_full_control(bench, camera);
  }
}

TEST(SlowLinks, AShortResetIsNotTakenForAnIgnoredOne) {
  for (const char* delay : {"delay=0.25", "delay=0.6", "delay=1.2"}) {
    Bench bench({.camera = {.faults = sim::FaultRates::parse(delay)}});
    bench.set("video-mode=720p50");
    ASSERT_TRUE(bench.settle(90s));
    EXPECT_THAT(bench.failures(), IsEmpty()) << delay;
    EXPECT_EQ(bench.controller.video_mode(), find_video_mode("720p50")) << delay;
  }
}

TEST(StartUp, ACameraIsResetOnceWheneverInTheSearchItReturns) {
  for (int outage = 2000; outage < 11000; outage += 170) {
    Bench bench({.camera = {.faults = sim::FaultRates::parse("quiet-start")}});
    bench.set("video-mode=720p50");
    ASSERT_TRUE(bench.run_until([&] { return !bench.sent("81 01 04 19 03").empty(); }));
    bench.run_for(100ms);
    bench.camera.power_cycle(outage * 1ms);
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.sent("81 01 04 19 03"), SizeIs(1)) << outage;
  }
}

TEST(SlowShutters, ACameraFoundAtOneIsBroughtBack) {
  for (const char* position : {"00", "01", "02"}) {
    for (const int rate : visca::kBaudRates) {
      SCOPED_TRACE(fmt::format("position {}, {} baud", position, rate));
      ScriptedCamera camera;
      camera.baud_rate = rate;
      camera.replies["09 04 39"] = "50 0A";
      camera.replies["09 04 4A"] = fmt::format("50 00 00 00 {}", position);
      Bench bench({.link = kAsTheElement, .script = &camera});
      expect_full_control(bench, camera);
      bench.set("shutter=1/60");
      ASSERT_TRUE(bench.settle());
      EXPECT_EQ(camera.replies["09 04 4A"], "50 00 00 00 06");
    }
  }
}

TEST(SlowShutters, SettingOneLosesNoReply) {
  for (const char* shutter : {"1/4", "1/2", "1/1"}) {
    SCOPED_TRACE(shutter);
    ScriptedCamera camera;
    Bench bench({.link = kAsTheElement, .script = &camera});
    bench.run_for(8s);
    bench.set(fmt::format("exposure-mode=manual shutter={}", shutter));
    expect_full_control(bench, camera);
    EXPECT_EQ(bench.controller.stats().timeouts, 0U);
  }
}

TEST(SlowShutters, NightfallIsNoOutage) {
  for (int phase = 0; phase < 10; ++phase) {
    SCOPED_TRACE(phase);
    ScriptedCamera camera;
    Bench bench({.link = kAsTheElement, .script = &camera});
    bench.set("slow-shutter=on");
    bench.run_for(8s + phase * 97ms);
    camera.replies["09 04 4A"] = "50 00 00 00 00";
    bench.run_for(10s);
    expect_full_control(bench, camera);
  }
}

TEST(SlowShutters, TheFastBoundsReturnInTheMorning) {
  ScriptedCamera camera;
  camera.replies["09 04 4A"] = "50 00 00 00 00";
  Bench bench({.link = kAsTheElement, .script = &camera});
  bench.run_for(40s);
  camera.replies["09 04 4A"] = "50 00 00 00 06";
  bench.run_for(10s);
  camera.baud_rate = 300;
  EXPECT_TRUE(bench.run_until([&] { return !bench.controller.connection(); }, 1s));
}

TEST(ReplyTimeout, OverridesInBothDirections) {
  ScriptedCamera slow;
  slow.delay = 2500ms;
  Bench patient(
      {.link = {.baud_rate = 9600, .poll_interval = 1s, .reply_timeout = 3s}, .script = &slow});
  expect_full_control(patient, slow, 120s);

  ScriptedCamera late;
  late.delay = 600ms;
  Bench hasty({.link = {.baud_rate = 9600, .reply_timeout = 100ms}, .script = &late});
  hasty.set("mirror=on");
  hasty.run_for(30s);
  EXPECT_EQ(hasty.controller.state().get(Id::kZoomPosition), std::nullopt) << hasty.log();
  EXPECT_THAT(hasty.warnings(), ElementsAre(HasSubstr("reply-timeout=100")));
}

TEST(SilentPorts, AreReportedInEightSecondsOrThreeAtANamedRate) {
  for (const auto& [rate, limit] : {std::pair(0, 7500ms), std::pair(9600, 2500ms)}) {
    Bench bench({.link = {.baud_rate = rate}});
    bench.camera.silence(1h);
    EXPECT_TRUE(bench.run_until([&] { return !bench.notices<Unreachable>().empty(); }, limit));
  }
}

TEST(LotsOf32, WorkWithTheOptionAndWithout) {
  for (const bool option : {true, false}) {
    for (const int rate : visca::kBaudRates) {
      for (const int delay : {0, 100}) {
        SCOPED_TRACE(fmt::format("option: {}, {} baud, {} ms", option, rate, delay));
        ScriptedCamera camera;
        camera.lot = 32;
        camera.baud_rate = rate;
        camera.delay = delay * 1ms;
        LinkOptions link = kAsTheElement;
        link.pad_replies = option;
        link.baud_rate = option || rate == 9600 ? 0 : rate;
        Bench bench({.link = link, .script = &camera});
        expect_full_control(bench, camera);
        EXPECT_THAT(bench.warnings(), SizeIs(option ? 0 : 1));
      }
    }
  }
}

TEST(LotsOf32, PaddingDoesNotSwampASlowCamera) {
  ScriptedCamera camera;
  camera.lot = 32;
  camera.period = 67ms;
  LinkOptions link = kAsTheElement;
  link.pad_replies = true;
  Bench bench({.link = link, .script = &camera});
  expect_full_control(bench, camera);
}

TEST(StartUp, RefusalsAreOutlastedAtTheFirstConnection) {
  for (const int seconds : {1, 5, 11}) {
    ScriptedCamera camera;
    Bench bench({.link = kAsTheElement, .script = &camera});
    camera.refuses_commands_until = bench.now + seconds * 1s;
    bench.set("exposure-mode=manual shutter=1/1000 zoom-position=0x1000");
    expect_full_control(bench, camera);
    EXPECT_EQ(camera.replies["09 04 4A"], "50 00 00 00 0F");
  }
}

TEST(StartUp, ARefusalThatLastsIsReportedInTheEnd) {
  ScriptedCamera camera;
  camera.refuses_commands_until = kNever;
  Bench bench({.script = &camera});
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle(14s));
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("mirror=true was refused")));
}

TEST(StartUp, ARefusalThatAModeExplainsIsReportedAtOnce) {
  Bench bench;
  bench.set("shutter=1/1000");
  ASSERT_TRUE(bench.settle(1500ms));
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("exposure-mode")));
}

TEST(StartUp, TheBusyTimeAfterWideDynamicIsOutlastedToo) {
  ScriptedCamera camera;
  camera.replies["09 00 02"] = "50 00 20 07 0E 01 00 02";
  Bench bench({.script = &camera});
  bench.set("wide-dynamic=on");
  ASSERT_TRUE(bench.settle());
  camera.refuses_commands_until = bench.now + 1900ms;
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(SimulatedHabits, EachAloneIsHarmless) {
  for (const char* habit : {"delay=0.25", "delay=1.2", "shutter-paced", "lots-of-32", "slow-start",
                            "silent-blocks", "short-blocks", "no-version"}) {
    SCOPED_TRACE(habit);
    LinkOptions link = kAsTheElement;
    link.model = find_model("ev7520");
    Bench bench({.camera = {.faults = sim::FaultRates::parse(habit)}, .link = link});
    bench.set("exposure-mode=manual shutter=1/2 zoom-position=0x2000 mirror=on");
    ASSERT_TRUE(bench.settle(90s));
    bench.camera.set(Id::kZoomPosition, 0x1000);
    bench.run_for(30s);
    EXPECT_EQ(bench.held("shutter") + " " + bench.held("mirror"), "1/2 true");
    EXPECT_EQ(bench.shown("zoom-position"), "0x1000");
    EXPECT_THAT(bench.failures(), IsEmpty());
    EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty());
  }
}

}  // namespace
}  // namespace fcb::test
