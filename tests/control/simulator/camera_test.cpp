// SPDX-License-Identifier: LGPL-2.1-or-later
// The bytes here are typed from the manuals, not built from the tables.
#include "tests/control/simulator/simulator_bench.h"

namespace fcb::sim {
namespace {

TEST(SimulatedCamera, ZoomsEndToEndInTheManualsTime) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 47 04 00 00 00 FF", 2300ms), "90 41 FF");
  EXPECT_NEAR(bench.number(Id::kZoomPosition), 0x2000, 0x100);
  EXPECT_EQ(bench.wait(2250ms), "");
  EXPECT_EQ(bench.wait(100ms), "90 51 FF");
  EXPECT_EQ(bench.send("81 09 04 47 FF"), "90 50 04 00 00 00 FF");
  EXPECT_THAT(bench.send("81 09 7E 7E 00 FF"), testing::StartsWith("90 50 04 00 00 00"));
}

TEST(SimulatedCamera, DrivesUntilStoppedOrAtTheEnd) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 07 20 FF", 1s), kDone);
  EXPECT_EQ(bench.send("81 01 04 07 00 FF"), kDone);
  const int slow = bench.number(Id::kZoomPosition);
  bench.send("81 01 04 07 27 FF", 1s);
  EXPECT_GT(bench.number(Id::kZoomPosition), 5 * slow);
  bench.wait(20s);
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0x7AC0);
  EXPECT_EQ(bench.send("81 01 04 06 03 FF"), kDone);
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0x4000);
}

TEST(SimulatedCamera, HasASeparateDigitalZoom) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 46 00 00 08 00 FF"), kRefused);
  EXPECT_EQ(bench.send("81 01 04 36 01 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 46 00 00 08 00 FF"), kDone);
  EXPECT_NEAR(bench.camera.video().look.zoom, 2, 0.01);
  EXPECT_EQ(bench.send("81 01 04 06 37 FF", 3s), kDone);
  EXPECT_EQ(bench.send("81 01 04 06 10 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 46 FF"), "90 50 00 00 0E 0B FF");
}

TEST(SimulatedEv9500l, StartsAsItsManualSays) {
  Bench bench("ev9500l");
  EXPECT_THAT(bench.send("81 09 00 02 FF"), testing::StartsWith("90 50 00 20 07 0E"));
  EXPECT_EQ(bench.send("81 09 04 24 72 FF"), "90 50 01 03 FF");
  EXPECT_EQ(bench.send("81 09 04 24 5B FF"), "90 50 05 05 FF");
  EXPECT_EQ(bench.send("81 09 7E 7E 05 FF"), "90 50 07 23 45 23 45 23 45 00 00 00 00 00 00 FF");
  EXPECT_EQ(bench.send("81 01 04 39 0D FF"), kSyntaxError);
  EXPECT_EQ(bench.send("81 01 04 06 10 FF"), kSyntaxError);
  EXPECT_EQ(bench.send("81 01 04 18 03 FF"), kRefused);
}

TEST(SimulatedEv9500l, TakesBothSpellingsOfDisplay) {
  Bench bench("ev9500l");
  EXPECT_EQ(bench.send("81 01 06 06 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 15 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 01 06 06 03 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 06 06 FF"), "90 50 03 FF");
  EXPECT_EQ(bench.send("81 01 06 06 10 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 15 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 01 00 01 FF"), "90 50 FF");
}

TEST(SimulatedEv9500l, AppliesSomeRegistersAtOnce) {
  Bench bench("ev9500l");
  EXPECT_EQ(bench.send("81 01 04 1F 42 00 00 0C 08 FF"), kRefused);
  EXPECT_EQ(bench.send("81 01 04 24 5F 00 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 1F 42 00 00 0C 08 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 24 72 00 0C FF"), kDone);
  EXPECT_STREQ(bench.camera.video().mode->name, "1080p59.94");
}

