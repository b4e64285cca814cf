// SPDX-License-Identifier: LGPL-2.1-or-later
// Cameras that depart from their tables, and what the controller may say of a camera.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

#include "control/models/camera_side.h"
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

LinkOptions polling_as(const char* model) {
  return {.model = find_model(model), .poll_interval = 100ms, .read_everything = true};
}

void answer_blocks(ScriptedCamera& camera, const char* reply) {
  for (int block = 0; block < 6; ++block) {
    camera.replies[fmt::format("09 7E 7E 0{}", block)] = reply;
  }
}

Duration frame_data_age(const Bench& bench) {
  return bench.now - bench.controller.frame_data().read_at.value_or(Time());
}

TEST(Blocks, SingleInquiriesStandInForThoseThatAreSilentOrMisshapen) {
  for (const char* reply : {"", "50 00", "50 00 00 00 00", "50 00 00 00 00 00 00 00 00 00 00 00 00",
                            "50 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00", "60 41"}) {
    SCOPED_TRACE(reply);
    ScriptedCamera camera;
    answer_blocks(camera, reply);
    camera.replies["09 04 47"] = "50 02 00 00 00";
    Bench bench({.link = polling_as("ev7520"), .script = &camera});
    ASSERT_TRUE(bench.run_until([&] { return bench.shown("zoom-position") == "0x2000"; }, 3s));
    bench.run_for(10s);
    camera.replies["09 04 47"] = "50 03 00 00 00";
    EXPECT_TRUE(bench.run_until([&] { return bench.shown("zoom-position") == "0x3000"; }, 1s));
    EXPECT_FALSE(bench.run_until([&] { return frame_data_age(bench) > 2s; }, 10s)) << bench.log();
    EXPECT_EQ(bench.shown("mirror"), "false");
    EXPECT_THAT(bench.warnings(), IsEmpty());
    EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty());
  }
}

TEST(Blocks, AReadingDoesWithoutThemToo) {
  ScriptedCamera camera;
  answer_blocks(camera, "");
  Bench bench({.script = &camera});
  const JobId job = bench.controller.read(
      {Id::kZoomPosition, Id::kFocusPosition, Id::kMirror, Id::kGainPosition, Id::kIrisPosition},
      bench.now);
  ASSERT_TRUE(bench.settle(5s)) << bench.log();
  EXPECT_FALSE(bench.results.at(job).failure);
  EXPECT_EQ(bench.shown("focus-position") + " " + bench.shown("iris-position"), "0x1000 17");
}

TEST(Blocks, SoDoesASettingThatWouldReadOneFirst) {
  for (const Model* model : models()) {
    if (model->can_write(Id::kShutter)) {
      Bench bench({.model = model->spec().name,
                   .camera = {.faults = sim::FaultRates::parse("silent-blocks,slow-start")},
                   .link = {.model = model}});
      bench.set("zoom-position=0x0400 exposure-mode=manual shutter=1/1000");
      ASSERT_TRUE(bench.settle());
      EXPECT_THAT(bench.failures(), IsEmpty()) << model->name();
      EXPECT_EQ(bench.held("shutter"), "1/1000") << model->name();
    }
  }
}

TEST(Blocks, TheyMayAlsoStopWorkingLater) {
  Bench bench({.link = polling_as("ev7520")});
  bench.run_for(8s);
  bench.camera.set_faults(sim::FaultRates::parse("silent-blocks"));
  bench.run_for(10s);
  EXPECT_FALSE(bench.run_until([&] { return frame_data_age(bench) > 3s; }, 60s));
  EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty());
}

TEST(Blocks, WithoutSingleInquiriesEitherThereIsOneWarning) {
  for (const char* reply : {"", "60 02", "50 00"}) {
    ScriptedCamera camera;
    answer_blocks(camera, "");
    camera.replies["09 04 47"] = reply;
    Bench bench({.link = polling_as("ev7520"), .script = &camera});
    bench.run_for(40s);
    EXPECT_THAT(bench.warnings(), ElementsAre(AllOf(HasSubstr("fresh"), HasSubstr("zoom"))))
        << reply;
  }
}

