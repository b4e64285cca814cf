// SPDX-License-Identifier: LGPL-2.1-or-later

// The bytes here are typed from the manual, not built from the tables.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "control/models/conditions.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(Ev9500l, SendsCommands) {
  const std::vector<CommandRow> commands = {
      {"zoom-ratio=2", "81 01 04 47 01 03 01 01 FF"},
      {"zoom-ratio=10", "81 01 04 47 03 01 06 08 FF"},
      {"zoom-ratio=29", "81 01 04 47 03 0F 08 05 FF"},
      {"zoom-ratio=90", "81 01 04 47 06 0A 08 00 FF"},
      {"full-scan-focus", "81 01 04 18 03 FF"},
      {"focus-near-limit=0.61", "81 01 04 28 0C 00 00 00 FF"},
      {"focus-near-limit=12", "81 01 04 28 02 00 00 00 FF"},
      {"spot-focus=on", "81 01 05 08 02 FF"},
      {"spot-focus-window=1,1,3,2", "81 01 05 69 00 01 01 03 02 FF"},
      {"spot-focus-window=1,2,3,1", "81 01 05 69 00 01 02 03 01 FF"},
      {"spot-focus-display=off", "81 01 05 15 03 FF"},
      {"ir-correction=standard", "81 01 04 11 00 FF"},
      {"ir-correction=ir-light", "81 01 04 11 01 FF"},
      {"reset-camera", "81 01 04 19 03 FF"},
      {"white-balance=sodium-lamp-outdoor-auto", "81 01 04 35 09 FF"},
      {"spot-white-balance=on", "81 01 05 09 02 FF"},
      {"spot-white-balance-window=0,0,8,6", "81 01 05 6B 00 00 00 08 06 FF"},
      {"spot-white-balance-display=on", "81 01 05 17 02 FF"},
      {"shutter=1/725", "81 01 04 4A 00 00 00 0E FF"},
      {"shutter=1/215", "81 01 04 4A 00 00 00 0B FF", "system-frequency=50"},
      {"iris=14", "81 01 04 4B 00 00 00 05 FF"},
      {"gain=25", "81 01 04 4C 00 00 00 08 FF"},
      {"gain=25", "81 01 04 4C 00 00 00 06 FF", "high-sensitivity=on"},
      {"gain=70", "81 01 04 4C 00 00 00 0F FF", "high-sensitivity=on"},
      {"gain-limit=10.7", "81 01 04 2C 04 FF"},
      {"gain-limit=50", "81 01 04 2C 0B FF", "high-sensitivity=on"},
      {"spot-ae-window=2,3,4,5", "81 01 05 6A 00 02 03 04 05 FF"},
      {"spot-ae-display=on", "81 01 05 16 02 FF"},
      {"ae-response=48", "81 01 04 5D 30 FF"},
      {"wide-dynamic=visibility-enhancer", "81 01 04 3D 06 FF"},
      {"wide-dynamic-brightness=6", "81 01 04 2D 00 06 02 01 00 00 00 00 FF"},
      {"defog=mid", "81 01 04 37 02 02 FF"},
      {"defog=off", "81 01 04 37 03 00 FF"},
      {"noise-reduction=independent", "81 01 04 53 7F FF"},
      {"noise-reduction-3d=5", "81 01 05 53 02 05 FF", "noise-reduction-2d=2"},
      {"gamma=straight", "81 01 04 5B 01 FF"},
      {"min-shutter=1/6000", "81 01 04 13 00 00 01 04 FF"},
      {"auto-icr=on", "81 01 04 51 02 FF"},
      {"auto-icr-mode=color", "81 01 04 51 04 FF"},
      {"icr-threshold=28", "81 01 04 21 00 00 01 0C FF"},
      {"stabilizer=on", "81 01 04 34 02 FF"},
      {"stabilizer=off", "81 01 04 34 03 FF"},
      {"stabilizer=hold", "81 01 04 34 00 FF"},
      {"stabilizer-level=super-plus", "81 01 7E 04 34 03 FF"},
      {"save-preset 15", "81 01 04 3F 01 0F FF"},
      {"mask-color=magenta", "81 01 04 78 00 00 00 00 0D 00 FF"},
      {"motion-window-3=15,11,16,12", "81 01 04 1D 03 0F 0B 10 0C FF"},
      {"focus-report-interval=16", "81 01 04 1A 00 00 01 00 FF"},
      {"gamma-offset=-64", "81 01 04 1E 00 00 00 01 04 00 FF"},
      {"contrast=255", "81 01 05 5D 01 0F 0F FF"},
      {"step exposure-compensation 3", "81 01 04 1F 0E 02 03 FF", "extended-mode=1"},
      {"sharpness-fine=200", "81 01 04 1F 42 00 00 0C 08 FF"},
      {"icr-on-level=20", "81 01 04 1F 21 01 00 01 04 FF"},
      {"hlc-mask=3", "81 01 04 14 02 03 FF", "hlc=mid"},
      {"flicker-reduction=on", "81 01 04 32 02 FF"},
      {"camera-baud-rate=115200", "81 01 04 24 00 00 03 FF"},
      {"lvds-mode=double", "81 01 04 24 74 00 01 FF"},
      {"video-mode=1080p60", "81 01 04 24 72 01 05 FF"},
      {"video-mode=720p59.94", "81 01 04 24 72 00 09 FF"},
      {"video-mode=1080i60", "81 01 04 24 72 00 02 FF"},
      {"zoom-wide-limit=1.37", "81 01 04 24 50 0C 00 FF"},
      {"zoom-tele-limit=11.78", "81 01 04 24 51 0F 0F FF"},
      {"digital-zoom-limit=4", "81 01 04 24 52 0C 00 FF"},
      {"stable-zoom=on", "81 01 04 24 53 00 01 FF"},
      {"focus-trace=off", "81 01 04 24 54 00 00 FF"},
      {"focus-offset=64", "81 01 04 24 55 04 00 FF"},
      {"adapt-exposure=off", "81 01 04 24 58 00 00 FF"},
      {"slow-shutter-limit=1/1", "81 01 04 24 59 00 06 FF"},
      {"normal-shutter-limit=1/15", "81 01 04 24 5A 00 02 FF"},
      {"defog-low-limit=255", "81 01 04 24 5B 0F 0F FF"},
      {"defog-mid-limit=255", "81 01 04 24 5C 0F 0F FF"},
      {"defog-high-limit=1", "81 01 04 24 5D 00 01 FF"},
      {"extended-mode=15", "81 01 04 24 5F 00 0F FF"},
      {"spot-light-avoidance=on", "81 01 04 24 20 00 01 FF"},
  };
  expect_commands("ev9500l", commands);
}