TEST(SimulatedEv9500l, TakesNoCommandsWhileItSwitchesWideDynamicRange) {
  Bench bench("ev9500l");
  EXPECT_EQ(bench.send("81 01 04 3D 06 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 3D 02 FF", 1800ms), kDone);
  EXPECT_EQ(bench.send("81 01 04 61 02 FF"), kRefused);
  EXPECT_EQ(bench.send("81 09 04 3D FF", 200ms), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 01 04 61 02 FF"), kDone);
}

TEST(SimulatedEv9500l, KeepsItsColorAtNightIfAsked) {
  Bench bench("ev9500l");
  EXPECT_EQ(bench.send("81 01 04 51 04 FF"), kDone);
  bench.camera.see_darkness(true);
  EXPECT_EQ(bench.send("81 09 04 01 FF"), "90 50 02 FF");
  EXPECT_FALSE(bench.camera.video().look.monochrome);
  EXPECT_EQ(bench.send("81 01 04 51 02 FF"), kDone);
  EXPECT_TRUE(bench.camera.video().look.monochrome);
}

TEST(SimulatedEv9500l, RunsOnlyTwoOfWideDynamicOverlaysAnd3dNoiseReduction) {
  Bench bench("ev9500l");
  EXPECT_EQ(bench.send("81 01 04 15 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 3D 02 FF", 2100ms), kDone);
  EXPECT_EQ(bench.send("81 09 04 53 FF"), "90 50 7F FF");
  EXPECT_EQ(bench.send("81 09 04 15 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 01 05 53 01 01 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 15 FF"), "90 50 03 FF");
}

TEST(SimulatedCamera, HasTheLimitsOfItsNearLimitMasksAndBlocks) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 28 05 02 03 04 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 28 FF"), "90 50 05 02 00 00 FF");
  EXPECT_EQ(bench.send("81 01 04 79 00 00 00 04 00 00 FF"), kDone);  // Tilted by 90 degrees.
  EXPECT_EQ(bench.send("81 01 04 76 00 01 00 04 00 04 FF"), kRefused);
  EXPECT_EQ(bench.send("81 01 04 5D 30 FF"), kDone);
  EXPECT_THAT(bench.send("81 09 7E 7E 03 FF"), testing::EndsWith("25 10 03 2F FF"));
}

TEST(SimulatedCamera, RefusesWhatTheModeTablesRefuse) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 48 02 00 00 00 FF"), kRefused);  // Focus, in auto focus.
  EXPECT_EQ(bench.send("81 01 04 4A 00 00 00 0F FF"), kRefused);  // Shutter, in full auto.
  EXPECT_EQ(bench.send("81 01 04 43 00 00 08 00 FF"), kRefused);  // Red gain, in auto.
  EXPECT_EQ(bench.send("81 01 04 39 03 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 39 0D FF"), kRefused);  // Bright, from manual.
  EXPECT_EQ(bench.send("81 01 04 4A 00 00 00 0F FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 0A 02 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 4A FF"), "90 50 00 00 01 00 FF");
}

TEST(SimulatedCamera, OnlyOlderModelsRefuseToZoomWhileFrozen) {
  for (const auto& [model, reply] : {std::pair{"ev7520", kDone}, {"eh3400", kRefused}}) {
    Bench bench(model);
    EXPECT_EQ(bench.send("81 01 04 62 02 FF"), kDone);
    EXPECT_EQ(bench.send("81 01 04 07 02 FF"), reply) << model;
  }
}

TEST(SimulatedCamera, KeepsItsSettingsThroughStandby) {
  Bench bench;
  bench.send("81 01 04 61 02 FF");
  bench.send("81 01 04 75 02 FF");
  EXPECT_EQ(bench.send("81 01 04 00 03 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 00 FF"), "90 50 03 FF");
  EXPECT_EQ(bench.send("81 01 04 61 03 FF"), kRefused);
  EXPECT_EQ(bench.send("81 01 04 00 02 FF"), "90 41 FF");
  EXPECT_EQ(bench.wait(2s), "90 51 FF");
  EXPECT_EQ(bench.send("81 09 04 61 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 09 04 75 FF"), "90 50 03 FF");  // Mute is not kept.
}

TEST(SimulatedCamera, RegistersTakeEffectAtAReset) {
  for (const auto& [model, mode] : {std::pair{"ev7520", "720p59.94"}, {"eh3400", "720p60"}}) {
    Bench bench(model);
    EXPECT_EQ(bench.send("81 01 04 24 72 00 09 FF"), kDone);
    EXPECT_EQ(bench.send("81 09 04 24 72 FF"), "90 50 00 09 FF");
    EXPECT_EQ(bench.send("81 01 04 19 03 FF"), "");
    EXPECT_EQ(bench.send("81 09 04 00 FF"), "");
    EXPECT_FALSE(bench.camera.video().powered);
    EXPECT_EQ(bench.wait(2s), "90 38 FF");
    EXPECT_STREQ(bench.camera.video().mode->name, mode);
    EXPECT_EQ(bench.camera.counters().eeprom_writes, 1);
  }
}

TEST(SimulatedCamera, TheEhSendsCodesOnlyWithRegister56) {
  Bench bench("eh3400");
  EXPECT_EQ(bench.send("81 01 04 24 56 00 01 FF"), kDone);
  EXPECT_FALSE(bench.camera.video().sync_codes);
  bench.order("power-cycle");
  bench.wait(3s);
  EXPECT_TRUE(bench.camera.video().sync_codes);
}

TEST(SimulatedCamera, ExtendedModeSwapsTheCommandsThatItTakes) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 24 5F 00 01 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 1F 4E 00 00 09 00 FF"), kRefused);
  EXPECT_EQ(bench.send("81 09 04 1F 4E FF"), "90 60 41 FF");
  bench.send("81 01 04 19 03 FF", 2s);
  EXPECT_EQ(bench.send("81 01 04 1F 4E 00 00 09 00 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 1F 4E FF"), "90 50 00 00 09 00 FF");
  EXPECT_EQ(bench.send("81 01 04 4E 00 00 00 08 FF"), kRefused);
}