TEST(Clones, OneThatIgnoresWhatItLacksKeepsItsFrameDataFresh) {
  ScriptedCamera camera;
  camera.ignores_unknown = true;
  Bench bench({.link = polling_as("ev7520"), .script = &camera});
  bench.run_for(10s);
  EXPECT_FALSE(bench.run_until([&] { return frame_data_age(bench) > 3s; }, 60s)) << bench.log();
  EXPECT_THAT(bench.notices<Disconnected>(), IsEmpty());
}

TEST(Clones, OneWithoutAVersionReplyNeedsItsModelNamed) {
  for (const char* reply : {"", "60 02", "60 41", "50 00 20 04 6F"}) {
    for (const bool deaf : {false, true}) {
      SCOPED_TRACE(fmt::format("'{}', ignores broadcasts: {}", reply, deaf));
      ScriptedCamera camera;
      camera.replies["09 00 02"] = reply;
      camera.ignores_broadcasts = deaf;
      ScriptedCamera twin = camera;
      Bench named({.link = polling_as("ev7520"), .script = &camera});
      named.set("mirror=on");
      ASSERT_TRUE(named.settle(20s)) << named.log();
      named.intercept("81 09 04 47");
      named.run_for(10s);
      EXPECT_EQ(camera.replies["09 04 61"], "50 02");
      EXPECT_THAT(named.notices<Unreachable>(), IsEmpty());
      EXPECT_THAT(named.notices<Disconnected>(), IsEmpty());

      Bench unnamed({.script = &twin});
      unnamed.run_for(30s);
      ASSERT_THAT(unnamed.notices<Unreachable>(), SizeIs(1));
      EXPECT_THAT(unnamed.notices<Unreachable>()[0].message, HasSubstr("version inquiry"));
    }
  }
}

TEST(Clones, ExtendedInquiriesWaitForRegister5F) {
  for (const char* mode : {"0", "15"}) {
    Bench bench({.camera = {.settings = fmt::format("extended-mode={}", mode)},
                 .link = polling_as("ev7520")});
    bench.controller.read({Id::kSharpnessFine, Id::kIcrOnLevel}, bench.now);
    bench.run_for(10s);
    EXPECT_EQ(bench.sent("81 09 04 1F").empty(), mode[0] == '0');
    EXPECT_EQ(bench.shown("sharpness-fine") == "?", mode[0] == '0');
  }
}

TEST(ReplyLengths, TheSkoopiasLongReplyIsTaken) {
  ScriptedCamera camera;
  camera.replies["09 04 2D"] = "50 00 00 03 01 02 00 00 00 00";
  Bench bench({.link = {.model = find_model("skoopia-21z30s")}, .script = &camera});
  const Model& model = *find_model("skoopia-21z30s");
  const Id cell = match_inquiry(model, hex("09 04 2D"))->id;
  bench.controller.read({cell}, bench.now);
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.sent("81 09 04 2D"), SizeIs(1));
  EXPECT_TRUE(bench.controller.state().get(cell));
}

// What comes back through the session for one inquiry, in hex.
std::string reply_through_session(Bench& bench, PayloadView inquiry) {
  bench.guest_replies.clear();
  bench.controller.relay(1, {inquiry.begin(), inquiry.end()}, bench.now);
  bench.run_until([&] { return !bench.guest_replies.empty(); });
  return to_hex(bench.guest_replies.at(0).data);
}

TEST(ReplyLengths, EachInquiryOfEachModelIsAnsweredThroughTheSession) {
  for (const Model* model : models()) {
    ScriptedCamera camera;
    Bench bench({.link = {.model = model}, .script = &camera});
    ASSERT_TRUE(bench.settle());
    for (const InquirySpec& inquiry : model->inquiries()) {
      const std::string reply = to_hex(encode_reply(inquiry, model->initial_state()));
      camera.replies[to_hex(inquiry.payload())] = reply;
      EXPECT_EQ(reply_through_session(bench, inquiry.payload()), reply)
          << model->name() << " " << to_hex(inquiry.payload());
    }
  }
}

// The payload printed next after `header`, with ones for what varies.
Payload next_printed(std::istream& words, std::string_view header) {
  std::string word;
  while (words >> word && word != header) {
  }
  std::string text;
  while (words >> word && word.size() == 2 && word != "FF") {
    for (const char digit : word) {
      text += std::string_view("0123456789ABCDEF").find(digit) != std::string::npos ? digit : '1';
    }
  }
  return word == "FF" ? hex(text) : Payload();
}

