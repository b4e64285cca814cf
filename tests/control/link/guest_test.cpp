// SPDX-License-Identifier: LGPL-2.1-or-later
// Other programs' packets, on their way through the controller. They are typed from the manuals.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/control/link/controller_bench.h"

namespace fcb::test {
namespace {

using namespace std::chrono_literals;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

class Guests : public testing::Test {
 protected:
  void SetUp() override { bench.run_for(6s); }

  // The final replies to a packet, as the bytes that a camera would put between header and FF.
  std::string reply(JobId job) const {
    std::string text;
    for (const GuestReply& reply : bench.guest_replies) {
      if (reply.job != job || reply.kind == GuestReply::Kind::kAccepted) {
        continue;
      }
      text += reply.kind == GuestReply::Kind::kUnanswered ? "silence"
              : reply.kind == GuestReply::Kind::kRefused
                  ? fmt::format("error {:02X}", static_cast<int>(reply.error))
              : reply.data.empty() ? "done"
                                   : to_hex(reply.data);
    }
    return text;
  }

  std::string exchange(GuestId guest, const char* packet) {
    const JobId job = bench.relay(guest, packet);
    bench.run_until([&] { return !reply(job).empty(); });
    return reply(job);
  }

  void cycle_power() {
    bench.run_for(1s);
    bench.camera.power_cycle(0s);
    bench.run_for(8s);
  }

