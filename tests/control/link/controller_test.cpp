// SPDX-License-Identifier: LGPL-2.1-or-later
// The controller on a healthy link. The packets are typed from the manuals.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::SizeIs;
using testing::StartsWith;

const LinkOptions kPolling = {.poll_interval = 100ms, .read_everything = true};

TEST(Connecting, AddressesClearsAndAsksTheVersion) {
  Bench bench;
  ASSERT_TRUE(bench.settle());
  std::vector<std::string> sent = bench.sent();
  sent.resize(4);
  EXPECT_THAT(sent,
              ElementsAre("88 30 01 FF", "88 01 00 01 FF", "81 09 00 02 FF", "81 09 04 00 FF"));
  EXPECT_EQ(bench.notices<Connected>().at(0).model->name(), "ev7520");
}

TEST(Connecting, ChangesNothingAndReadsEverythingOnEachModel) {
  for (const Model* model : models()) {
    Bench bench({.model = model->spec().name, .link = kPolling});
    bench.run_for(8s);
    EXPECT_THAT(bench.commands(), IsEmpty());
    EXPECT_EQ(bench.controller.stats().timeouts, 0U) << model->name();
    for (const Setting& property : properties()) {
      const InquirySpec* inquiry = model->inquiry(property.id);
      if (model->can_read(property.id) &&
          (inquiry == nullptr || inquiry->is_answered_in(bench.camera.state()))) {
        EXPECT_EQ(bench.shown(property.name), bench.held(property.name))
            << model->name() << " " << property.name;
      }
    }
  }
}

// Whatever a dump or a preset holds can be set again, in any order, without a complaint.
TEST(Ordering, AllSavedSettingsOfEachModelApplyInReverse) {
  for (const Model* model : models()) {
    Bench source({.model = model->spec().name,
                  .camera = {.settings = "focus-mode=manual exposure-mode=manual gain-position=3 "
                                         "white-balance=manual red-gain=9 zoom-position=0x1000"},
                  .link = {.read_everything = true}});
    source.run_for(8s);
    const std::vector<PropertyValue> saved = source.controller.settings_to_save();
    Bench bench({.model = model->spec().name});
    for (auto entry = saved.rbegin(); entry != saved.rend(); ++entry) {
      bench.controller.set(entry->id, entry->value, bench.now);
    }
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.failures(), IsEmpty()) << model->name();
    EXPECT_EQ(bench.camera.counters().eeprom_writes, 0U);
    for (const PropertyValue& entry : saved) {
      EXPECT_EQ(bench.camera.get(entry.id), entry.value) << setting(entry.id).name;
    }
  }
}

// Guards the read-back against false alarms.
TEST(Checking, NoAllowedValueOfAnyModelIsReportedAsNotApplied) {
  for (const Model* model : models()) {
    for (const Setting& property : properties()) {
      if (!model->can_write(property.id) || property.type == ValueType::kText) {
        continue;
      }
      std::vector<Value> values = {fallback_value(property)};
      if (property.type == ValueType::kBool) {
        values = {true, false};
      } else if (property.type == ValueType::kInt) {
        values.insert(values.end(), {static_cast<int>(property.minimum) + 1, 5});
      }
      for (const char* choice : property.choices) {
        values.emplace_back(std::string(choice));
      }
      Bench bench({.model = model->spec().name, .link = {.poll_interval = 1s}});
      for (const Value& value : values) {
        bench.controller.set(property.id, value, bench.now);
        ASSERT_TRUE(bench.settle());
      }
      for (const Failure& failure : bench.notices<Failure>()) {
        EXPECT_THAT(failure.kind, testing::AnyOf(Failure::Kind::kRejected, Failure::Kind::kRefused))
            << model->name() << ": " << failure.message;
      }
    }
  }
}