TEST(ReplyLengths, SoIsEachThatAManualPrintsWithItsOwnReply) {
  const std::filesystem::path manuals = GST_FCB_MANUALS;
  if (!std::filesystem::is_directory(manuals)) {
    GTEST_SKIP() << "no manuals in " << manuals;
  }
  for (const auto& [file, name] : {std::pair("fcb-ev7520.txt", "ev7520"),
                                   {"fcb-ev9500l.txt", "ev9500l"},
                                   {"fcb-eh3400.txt", "eh3400"},
                                   {"fcb-ex980.txt", "ex980s"},
                                   {"skoopia-21z30s.txt", "skoopia-21z30s"}}) {
    const Model& model = *find_model(name);
    ScriptedCamera camera;
    Bench bench({.link = {.model = &model}, .script = &camera});
    ASSERT_TRUE(bench.settle());
    std::set<const InquirySpec*> tried;
    std::ifstream manual(manuals / file);
    for (std::string line; std::getline(manual, line);) {
      std::istringstream words(line);
      const Payload asked = next_printed(words, "8x");
      const Payload reply = next_printed(words, "y0");
      const InquirySpec* inquiry = match_inquiry(model, asked);
      const bool garbled = line.find("8x") != line.rfind("8x");  // Two rows in one line.
      if (inquiry != nullptr && reply.size() > 1 && reply[0] == 0x50 && !garbled) {
        camera.replies[to_hex(asked)] = to_hex(reply);
        EXPECT_EQ(reply_through_session(bench, asked), to_hex(reply)) << file << ": " << line;
        tried.insert(inquiry);
      }
    }
    fmt::print("{}: {} of {} inquiries\n", file, tried.size(), model.inquiries().size());
    EXPECT_GT(tried.size() * 2, model.inquiries().size()) << file;
  }
}

TEST(Chains, AnAddressBeyondTheLastCameraIsNamed) {
  ScriptedCamera camera;
  Bench direct({.link = {.address = 2}, .script = &camera});
  Bench chain({.camera = {.address = 3}, .link = {.address = 5}});
  for (const auto& [bench, advice] :
       {std::pair(&direct, "always number 1"), {&chain, "only 3 cameras"}}) {
    bench->run_for(3s);
    ASSERT_THAT(bench->notices<Unreachable>(), SizeIs(1)) << bench->log();
    EXPECT_THAT(bench->notices<Unreachable>()[0].message, HasSubstr(advice));
  }
}

TEST(PendingRegisters, TheNextRunDoesNotTakeTheStoredModeForTheOneInEffect) {
  for (const bool set_again : {false, true}) {
    Bench bench({.camera = {.settings = "video-mode=1080p60",
                            .faults = sim::FaultRates::parse("needs-power-cycle")}});
    bench.set("video-mode=720p50");
    ASSERT_TRUE(bench.settle());
    bench.controller.stop();
    std::destroy_at(&bench.controller);
    std::construct_at(&bench.controller)->start({}, bench.now);
    bench.controller.port_opened();
    bench.forget();
    if (set_again) {
      bench.set("video-mode=720p50");
    }
    ASSERT_TRUE(bench.settle());
    EXPECT_EQ(bench.controller.video_mode(), nullptr);
    EXPECT_THAT(set_again ? bench.failures() : bench.warnings(),
                ElementsAre(AllOf(HasSubstr("60 Hz"), HasSubstr("power cycle"))));
    EXPECT_THAT(bench.commands(), IsEmpty());
    bench.camera.power_cycle(1s);
    bench.run_for(6s);
    EXPECT_EQ(bench.controller.video_mode(), find_video_mode("720p50"));
  }
}