TEST(Ev9500l, SetsAndReadsEachSwitch) {
  const std::pair<std::string, std::string> switches[] = {
      {"power", "04 00"},
      {"digital-zoom", "04 06"},
      {"spot-focus", "05 08"},
      {"spot-focus-display", "05 15"},
      {"spot-white-balance", "05 09"},
      {"spot-white-balance-display", "05 17"},
      {"slow-shutter", "04 5A"},
      {"exposure-compensation-enabled", "04 3E"},
      {"backlight", "04 33"},
      {"spot-ae", "04 59"},
      {"spot-ae-display", "05 16"},
      {"high-sensitivity", "04 5E"},
      {"mirror", "04 61"},
      {"freeze", "04 62"},
      {"min-shutter-enabled", "04 12"},
      {"flip", "04 66"},
      {"icr", "04 01"},
      {"auto-icr", "04 51"},
      {"icr-events", "04 31"},
      {"display", "04 15"},
      {"mute", "04 75"},
      {"motion-detection", "04 1B"},
      {"zoom-reports", "04 69"},
      {"focus-reports", "04 16"},
      {"flicker-reduction", "04 32"},
  };
  for (const auto& entry : switches) {
    for (const bool on : {true, false}) {
      const std::string assignment = entry.first + (on ? "=true" : "=false");
      const std::string end = on ? " 02 FF" : " 03 FF";
      expect_commands("ev9500l", {{assignment.c_str(), ("81 01 " + entry.second + end).c_str()}});
      expect_replies("ev9500l", {{("81 09 " + entry.second + " FF").c_str(),
                                  ("90 50" + end).c_str(), assignment.c_str()}});
    }
  }
}