TEST(Connecting, ProbesEachBaudRate) {
  for (const int rate : {19200, 38400, 115200}) {
    Bench bench({.camera = {.settings = fmt::format("camera-baud-rate={}", rate)}});
    ASSERT_TRUE(bench.run_until([&] { return bench.controller.has_connected(); }, 1500ms));
    EXPECT_EQ(bench.notices<Connected>().at(0).baud_rate, rate);
    EXPECT_THAT(bench.notices<Unreachable>(), IsEmpty());
  }
}

TEST(Connecting, SaysOnceThatTheCameraIsSilent) {
  Bench bench({.camera = {.settings = "camera-baud-rate=38400"},
               .link = {.device = "/dev/camera", .baud_rate = 9600}});
  bench.run_for(2s);
  ASSERT_THAT(bench.notices<Unreachable>(), SizeIs(1));
  bench.run_for(20s);
  ASSERT_THAT(bench.notices<Unreachable>(), SizeIs(1));
  EXPECT_THAT(bench.notices<Unreachable>()[0].message,
              HasSubstr("No camera answers on /dev/camera at address 1 (9600 baud)"));
}

TEST(Connecting, TakesAnUnknownCameraAsGenericWithAWarning) {
  Bench bench;
  bench.intercept("81 09 00 02", "90 50 00 20 0A BC 01 00 02 FF");
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.notices<Connected>().at(0).model->name(), "generic");
  EXPECT_THAT(bench.notices<Warning>().at(0).message, AllOf(HasSubstr("0ABC"), HasSubstr("model")));
}

TEST(Connecting, UsesTheGivenAddress) {
  Bench bench({.camera = {.address = 3}, .link = {.address = 3}});
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.sent("83 01"), ElementsAre("83 01 04 61 02 FF"));
}

TEST(Ordering, SendsModesBeforeTheirValues) {
  Bench bench;
  bench.set("red-gain=200 focus-position=0x2000 gain-position=3 white-balance=manual");
  bench.set("exposure-mode=manual focus-mode=manual");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 38 03 FF", "81 01 04 48 02 00 00 00 FF",
                                            "81 01 04 39 03 FF", "81 01 04 4C 00 00 00 03 FF",
                                            "81 01 04 35 05 FF", "81 01 04 43 00 00 0C 08 FF"));
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Ordering, WaitsAMomentForAModeThatIsSetNext) {
  for (const bool mode_known : {true, false}) {
    Bench bench({.link = {.read_everything = mode_known}});
    bench.run_for(5s);
    bench.set("shutter=1/1000");
    bench.run_for(5ms);
    bench.set("exposure-mode=manual");
    ASSERT_TRUE(bench.settle());
    EXPECT_EQ(bench.held("shutter"), "1/1000");
    EXPECT_THAT(bench.failures(), IsEmpty());
  }
}

TEST(Ordering, AValueStaysBehindAModeThatWaitsForASocket) {
  for (const char* model : {"ex980", "ev9500l", "ev7520"}) {
    Bench bench({.model = model});
    bench.set("zoom-position=0x4000 focus-mode=manual focus-position=0xB000");
    bench.set("exposure-mode=manual shutter=1/500 gain-position=3");
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.failures(), IsEmpty()) << model;
    EXPECT_EQ(bench.held("gain-position"), "3");
  }
}

TEST(Ordering, WakesFirstAndSleepsLast) {
  Bench bench({.camera = {.settings = "power=off"}});
  bench.set("mirror=on power=on");
  ASSERT_TRUE(bench.settle());
  bench.set("power=off flip=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 00 02 FF", "81 01 04 61 02 FF",
                                            "81 01 04 66 02 FF", "81 01 04 00 03 FF"));
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Ordering, AnActionKeepsItsPlaceAmongTheSettings) {
  Bench bench;
  bench.set("zoom-position=0x1000");
  bench.perform(Id::kSavePreset, {1});
  bench.set("zoom-position=0x3000");
  bench.perform(Id::kSavePreset, {2});
  bench.perform(Id::kRecallPreset, {1});
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.held("zoom-position"), "0x1000") << bench.log();
  EXPECT_EQ(bench.shown("zoom-position"), "0x1000");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Ordering, TheNewerOfTwoViewsOfOneStateWins) {
  Bench bench;
  bench.set("zoom-ratio=5 zoom-position=0x0100");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 47 00 01 00 00 FF"));
}