TEST(Relatives, ARegisterWriteIsAnnouncedWithTheCamerasId) {
  ScriptedCamera camera;
  camera.replies["09 00 02"] = "50 00 20 0A BC 01 00 02";
  Bench bench({.link = {.model = find_model("ev7520")}, .script = &camera});
  bench.set("video-mode=1080p60 mirror=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.warnings(), IsEmpty());
  bench.set("video-mode=720p60");
  ASSERT_TRUE(bench.run_until([&] { return !bench.sent("81 01 04 24").empty(); }));
  EXPECT_THAT(bench.warnings(), ElementsAre(AllOf(HasSubstr("0ABC"), HasSubstr("EEPROM"))));
}

TEST(Relatives, ACodeThatIsKnownToDifferIsNotWritten) {
  Bench bench({.model = "eh3400",
               .camera = {.settings = "video-mode=720p50"},
               .link = {.model = find_model("ev7520")}});
  bench.set("video-mode=720p60");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), IsEmpty());
  EXPECT_THAT(bench.failures(), Contains(HasSubstr("045D")));
}

TEST(Eeprom, AWriteThatIsAlwaysRefusedOrLostIsGivenUp) {
  for (const char* reply : {"90 61 41 FF", ""}) {
    Bench bench;
    bench.intercept("81 01 04 24 72", reply, 1000);
    bench.set("video-mode=720p50");
    bench.run_for(20s);
    EXPECT_THAT(bench.failures(), Contains(HasSubstr("video-mode=720p50"))) << reply;
    EXPECT_TRUE(bench.controller.idle()) << reply;
  }
}

TEST(Modes, AStopThatIsRefusedUnderFreezeIsReported) {
  Bench bench({.model = "eh3400"});
  bench.set("freeze=on");
  ASSERT_TRUE(bench.settle());
  bench.intercept("81 01 04 07 00", "90 61 41 FF", 100);
  bench.set("zoom-speed=0");
  ASSERT_TRUE(bench.settle(2s));
  EXPECT_THAT(bench.failures(), ElementsAre(HasSubstr("freeze")));
}

TEST(Modes, WhatTheManualAllowsInStandbyIsSent) {
  Bench bench({.camera = {.settings = "power=off"}});
  bench.set("icr-events=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_THAT(bench.commands(), ElementsAre("81 01 04 31 02 FF"));
  EXPECT_THAT(bench.failures(), IsEmpty());
  EXPECT_EQ(bench.shown("icr-events"), "true");
}

TEST(Modes, OnlyAControllerThatStaysPromisesASettingForLater) {
  for (const bool stays : {false, true}) {
    Bench bench({.camera = {.settings = "power=off"}, .link = {.stays = stays}});
    bench.set("flip=on");
    ASSERT_TRUE(bench.settle());
    ASSERT_THAT(bench.failures(), ElementsAre(HasSubstr("standby")));
    EXPECT_EQ(testing::Value(bench.failures()[0], HasSubstr("when the camera wakes")), stays);
  }
}

TEST(WriteOnlyGroups, SettingOneMemberWarnsOfThoseThatAreNotKnown) {
  Bench alone;
  alone.set("title-color=red");
  ASSERT_TRUE(alone.settle());
  EXPECT_THAT(alone.warnings(), ElementsAre(HasSubstr("title-blink")));
  alone.forget();
  alone.set("title-blink=on");
  ASSERT_TRUE(alone.settle());
  EXPECT_THAT(alone.warnings(), Not(Contains(HasSubstr("title-color"))));
}

TEST(Values, AfterASetNoneIsTheOldOne) {
  for (const char* faults : {"", "late-completion", "delay=0.5", "lost-reply=0.2"}) {
    Bench bench(
        {.camera = {.faults = sim::FaultRates::parse(faults)}, .link = polling_as("ev7520")});
    bench.run_for(30s);
    bench.set("mirror=on zoom-position=0x2000");
    EXPECT_FALSE(bench.run_until(
        [&] { return bench.shown("mirror") + bench.shown("zoom-position") != "true0x2000"; }, 15s))
        << faults;
  }
}

TEST(Values, AFailedSetIsToldAsAChangeBack) {
  Bench bench({.link = {.read_everything = true}});
  bench.run_for(8s);
  bench.forget();
  bench.intercept("81 01 04 61", "90 60 02 FF");
  bench.set("mirror=on");
  ASSERT_TRUE(bench.settle());
  EXPECT_EQ(bench.shown("mirror"), "false");
  EXPECT_THAT(bench.notices<Changed>().at(0).properties, ElementsAre(Id::kMirror));
}

}  // namespace
}  // namespace fcb::test