TEST(Ev9500l, HasEachPointOfItsLens) {
  const char* positions[] = {"0000", "1311", "1C33", "2202", "2623", "294E", "2BDD", "2DFF",
                             "2FD2", "3168", "32CE", "340F", "3531", "3638", "372A", "3808",
                             "38D5", "3995", "3A47", "3AED", "3B8A", "3C1D", "3CA8", "3D2C",
                             "3DA9", "3E22", "3E98", "3F0D", "3F85", "4000"};
  const Model& model = *find_model("ev9500l");
  int ratio = 0;
  for (const char* position : positions) {
    EXPECT_EQ(
        shown(model, "zoom-ratio", state_with(model, std::string("zoom-position=0x") + position)),
        std::to_string(++ratio));
  }
  EXPECT_EQ(ratio, 30);
}

TEST(Ev9500l, ReadsReplies) {
  const std::vector<ReplyRow> replies = {
      {"81 09 04 47 FF", "90 50 03 0A 0E 0D FF", "zoom-ratio=20"},
      {"81 09 04 28 FF", "90 50 0D 00 00 00 FF", "focus-near-limit=0.33"},
      {"81 09 05 08 FF", "90 50 02 FF", "spot-focus=true"},
      {"81 09 05 69 00 FF", "90 50 03 02 05 04 FF", "spot-focus-window=3,2,5,4"},
      {"81 09 05 15 FF", "90 50 02 FF", "spot-focus-display=true"},
      {"81 09 05 09 FF", "90 50 02 FF", "spot-white-balance=true"},
      {"81 09 05 6B 00 FF", "90 50 00 01 08 06 FF", "spot-white-balance-window=0,1,8,6"},
      {"81 09 05 17 FF", "90 50 03 FF", "spot-white-balance-display=false"},
      {"81 09 05 6A 00 FF", "90 50 01 02 03 01 FF", "spot-ae-window=1,2,3,1"},
      {"81 09 05 16 FF", "90 50 02 FF", "spot-ae-display=true"},
      {"81 09 04 4C FF", "90 50 00 00 00 0D FF", "gain=42.9"},
      {"81 09 04 2D FF", "90 50 00 05 03 02 00 00 00 00 FF",
       "wide-dynamic-brightness=5 wide-dynamic-target=bright wide-dynamic-level=high"},
      {"81 09 04 51 FF", "90 50 04 FF", "auto-icr=true auto-icr-mode=color"},
      {"81 09 04 51 FF", "90 50 03 FF", "auto-icr=false auto-icr-mode=off"},
      {"81 09 7E 04 34 FF", "90 50 02 FF", "stabilizer-level=super"},
      {"81 09 04 1D 01 FF", "90 50 00 00 10 0C FF", "motion-window-1=0,0,16,12"},
      {"81 09 04 68 FF", "90 50 00 00 0F 0B FF", "temperature=-5"},
      {"81 09 04 1E FF", "90 50 00 00 00 01 04 00 FF", "gamma-offset=-64"},
      {"81 09 04 14 FF", "90 50 02 03 FF", "hlc=mid hlc-mask=3"},
      {"81 09 04 32 FF", "90 50 03 FF", "flicker-reduction=false"},
      {"81 09 05 41 01 FF", "90 50 00 FF", "flicker-detection=undecided"},
      {"81 09 05 41 01 FF", "90 50 02 FF", "flicker-detection=flickering"},
      {"81 09 04 24 72 FF", "90 50 01 03 FF", "video-mode=1080p59.94"},
      {"81 09 7E 7E 01 FF", "90 50 0C 01 0A 02 05 0A 03 4A 4F 0C 08 00 07 FF",
       "red-gain=193 blue-gain=162 white-balance=manual sharpness=10 exposure-mode=manual "
       "spot-focus=true spot-ae=true backlight=false exposure-compensation-enabled=true "
       "spot-white-balance=true shutter=1/1000 iris=4 gain=25 exposure-compensation=0"},
      {"81 09 7E 7E 02 FF", "90 50 0F 57 14 04 00 00 01 02 03 04 17 00 00 FF",
       "icr-events=true auto-icr-mode=color power=true stabilizer=on icr=true freeze=false "
       "mirror=true stabilizer-level=super-plus mute=true display=true "
       "picture-effect=black-and-white camera-id=0x1234 system-frequency=50"},
      {"81 09 7E 7E 02 FF", "90 50 05 02 00 00 00 00 00 00 00 00 16 00 00 FF",
       "auto-icr-mode=on stabilizer=off stabilizer-level=super"},
      {"81 09 7E 7E 03 FF", "90 50 08 00 00 05 00 0A 00 00 05 25 01 13 2B FF",
       "digital-zoom-ratio=2 af-active-time=5 af-interval=10 motion-detection=true flip=true "
       "color-gain=100 gamma=straight noise-reduction=level-3 chroma-suppress=mid gain-limit=35.7 "
       "high-sensitivity=unknown"},
      {"81 09 7E 7E 04 FF", "90 50 02 00 06 01 02 01 03 00 00 00 00 00 00 FF",
       "wide-dynamic=visibility-enhancer wide-dynamic-brightness=6 wide-dynamic-target=dark "
       "wide-dynamic-level=high defog=high"},
      {"81 09 7E 7E 05 FF", "90 50 07 23 45 10 68 21 13 00 00 00 00 00 00 FF",
       "color-hue=0 spot-ae-window=3,2,5,4 spot-focus-window=0,1,8,6 "
       "spot-white-balance-window=1,2,3,1"},
  };
  expect_replies("ev9500l", replies);
}