TEST(Latency, TheLastOfAThousandZoomsIsOutWithinATenthOfASecond) {
  for (Duration pace = 0ms; pace < 3ms; pace += 130us) {
    Bench bench({.link = kPolling});
    bench.run_for(3s);
    for (int position = 0x3000 - 999; position <= 0x3000; ++position) {
      bench.run_for(pace);
      bench.controller.set(Id::kZoomPosition, position, bench.now);
    }
    const Time set_at = bench.now;
    ASSERT_TRUE(bench.settle());
    EXPECT_LE(bench.last_sent_at("81 01 04 47 03 00 00 00 FF"),
              set_at + 100ms - wire_time(9, 9600));
    EXPECT_LT(bench.commands().size(), 200U);
    EXPECT_EQ(bench.held("zoom-position"), "0x3000");
    EXPECT_THAT(bench.failures(), IsEmpty());
  }
}

TEST(Latency, ARampStarvesNeitherOtherSettingsNorTheFrameData) {
  Bench bench({.link = {.poll_interval = 100ms}});
  bench.run_for(1s);
  for (int frame = 0; frame < 180; ++frame) {
    bench.controller.set(Id::kZoomPosition, frame * 50, bench.now);
    if (frame == 30) {
      bench.set("mirror=on");
    } else if (frame == 50) {
      EXPECT_EQ(bench.held("mirror"), "true");
    }
    bench.run_for(16ms);
    ASSERT_LT(bench.now - bench.controller.frame_data().read_at.value_or(Time()), 1s);
  }
}

TEST(Latency, ALongZoomHoldsUpNothing) {
  Bench bench;
  ASSERT_TRUE(bench.settle());
  bench.set("zoom-position=0x4000");
  bench.run_for(100ms);
  bench.set("mirror=on");
  bench.run_for(100ms);
  EXPECT_EQ(bench.held("mirror"), "true");
  EXPECT_EQ(bench.held("zoom-moving"), "true");
}

TEST(Latency, WhatAMoveBarsWaitsForItAndLetsOthersPass) {
  Bench bench;
  ASSERT_TRUE(bench.settle());
  bench.set("zoom-position=0x4000");
  bench.run_for(100ms);
  bench.set("digital-zoom-mode=separate flip=on");
  bench.run_for(200ms);
  EXPECT_EQ(bench.held("flip"), "true");
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.held("digital-zoom-mode"), "separate");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Stopping, OvertakesTheQueue) {
  Bench bench;
  bench.set("zoom-speed=3");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.set("mirror=on flip=on backlight=on zoom-speed=0");
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.commands().at(0), "81 01 04 07 00 FF");
}

TEST(Stopping, CancelsAMoveToAPosition) {
  Bench bench;
  bench.set("zoom-position=0x4000");
  bench.run_for(1s);
  bench.forget();
  bench.set("zoom-speed=0");
  bench.run_for(100ms);
  EXPECT_THAT(bench.sent(), AllOf(Contains("81 21 FF"), Contains("81 01 04 07 00 FF")));
  EXPECT_EQ(bench.held("zoom-moving"), "false");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Stopping, StopsOnlyTheMotorsThatWereStarted) {
  Bench bench;
  bench.perform(Id::kZoomTele);
  ASSERT_TRUE(bench.settle());
  bench.controller.stop_lens(bench.now);
  ASSERT_TRUE(bench.settle());
  bench.controller.stop_lens(bench.now);
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 07 02 FF", "81 01 04 07 00 FF"));
}

TEST(Refusals, SayWhy) {
  Bench bench;
  bench.set("shutter=1/1000");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.failures(),
              ElementsAre(HasSubstr("shutter needs exposure-mode=manual or shutter-priority")));
}

