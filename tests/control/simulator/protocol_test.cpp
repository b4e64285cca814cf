// SPDX-License-Identifier: LGPL-2.1-or-later
// The bytes here are typed from the manuals, not built from the tables.
#include "tests/control/simulator/simulator_bench.h"

namespace fcb::sim {
namespace {

TEST(SimulatedVisca, AnswersBroadcasts) {
  Bench bench;
  EXPECT_EQ(bench.send("88 30 01 FF"), "88 30 02 FF");
  EXPECT_EQ(bench.send("88 01 00 01 FF"), "88 01 00 01 FF");
  EXPECT_EQ(bench.send("81 01 00 01 FF"), "90 50 FF");
}

TEST(SimulatedVisca, AnswersOnlyItsOwnAddress) {
  Bench bench("ev7520", {.address = 3});
  EXPECT_EQ(bench.send("88 30 01 FF"), "88 30 04 FF");
  EXPECT_EQ(bench.send("81 09 04 00 FF"), "");
  EXPECT_EQ(bench.send("83 09 04 00 FF"), "B0 50 02 FF");
  EXPECT_THROW(Bench("ev7520", {.address = 8}), std::invalid_argument);
}

TEST(SimulatedVisca, EachModelGivesItsIdentity) {
  for (const auto& [model, identity] : {std::pair{"ev7520", "00 20 04 6F"},
                                        {"eh3400", "00 20 04 5D"},
                                        {"eh3300", "00 20 04 5E"},
                                        {"ex980", "00 20 04 30"},
                                        {"ex980p", "00 20 04 31"},
                                        {"skoopia-21z30s", "00 2B"}}) {
    EXPECT_THAT(Bench(model).send("81 09 00 02 FF"),
                testing::AllOf(testing::StartsWith(std::string("90 50 ") + identity),
                               testing::EndsWith("02 FF"), testing::SizeIs(29)));
  }
}

TEST(SimulatedVisca, FollowsTheManualsProtocolExamples) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 38 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 38 FF"), kSyntaxError);
  EXPECT_EQ(bench.send("81 01 04 08 02 FF"), kRefused);
  EXPECT_EQ(bench.send("81 09 04 38 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 09 05 38 FF"), kSyntaxError);
  EXPECT_EQ(bench.send("81 22 FF"), "90 62 05 FF");
}

TEST(SimulatedVisca, TakesAsLongAsARealCamera) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 38 02 FF", 14ms), "");
  EXPECT_EQ(bench.wait(2ms), "90 41 FF");
  EXPECT_EQ(bench.wait(50ms), "90 51 FF");
  EXPECT_EQ(bench.send("81 09 04 47 FF", 26ms), "");
  EXPECT_EQ(bench.wait(2ms), "90 50 00 00 00 00 FF");
  EXPECT_EQ(bench.camera.next_deadline(), kNever);
}

TEST(SimulatedVisca, HasTwoSockets) {
  Bench bench("ev7520", {.settings = "focus-mode=manual"});
  EXPECT_EQ(bench.send("81 01 04 47 04 00 00 00 FF"), "90 41 FF");
  EXPECT_EQ(bench.send("81 01 04 48 0C 00 00 00 FF"), "90 42 FF");
  EXPECT_EQ(bench.send("81 01 04 61 02 FF"), "90 60 03 FF");
  EXPECT_EQ(bench.wait(10s), "90 52 FF 90 51 FF");
}

TEST(SimulatedVisca, CancelStopsTheLens) {
  Bench bench;
  bench.send("81 01 04 47 04 00 00 00 FF", 1s);
  EXPECT_EQ(bench.send("81 01 04 07 00 FF"), "90 62 41 FF");
  EXPECT_EQ(bench.send("81 21 FF"), "90 61 04 FF");
  const int position = bench.number(Id::kZoomPosition);
  EXPECT_EQ(bench.wait(10s), "");
  EXPECT_EQ(bench.number(Id::kZoomPosition), position);
}

TEST(SimulatedVisca, ANewTargetEndsTheMoveBeforeIt) {
  Bench bench;
  bench.send("81 01 04 47 04 00 00 00 FF");
  EXPECT_EQ(bench.send("81 01 04 47 02 00 00 00 FF"), "90 42 FF 90 51 FF");
  EXPECT_EQ(bench.wait(10s), "90 52 FF");
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0x2000);
}