TEST(SimulatedCamera, UnderstandsOnlyItsOwnBaudRate) {
  Bench bench;
  bench.camera.set_host_baud_rate(9600);
  EXPECT_EQ(bench.send("81 01 04 24 00 00 02 FF"), kDone);
  EXPECT_THAT(bench.send("81 01 04 19 03 FF", 2s), testing::Not(HasSubstr("FF")));
  EXPECT_EQ(bench.send("81 09 04 00 FF"), "");
  bench.camera.set_host_baud_rate(38400);
  EXPECT_EQ(bench.send("81 09 04 00 FF"), "90 50 02 FF");
}

TEST(SimulatedCamera, RecallsAPresetAndIsBusyMeanwhile) {
  Bench bench;
  bench.send("81 01 04 47 02 00 00 00 FF", 5s);
  bench.send("81 01 04 61 02 FF");
  EXPECT_EQ(bench.send("81 01 04 3F 01 03 FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 3F 02 00 FF", 5s), kDone);
  EXPECT_EQ(bench.order("get mirror"), "false");
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0);
  EXPECT_EQ(bench.send("81 01 04 3F 02 03 FF"), "90 41 FF");
  EXPECT_EQ(bench.send("81 01 04 39 03 FF"), "90 62 41 FF");
  EXPECT_EQ(bench.wait(5s), "90 51 FF");
  EXPECT_EQ(bench.order("get mirror"), "true");
  EXPECT_EQ(bench.number(Id::kZoomPosition), 0x2000);
  EXPECT_EQ(bench.send("81 09 04 3F FF"), "90 50 03 FF");
}

TEST(SimulatedCamera, KeepsOnlyItsEepromThroughAPowerCycle) {
  Bench bench;
  bench.send("81 01 04 61 02 FF");
  EXPECT_EQ(bench.send("81 01 04 3F 01 7F FF"), kDone);
  EXPECT_EQ(bench.send("81 01 04 23 02 01 02 03 04 FF"), kDone);
  bench.send("81 01 04 66 02 FF");
  bench.order("power-cycle 0.5");
  EXPECT_EQ(bench.wait(3s), "90 38 FF");
  EXPECT_EQ(bench.send("81 09 04 61 FF"), "90 50 02 FF");
  EXPECT_EQ(bench.send("81 09 04 66 FF"), "90 50 03 FF");
  EXPECT_EQ(bench.send("81 09 04 23 02 FF"), "90 50 01 02 03 04 FF");
  EXPECT_EQ(bench.camera.counters().eeprom_writes, 2);
}

TEST(SimulatedCamera, RemembersEachMasksPosition) {
  Bench bench;
  EXPECT_EQ(bench.send("81 01 04 7B 02 00 01 02 00 03 04 01 00 00 00 FF"), kDone);
  EXPECT_EQ(bench.send("81 09 04 7B 02 FF"), "90 50 00 01 02 00 03 04 01 00 00 00 FF");
  EXPECT_EQ(bench.send("81 09 04 7B 03 FF"), "90 50 00 00 00 00 00 00 00 00 00 00 FF");
}

TEST(SimulatedCamera, StartsWithTheGivenSettings) {
  Bench bench("ev7520", {.settings = "zoom-ratio=5x video-mode=1080p50 flip=on"});
  EXPECT_EQ(bench.send("81 09 04 66 FF"), "90 50 02 FF");
  EXPECT_NEAR(bench.camera.video().look.zoom, 5, 0.01);
  EXPECT_STREQ(bench.camera.video().mode->name, "1080p50");
  EXPECT_EQ(bench.camera.counters().eeprom_writes, 0);
}

TEST(SimulatedCamera, NamesWhatIsWrongWithAnOrder) {
  for (const auto& [line, complaint] : {std::pair{"explode", "power-cycle"},
                                        {"unplug soon", "'soon'"},
                                        {"unplug nan", "'nan'"},
                                        {"motion 16", "1 to 15"},
                                        {"standby 2", "no argument"},
                                        {"alarm loud", "on or off"},
                                        {"faults junk=2", "0 to 1"},
                                        {"faults gremlins", "lost-reply"},
                                        {"set flip", "NAME=VALUE"},
                                        {"set colour=1", "'colour'"},
                                        {"set shutter=1/100", "exposure-mode"},
                                        {"get line-lock", "ev7520"}}) {
    const char* order = line;
    EXPECT_THAT([order] { Bench().order(order); },
                testing::ThrowsMessage<std::invalid_argument>(HasSubstr(complaint)));
  }
}

}  // namespace
}  // namespace fcb::sim