TEST(Refusals, AValueThatTheModelLacksSendsNothingAndCostsNoGoodOne) {
  Bench bench({.model = "eh3300"});
  bench.set("zoom-ratio=2");
  ASSERT_TRUE(bench.settle());
  const std::string zoom = bench.held("zoom-position");
  bench.forget();
  bench.set("zoom-ratio=359 stabilizer=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), IsEmpty());
  EXPECT_THAT(bench.failures(), ElementsAre(AllOf(HasSubstr("zoom-ratio"), HasSubstr("eh3300")),
                                            HasSubstr("stabilizer")));
  bench.camera.power_cycle(0s);
  bench.run_for(6s);
  EXPECT_EQ(bench.held("zoom-position"), zoom);
}

TEST(Refusals, AnAcceptedCommandWithoutEffectIsReported) {
  Bench bench;
  bench.intercept("81 01 04 61", "90 41 FF 90 51 FF", 100);
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("still holds false")));
  EXPECT_EQ(bench.shown("mirror"), "false");
}

TEST(Registers, AreReadFirstAndLeftAloneIfEqual) {
  Bench bench({.camera = {.settings = "video-mode=720p60"}});
  bench.set("video-mode=720p60");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.sent(), Contains("81 09 04 24 72 FF"));
  EXPECT_THAT(bench.commands(), IsEmpty());
}

TEST(Registers, ShareOneResetAndComeBeforeOtherSettings) {
  Bench bench({.model = "eh3400"});
  bench.set("mirror=on sync-codes=on video-mode=720p60");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 24 72 00 09 FF", "81 01 04 24 56 00 01 FF",
                                            "81 01 04 19 03 FF", "81 01 04 61 02 FF"));
  EXPECT_STREQ(bench.camera.video().mode->name, "720p60");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Registers, TheVideoModeChangesWithTheResetNotWithTheWrite) {
  Bench bench({.camera = {.settings = "video-mode=1080p30"}});
  ASSERT_TRUE(bench.settle());
  bench.set("video-mode=1080p60");
  ASSERT_TRUE(bench.run_until([&] {
    const bool reset = !bench.sent("81 01 04 19 03").empty();
    EXPECT_STREQ(bench.controller.video_mode()->name, reset ? "1080p60" : "1080p30");
    return bench.controller.video_mode_settled();
  }));
  EXPECT_STREQ(bench.camera.video().mode->name, "1080p60");
}

TEST(Registers, TheLinkFollowsABaudRateChange) {
  Bench bench({.link = {.baud_rate = 9600}});
  bench.set("camera-baud-rate=115200 flip=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.notices<Connected>().back().baud_rate, 115200);
  EXPECT_EQ(bench.held("flip"), "true");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST(Registers, SayWhenAPowerCycleIsNeeded) {
  for (const char* change : {"camera-baud-rate=38400", "video-mode=1080p25"}) {
    Bench bench({.camera = {.settings = "video-mode=1080p30",
                            .faults = sim::FaultRates::parse("needs-power-cycle")}});
    bench.set(change);
    bench.run_for(20s);
    EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("needs a power cycle"))) << change;
    EXPECT_EQ(bench.camera.counters().eeprom_writes, 1U);
    EXPECT_STREQ(bench.controller.video_mode()->name, "1080p30");
  }
}

TEST(Registers, SayTheSameWhereTheResetIsRefusedOrIgnored) {
  for (const char* reply : {"90 60 02 FF", ""}) {
    Bench bench({.camera = {.settings = "video-mode=1080p30"}});
    bench.intercept("81 01 04 19 03", reply, 100);
    bench.set("video-mode=1080p60");
    ASSERT_TRUE(bench.settle());
    EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("needs a power cycle"))) << reply;
    EXPECT_STREQ(bench.controller.video_mode()->name, "1080p30");
  }
}