TEST(SimulatedVisca, ReportsPositionsWhileItZooms) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 69 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 6A 00 00 01 0E FF"), kDone);
  bench.send("81 01 04 47 01 00 00 00 FF");
  EXPECT_THAT(bench.wait(5s), testing::MatchesRegex("(90 07 04 69 00 00 00 0. 0. 0. FF ){2}"
                                                    "90 07 04 69 00 00 01 00 00 00 FF 90 51 FF"));
}

TEST(SimulatedVisca, SendsEventsOnlyWhenAskedTo) {
  struct Case {
    const char* model;
    const char* settings;
    const char* order;
    const char* packet;
  };
  for (const Case& event : std::initializer_list<Case>{
           {"ev7520", "motion-detection=on", "motion 5", "90 07 04 1B 05 FF"},
           {"ev7520", "auto-icr=on icr-events=on", "icr on", "90 07 04 31 02 FF"},
           {"eh3400", "wide-dynamic-events=on", "wide-dynamic off", "90 07 04 3B 03 FF"},
           {"ex980", "alarm=on", "alarm on", "90 07 04 6B 01 FF"},
           {"ex980", "alarm=on", "alarm off", "90 07 04 6B 00 FF"}}) {
    Bench unasked(event.model);
    EXPECT_THAT(unasked.order(event.order), HasSubstr("no event"));
    EXPECT_EQ(unasked.wait(1s), "");
    Bench asked(event.model, {.settings = event.settings});
    EXPECT_EQ(asked.order(event.order), "");
    EXPECT_EQ(asked.wait(1s), event.packet);
  }
}

TEST(SimulatedVisca, AnswersEveryInquiryOfEveryModelInAWellFormedPacket) {
  for (const Model* model : models()) {
    Bench bench(model->spec().name,
                {.settings = model->has(Id::kExtendedMode) ? "extended-mode=15" : ""});
    for (const InquirySpec& inquiry : model->inquiries()) {
      const std::string request = "81 " + to_hex(inquiry.payload()) + " FF";
      EXPECT_THAT(bench.send(request.c_str()),
                  testing::MatchesRegex("90 50( [0-7][0-9A-F]){1,13} FF"))
          << model->name() << ": " << request;
    }
  }
}

TEST(SimulatedVisca, SurvivesRandomPackets) {
  FaultDice random({}, 1);
  for (const Model* model : models()) {
    Bench bench(model->spec().name, with_faults("all=0.02"));
    for (int i = 0; i < 500; ++i) {
      const std::vector<CommandSpec>& commands = model->commands();
      Packet packet = commands[random.between(0, commands.size() - 1)].pattern.build();
      packet[random.between(1, packet.size() - 1)] = random.between(0, i % 2 == 0 ? 4 : 255);
      bench.send(("81 " + to_hex(packet) + " FF").c_str(), random.milliseconds(0, 300));
    }
    bench.order("faults");
    bench.order("power-cycle");
    bench.wait(10s);
    EXPECT_EQ(bench.send("81 09 04 00 FF"), "90 50 02 FF") << model->name();
  }
}

TEST(SimulatedPelcoD, DrivesTheSkoopia) {
  Bench bench("skoopia-21z30s", {.settings = "focus-mode=manual"});
  EXPECT_EQ(bench.send("FF 01 00 20 00 00 21", 1s), "");
  bench.send("FF 01 00 00 00 00 01");
  const int zoom = bench.number(Id::kZoomPosition);
  EXPECT_GT(zoom, 0);
  bench.send("FF 02 00 40 00 00 42", 1s);  // For another camera.
  bench.send("FF 01 00 40 00 00 00", 1s);  // A wrong checksum.
  EXPECT_EQ(bench.number(Id::kZoomPosition), zoom);
  bench.send("FF 01 00 80 00 00 81", 5s);
  EXPECT_EQ(bench.number(Id::kFocusPosition), 0x1000);
  bench.send("FF 01 40 00 00 00 41");
  EXPECT_EQ(bench.order("get menu"), "true");
}

TEST(SimulatedPelcoD, MeansNothingToASony) {
  Bench bench;
  bench.send("FF 01 00 20 00 00 21", 1s);
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0);
}

}  // namespace
}  // namespace fcb::sim