  Bench bench{{.link = {.poll_interval = 100ms, .read_everything = true}}};
};

TEST_F(Guests, GetTheCamerasOwnRepliesAndRaiseNoFailure) {
  EXPECT_EQ(exchange(1, "81 01 04 61 02 FF"), "done");
  EXPECT_EQ(exchange(2, "81 09 04 61 FF"), "50 02");
  EXPECT_EQ(exchange(2, "81 09 00 02 FF"), "50 00 20 04 6F 07 00 02");
  EXPECT_EQ(exchange(1, "81 01 04 48 02 00 00 00 FF"), "error 41");
  EXPECT_EQ(exchange(1, "81 01 04 38 FF"), "error 02");
  bench.intercept("81 01 04 02 02");
  EXPECT_EQ(exchange(1, "81 01 04 02 02 FF"), "silence");
  EXPECT_EQ(bench.sent("81 01 04 02 02").size(), 1U);
  bench.camera.unplug(5s);
  EXPECT_EQ(exchange(1, "81 09 04 61 FF"), "silence");
  EXPECT_EQ(exchange(1, "81 09 04 61 FF"), "silence");
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST_F(Guests, CannotClearOrCancelByARawPacket) {
  bench.forget();
  for (const char* packet : {"81 01 00 01 FF", "81 21 FF", "81 FF", "81 30 01 FF"}) {
    EXPECT_EQ(exchange(1, packet), "error 02") << packet;
    EXPECT_THAT(bench.sent(), Not(Contains(packet)));
  }
}

TEST_F(Guests, WhatTheySetIsToldAndOutlivesAReconnection) {
  bench.set("mirror=on zoom-ratio=3 sharpness=4 exposure-mode=manual shutter=1/1000 title=HI");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  ASSERT_EQ(exchange(1, "81 01 04 61 03 FF"), "done");
  EXPECT_EQ(bench.shown("mirror"), "false");
  EXPECT_THAT(bench.notices<Changed>().back().properties, Contains(Id::kMirror));
  for (const char* packet : {"81 01 04 66 02 FF", "81 01 04 47 00 08 00 00 FF", "81 01 04 02 02 FF",
                             "81 01 04 39 00 FF", "81 01 04 74 10 FF"}) {
    ASSERT_EQ(exchange(1, packet), "done") << packet;
  }
  bench.run_for(1s);
  bench.forget();
  cycle_power();
  EXPECT_THAT(bench.commands(),
              ElementsAre("81 01 04 47 00 08 00 00 FF", "81 01 04 39 00 FF",
                          "81 01 04 42 00 00 00 05 FF", "81 01 04 61 03 FF", "81 01 04 66 02 FF"));
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST_F(Guests, ASettingWhoseRepliesWereLostIsStillAdopted) {
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.relay(1, "81 01 04 61 03 FF");
  ASSERT_TRUE(bench.run_until([&] { return !bench.commands().empty(); }));
  bench.camera.silence(100ms);
  cycle_power();
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 61 03 FF", "81 01 04 61 03 FF"));
}

TEST_F(Guests, TheUsersLaterValueWins) {
  const JobId waiting = bench.relay(1, "81 01 04 61 03 FF");
  bench.set("mirror=on");
  cycle_power();
  EXPECT_EQ(reply(waiting), "error 04");
  EXPECT_EQ(bench.held("mirror"), "true");
}

TEST_F(Guests, TheirStandbyIsNotUndone) {
  bench.set("power=on");
  ASSERT_TRUE(bench.settle());
  ASSERT_EQ(exchange(1, "81 01 04 00 03 FF"), "done");
  bench.run_for(5s);
  EXPECT_EQ(bench.held("power"), "false");
  EXPECT_EQ(bench.shown("power"), "false");
}

TEST_F(Guests, OnlyTheMotorsThatOneLeftRunningAreStopped) {
  bench.set("focus-mode=manual");
  ASSERT_EQ(exchange(1, "81 01 04 07 20 FF"), "done");
  ASSERT_EQ(exchange(2, "81 01 04 08 30 FF"), "done");
  bench.forget();
  bench.controller.release(1, bench.now);
  bench.run_for(200ms);
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 07 00 FF"));
  bench.set("focus-speed=-1");
  ASSERT_TRUE(bench.settle());
  bench.forget();
  bench.controller.release(2, bench.now);
  bench.run_for(200ms);
  EXPECT_THAT(bench.commands(), IsEmpty());
}

TEST_F(Guests, CancelTheirOwnMove) {
  const JobId zoom = bench.relay(1, "81 01 04 47 04 00 00 00 FF");
  bench.run_for(500ms);
  EXPECT_EQ(bench.guest_replies.at(0).kind, GuestReply::Kind::kAccepted);
  bench.controller.cancel(zoom);
  bench.run_for(200ms);
  EXPECT_EQ(reply(zoom), "error 04");
  EXPECT_EQ(bench.held("zoom-moving"), "false");
}

TEST_F(Guests, StopTheUsersMoveForGood) {
  bench.set("zoom-position=0x4000");
  bench.run_for(500ms);
  bench.relay(1, "81 01 04 07 00 FF");
  bench.run_for(150ms);
  EXPECT_EQ(bench.held("zoom-moving"), "false");
  bench.forget();
  cycle_power();
  EXPECT_THAT(bench.commands(), IsEmpty());
  EXPECT_THAT(bench.failures(), IsEmpty());
}

TEST_F(Guests, LeaveASocketForTheUser) {
  bench.set("focus-mode=manual");
  const JobId zoom = bench.relay(1, "81 01 04 47 04 00 00 00 FF");
  const JobId focus = bench.relay(2, "81 01 04 48 0B 00 00 00 FF");
  bench.run_for(300ms);
  bench.set("mirror=on");
  bench.run_for(100ms);
  EXPECT_EQ(bench.held("mirror"), "true");
  bench.run_for(10s);
  EXPECT_EQ(reply(zoom) + reply(focus), "donedone");
}

TEST_F(Guests, AFloodHoldsUpNoSettingNoFrameDataAndNoOtherGuest) {
  for (const char* packet : {"81 09 04 47 FF", "81 01 04 66 02 FF", "81 01 04 07 00 FF"}) {
    std::vector<JobId> jobs;
    const auto flood = [&](Duration time) {
      for (const Time end = bench.now + time; bench.now < end; bench.run_for(5ms)) {
        jobs.push_back(bench.relay(1, packet));
        ASSERT_LT(bench.now - bench.controller.frame_data().read_at.value_or(Time()), 700ms);
      }
    };
    flood(1s);
    const std::string before = bench.held("mirror");
    bench.controller.set(Id::kMirror, before == "false", bench.now);
    flood(100ms);
    EXPECT_NE(bench.held("mirror"), before) << packet;
    const JobId other = bench.relay(2, "81 09 04 00 FF");
    flood(300ms);
    EXPECT_EQ(reply(other), "50 02") << packet;
    bench.run_for(2s);
    for (const JobId job : jobs) {
      EXPECT_THAT(reply(job), testing::AnyOf("done", "50 00 00 00 00", "error 03", "error 04"));
    }
  }
}

TEST_F(Guests, AreHeardDuringARamp) {
  const JobId job = bench.relay(1, "81 01 04 61 02 FF");
  for (int frame = 0; frame < 60; ++frame) {
    bench.controller.set(Id::kZoomPosition, frame * 50, bench.now);
    bench.run_for(16ms);
  }
  EXPECT_EQ(reply(job), "done");
}

TEST_F(Guests, ARegisterTakesEffectAtTheirOwnReset) {
  const std::string before = bench.controller.video_mode()->name;
  ASSERT_EQ(exchange(1, "81 01 04 24 72 00 0A FF"), "done");
  bench.run_for(5s);
  EXPECT_EQ(bench.controller.video_mode()->name, before);
  bench.relay(1, "81 01 04 19 03 FF");
  bench.run_for(8s);
  EXPECT_STREQ(bench.controller.video_mode()->name, "720p60");
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 24 72 00 0A FF", "81 01 04 19 03 FF"));
}

TEST_F(Guests, HearEventsUntilTheyLeave) {
  exchange(1, "81 09 04 00 FF");
  bench.inject("90 07 04 1B 05 FF");
  bench.run_for(1ms);
  EXPECT_EQ(reply(0), "07 04 1B 05");
  bench.controller.release(1, bench.now);
  bench.inject("90 07 04 1B 05 FF");
  bench.run_for(1ms);
  EXPECT_EQ(reply(0), "07 04 1B 05");
}

}  // namespace
}  // namespace fcb::test