TEST(Polling, UsesBlockInquiriesAtTheGivenRateAndTellsOfChanges) {
  Bench bench({.link = {.poll_interval = 250ms}});
  bench.run_for(2s);
  bench.forget();
  bench.camera.set(Id::kZoomPosition, 0x2000);
  bench.run_for(5s);
  EXPECT_THAT(bench.sent("81 09 7E 7E 00 FF").size(), AllOf(testing::Ge(18U), testing::Le(20U)));
  EXPECT_EQ(bench.shown("zoom-position"), "0x2000");
  EXPECT_THAT(bench.notices<Changed>().at(0).properties, Contains(Id::kZoomRatio));
}

TEST(Polling, SlowlyRefreshesTheOtherPropertiesToo) {
  Bench bench({.link = kPolling});
  bench.run_for(10s);
  bench.camera.set(Id::kMotionThreshold, 77);
  EXPECT_TRUE(bench.run_until([&] { return bench.shown("motion-threshold") == "77"; }, 30s));
}

TEST(Polling, DoesWithoutBlocksWhereTheyAreRefused) {
  Bench bench({.link = {.poll_interval = 250ms}});
  bench.intercept("81 09 7E 7E", "90 60 02 FF", 1000);
  bench.camera.set(Id::kZoomPosition, 0x2000);
  bench.run_for(5s);
  EXPECT_THAT(bench.sent("81 09 7E 7E"), SizeIs(1));
  EXPECT_EQ(bench.shown("zoom-position"), "0x2000");
}

TEST(Polling, TakesContinuousRepliesAndEvents) {
  Bench bench;
  ASSERT_TRUE(bench.settle());
  bench.inject("90 07 04 69 00 00 01 02 03 04 FF  90 07 04 1B 05 FF  90 07 04 31 02 FF");
  bench.run_for(1ms);
  EXPECT_EQ(bench.shown("zoom-position"), "0x1234");
  EXPECT_EQ(bench.shown("icr"), "true");
  const std::vector<DecodedEvent> events = bench.notices<DecodedEvent>();
  ASSERT_THAT(events, SizeIs(2));
  EXPECT_EQ(events[0].type, "motion");
  EXPECT_EQ(events[0].detail, Value(5));
  EXPECT_EQ(events[1].type, "icr");
}

TEST(RawSend, ReturnsTheReplyAlsoWhereItIsAnError) {
  Bench bench;
  const JobId inquiry = bench.perform(Id::kSend, {std::string("81 09 04 00 FF")});
  const JobId command = bench.perform(Id::kSend, {std::string("81 01 04 61 02 FF")});
  const JobId nonsense = bench.perform(Id::kSend, {std::string("81 01 04 38 FF")});
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.results[inquiry].text, "90 50 02 FF");
  EXPECT_EQ(bench.results[command].text, "90 51 FF");
  EXPECT_FALSE(bench.results[command].failure);
  EXPECT_EQ(bench.results[nonsense].text, "90 60 02 FF");
  EXPECT_TRUE(bench.results[nonsense].failure);
}

TEST(PelcoDControl, SendsItsOwnPacketsAndNoInquiry) {
  Bench bench({.model = "skoopia-21z30s",
               .camera = {.address = 9},
               .link = {.address = 9, .protocol = Protocol::kPelcoD, .poll_interval = 100ms}});
  bench.set("zoom-speed=4 mirror=on");
  bench.run_for(1s);
  EXPECT_EQ(bench.held("zoom-moving"), "true");
  bench.controller.stop_lens(bench.now);
  bench.run_for(1s);
  EXPECT_THAT(bench.sent(), ElementsAre("FF 09 00 20 00 00 29", "FF 09 00 00 00 00 09"));
  EXPECT_THAT(bench.failures(), ElementsAre(StartsWith("mirror is not available")));
}

TEST(Ending, ReportsWhatWasNotDeliveredAndKeepsItForTheNextStart) {
  Bench bench;
  bench.set("mirror=on");
  bench.controller.stop();
  EXPECT_THAT(bench.controller.take_notices(), Not(IsEmpty()));
  bench.controller.start({}, bench.now);
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.held("mirror"), "true");
}

}  // namespace
}  // namespace fcb::test