TEST(Ev9500l, LacksWhatItsManualLacks) {
  for (const char* order : {"exposure-mode=bright", "iris=0", "picture-effect=negative",
                            "video-mode=ntsc", "hlc-mask=4", "mask-color=mosaic",
                            "spot-focus-window=0,0,9,6", "spot-ae-window=1,1,1,2", "gain=51"}) {
    EXPECT_THAT(packets_for("ev9500l", order), testing::HasSubstr("out of range")) << order;
  }
  for (const char* order : {"bright=1", "spot-ae-x=1", "high-resolution=on", "color-enhance=on"}) {
    EXPECT_THAT(packets_for("ev9500l", order), testing::HasSubstr("not available")) << order;
  }
}

TEST(Ev9500l, HasItsOwnModeConditions) {
  const Model& model = *find_model("ev9500l");
  const auto why = [&](const char* packet, const char* given) {
    return explain_refusal(model, Id::kSend, payload_of(packet), state_with(model, given));
  };
  EXPECT_EQ(why("81 01 04 33 02 FF", "hlc=low"), "backlight needs hlc=off");
  EXPECT_EQ(why("81 01 04 18 03 FF", ""), "full-scan-focus needs focus-mode=manual");
  EXPECT_EQ(why("81 01 04 36 01 FF", "stable-zoom=on"),
            "digital-zoom-mode=separate needs stable-zoom=false");
  EXPECT_EQ(why("81 01 04 24 53 00 01 FF", "digital-zoom-mode=separate"),
            "stable-zoom=true needs digital-zoom-mode=combined");
  EXPECT_EQ(why("81 01 7E 04 34 03 FF", "video-mode=720p60"),
            "stabilizer-level=super-plus needs a video-mode of 1080 lines");
}

TEST(Ev9500l, SavesTheColorNightModeWhole) {
  const Model& model = *find_model("ev9500l");
  const auto saved_night = [&](const char* given) {
    std::string names;
    for (const PropertyValue& saved : saved_values(model, state_with(model, given))) {
      if (saved.id >= Id::kAutoIcr && saved.id <= Id::kIcrMode) {
        names += std::string(setting(saved.id).name) + " ";
      }
    }
    return names;
  };
  EXPECT_EQ(saved_night(""), "auto-icr icr ");
  EXPECT_EQ(saved_night("auto-icr=on"), "auto-icr ");
  EXPECT_EQ(saved_night("auto-icr-mode=color"), "auto-icr-mode ");
}

TEST(Ev9500l, SaysWhatTakesTime) {
  const Model& model = *find_model("ev9500l");
  EXPECT_TRUE(model.needs_reset(Id::kVideoMode));
  EXPECT_FALSE(model.needs_reset(Id::kExtendedMode));
  EXPECT_TRUE(find_model("ev7520")->needs_reset(Id::kExtendedMode));
  const auto busy = [&](const char* mode) {
    return encode_set(model, Id::kWideDynamic, std::string(mode), model.initial_state())
        ->busy_seconds;
  };
  EXPECT_EQ(busy("on"), 2);
  EXPECT_EQ(busy("visibility-enhancer"), 0);
}

}  // namespace
}  // namespace fcb::test
