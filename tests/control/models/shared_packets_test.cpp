// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes that several manuals agree on.
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(EveryModel, SendsTheCommonCommands) {
  const std::vector<CommandRow> rows = {
      {"power=on", "81 01 04 00 02 FF"},
      {"power=off", "81 01 04 00 03 FF"},
      {"zoom-speed=0", "81 01 04 07 00 FF"},
      {"zoom-tele", "81 01 04 07 02 FF"},
      {"zoom-wide", "81 01 04 07 03 FF"},
      {"zoom-speed=1", "81 01 04 07 20 FF"},
      {"zoom-speed=8", "81 01 04 07 27 FF"},
      {"zoom-speed=-3", "81 01 04 07 32 FF"},
      {"zoom-position=0x1234", "81 01 04 47 01 02 03 04 FF"},
      {"digital-zoom=on", "81 01 04 06 02 FF"},
      {"digital-zoom=off", "81 01 04 06 03 FF"},
      {"digital-zoom-mode=combined", "81 01 04 36 00 FF"},
      {"digital-zoom-mode=separate", "81 01 04 36 01 FF"},
      {"digital-zoom-speed=0", "81 01 04 06 00 FF"},
      {"digital-zoom-speed=4", "81 01 04 06 23 FF"},
      {"digital-zoom-speed=-8", "81 01 04 06 37 FF"},
      {"digital-zoom-position=0xEB", "81 01 04 46 00 00 0E 0B FF"},
      {"focus-speed=0", "81 01 04 08 00 FF"},
      {"focus-far", "81 01 04 08 02 FF"},
      {"focus-near", "81 01 04 08 03 FF"},
      {"focus-speed=-8", "81 01 04 08 27 FF"},
      {"focus-speed=1", "81 01 04 08 30 FF"},
      {"focus-position=0xABCD", "81 01 04 48 0A 0B 0C 0D FF"},
      {"focus-mode=auto", "81 01 04 38 02 FF"},
      {"focus-mode=manual", "81 01 04 38 03 FF"},
      {"toggle focus-mode", "81 01 04 38 10 FF"},
      {"one-push-focus", "81 01 04 18 01 FF"},
      {"focus-near-limit-position=0x2000", "81 01 04 28 02 00 00 00 FF"},
      {"af-sensitivity=normal", "81 01 04 58 02 FF"},
      {"af-sensitivity=low", "81 01 04 58 03 FF"},
      {"af-mode=normal", "81 01 04 57 00 FF"},
      {"af-mode=interval", "81 01 04 57 01 FF"},
      {"af-mode=zoom-trigger", "81 01 04 57 02 FF"},
      {"af-active-time=18", "81 01 04 27 01 02 03 04 FF", "af-interval=52"},
      {"zoom-focus 0x1234 0x5678", "81 01 04 47 01 02 03 04 05 06 07 08 FF"},
      {"initialize-lens", "81 01 04 19 01 FF"},
      {"white-balance=auto", "81 01 04 35 00 FF"},
      {"white-balance=indoor", "81 01 04 35 01 FF"},
      {"white-balance=outdoor", "81 01 04 35 02 FF"},
      {"white-balance=one-push", "81 01 04 35 03 FF"},
      {"white-balance=atw", "81 01 04 35 04 FF"},
      {"white-balance=manual", "81 01 04 35 05 FF"},
      {"one-push-white-balance", "81 01 04 10 05 FF"},
      {"reset-setting red-gain", "81 01 04 03 00 FF"},
      {"step red-gain 1", "81 01 04 03 02 FF"},
      {"step red-gain -2", "81 01 04 03 03 FF + 81 01 04 03 03 FF"},
      {"red-gain=200", "81 01 04 43 00 00 0C 08 FF"},
      {"reset-setting blue-gain", "81 01 04 04 00 FF"},
      {"step blue-gain 1", "81 01 04 04 02 FF"},
      {"step blue-gain -1", "81 01 04 04 03 FF"},
      {"blue-gain=255", "81 01 04 44 00 00 0F 0F FF"},
      {"exposure-mode=auto", "81 01 04 39 00 FF"},
      {"exposure-mode=manual", "81 01 04 39 03 FF"},
      {"exposure-mode=shutter-priority", "81 01 04 39 0A FF"},
      {"exposure-mode=iris-priority", "81 01 04 39 0B FF"},
      {"slow-shutter=on", "81 01 04 5A 02 FF"},
      {"reset-setting shutter-position", "81 01 04 0A 00 FF"},
      {"step shutter-position 1", "81 01 04 0A 02 FF"},
      {"step shutter-position -1", "81 01 04 0A 03 FF"},
      {"shutter-position=0x15", "81 01 04 4A 00 00 01 05 FF"},
      {"reset-setting iris-position", "81 01 04 0B 00 FF"},
      {"step iris-position 1", "81 01 04 0B 02 FF"},
      {"step iris-position -1", "81 01 04 0B 03 FF"},
      {"iris-position=0x11", "81 01 04 4B 00 00 01 01 FF"},
      {"reset-setting gain-position", "81 01 04 0C 00 FF"},
      {"step gain-position 1", "81 01 04 0C 02 FF"},
      {"step gain-position -1", "81 01 04 0C 03 FF"},
      {"gain-position=15", "81 01 04 4C 00 00 00 0F FF"},
      {"exposure-compensation-enabled=on", "81 01 04 3E 02 FF"},
      {"reset-setting exposure-compensation", "81 01 04 0E 00 FF"},
      {"step exposure-compensation 1", "81 01 04 0E 02 FF"},
      {"step exposure-compensation -1", "81 01 04 0E 03 FF"},
      {"exposure-compensation=+4.5dB", "81 01 04 4E 00 00 00 0A FF"},
      {"exposure-compensation=-10.5", "81 01 04 4E 00 00 00 00 FF"},
      {"backlight=on", "81 01 04 33 02 FF"},
      {"spot-ae=on", "81 01 04 59 02 FF"},
      {"reset-setting sharpness", "81 01 04 02 00 FF"},
      {"step sharpness 1", "81 01 04 02 02 FF"},
      {"step sharpness -1", "81 01 04 02 03 FF"},
      {"sharpness=15", "81 01 04 42 00 00 00 0F FF"},
      {"mirror=on", "81 01 04 61 02 FF"},
      {"freeze=on", "81 01 04 62 02 FF"},
      {"picture-effect=off", "81 01 04 63 00 FF"},
      {"picture-effect=black-and-white", "81 01 04 63 04 FF"},
      {"flip=on", "81 01 04 66 02 FF"},
      {"icr=on", "81 01 04 01 02 FF"},
      {"auto-icr=off", "81 01 04 51 03 FF"},
      {"reset-preset 0", "81 01 04 3F 00 00 FF"},
      {"save-preset 3", "81 01 04 3F 01 03 FF"},
      {"recall-preset 5", "81 01 04 3F 02 05 FF"},
      {"reset-custom-preset", "81 01 04 3F 00 7F FF"},
      {"save-custom-preset", "81 01 04 3F 01 7F FF"},
      {"recall-custom-preset", "81 01 04 3F 02 7F FF"},
      {"user-memory-0=1", "81 01 04 23 00 00 00 00 01 FF"},
      {"user-memory-7=0xBEEF", "81 01 04 23 07 0B 0E 0E 0F FF"},
      {"camera-id=0xFFFE", "81 01 04 22 0F 0F 0F 0E FF"},
      {"display=on", "81 01 04 15 02 FF"},
      {"toggle display", "81 01 04 15 10 FF"},
      {"mute=on", "81 01 04 75 02 FF"},
      {"toggle mute", "81 01 04 75 10 FF"},
      {"set-mask X 32 16 true", "81 01 04 76 17 01 02 00 01 00 FF"},
      {"masks-enabled=AGMS", "81 01 04 77 01 01 01 01 FF"},
      {"masks-enabled=x,f", "81 01 04 77 20 00 00 20 FF"},
      {"masks-alternate=AB", "81 01 04 78 00 00 00 03 00 07 FF", "mask-alternate-color=white"},
      {"mask-color=magenta", "81 01 04 78 00 00 00 00 0D 00 FF"},
      {"mask-tilt=-90", "81 01 04 79 04 00 00 0C 00 00 FF", "mask-pan=90"},
      {"set-mask-position B 270 45 0x4000", "81 01 04 7B 01 0C 00 00 02 00 00 04 00 00 00 FF"},
      {"get-mask-position C", "81 09 04 7B 02 FF"},
      {"set-fixed-mask A -80 45 80 45", "81 01 04 6F 00 0B 00 02 0D 05 00 02 0D FF"},
      {"mask-rectangles=a=1,-1,2,3; L=0,0,16,16",
       "81 01 04 6F 00 00 01 0F 0F 00 02 00 03 FF + 81 01 04 6F 0B 00 00 00 00 01 00 01 00 FF"},
      {"mask-grid=off", "81 01 04 7C 03 FF"},
      {"mask-grid=center-line", "81 01 04 7C 04 FF"},
  };
  for (const Model* model : models()) {
    expect_commands(model->name(), rows);
  }
}

TEST(EveryModel, ReadsTheCommonReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 00 FF", "90 50 03 FF", "power=false"},
      {"81 09 04 47 FF", "90 50 01 02 03 04 FF", "zoom-position=0x1234"},
      {"81 09 04 06 FF", "90 50 03 FF", "digital-zoom=false"},
      {"81 09 04 36 FF", "90 50 01 FF", "digital-zoom-mode=separate"},
      {"81 09 04 46 FF", "90 50 00 00 08 00 FF", "digital-zoom-position=128"},
      {"81 09 04 38 FF", "90 50 03 FF", "focus-mode=manual"},
      {"81 09 04 48 FF", "90 50 0C 00 00 00 FF", "focus-position=0xC000"},
      {"81 09 04 28 FF", "90 50 03 00 00 00 FF", "focus-near-limit-position=0x3000"},
      {"81 09 04 58 FF", "90 50 03 FF", "af-sensitivity=low"},
      {"81 09 04 57 FF", "90 50 02 FF", "af-mode=zoom-trigger"},
      {"81 09 04 27 FF", "90 50 00 0A 01 04 FF", "af-active-time=10 af-interval=20"},
      {"81 09 04 35 FF", "90 50 04 FF", "white-balance=atw"},
      {"81 09 04 43 FF", "90 50 00 00 0D 02 FF", "red-gain=210"},
      {"81 09 04 44 FF", "90 50 00 00 00 09 FF", "blue-gain=9"},
      {"81 09 04 39 FF", "90 50 0B FF", "exposure-mode=iris-priority"},
      {"81 09 04 5A FF", "90 50 02 FF", "slow-shutter=true"},
      {"81 09 04 4A FF", "90 50 00 00 01 00 FF", "shutter-position=16"},
      {"81 09 04 4B FF", "90 50 00 00 00 0C FF", "iris-position=12"},
      {"81 09 04 4C FF", "90 50 00 00 00 07 FF", "gain-position=7"},
      {"81 09 04 3E FF", "90 50 02 FF", "exposure-compensation-enabled=true"},
      {"81 09 04 4E FF", "90 50 00 00 00 0E FF", "exposure-compensation=10.5"},
      {"81 09 04 33 FF", "90 50 02 FF", "backlight=true"},
      {"81 09 04 59 FF", "90 50 02 FF", "spot-ae=true"},
      {"81 09 04 42 FF", "90 50 00 00 00 03 FF", "sharpness=3"},
      {"81 09 04 61 FF", "90 50 02 FF", "mirror=true"},
      {"81 09 04 62 FF", "90 50 02 FF", "freeze=true"},
      {"81 09 04 63 FF", "90 50 04 FF", "picture-effect=black-and-white"},
      {"81 09 04 66 FF", "90 50 02 FF", "flip=true"},
      {"81 09 04 01 FF", "90 50 02 FF", "icr=true"},
      {"81 09 04 51 FF", "90 50 02 FF", "auto-icr=true"},
      {"81 09 04 3F FF", "90 50 05 FF", "last-preset=5"},
      {"81 09 04 23 03 FF", "90 50 0A 0B 0C 0D FF", "user-memory-3=0xABCD"},
      {"81 09 04 15 FF", "90 50 02 FF", "display=true"},
      {"81 09 04 75 FF", "90 50 02 FF", "mute=true"},
      {"81 09 04 77 FF", "90 50 20 00 01 03 FF", "masks-enabled=ABGX"},
      {"81 09 04 79 FF", "90 50 04 00 00 0E 00 00 FF", "mask-pan=90 mask-tilt=-45"},
      {"81 09 04 6F FF", "90 50 00 20 00 00 FF", "masks-in-view=R"},
      {"81 09 04 22 FF", "90 50 00 00 02 0A FF", "camera-id=0x002A"},
  };
  for (const Model* model : models()) {
    expect_replies(model->name(), rows);
  }
}

TEST(EveryModel, HasTheBrightModeButForTheEv95Series) {
  const std::vector<CommandRow> commands = {
      {"exposure-mode=bright", "81 01 04 39 0D FF"}, {"reset-setting bright", "81 01 04 0D 00 FF"},
      {"step bright 1", "81 01 04 0D 02 FF"},        {"step bright -1", "81 01 04 0D 03 FF"},
      {"bright=31", "81 01 04 4D 00 00 01 0F FF"},
  };
  const std::vector<ReplyRow> replies = {
      {"81 09 04 4D FF", "90 50 00 00 01 0E FF", "bright=30"},
  };
  for (const Model* model : models()) {
    if (model->name().starts_with("ev95")) {
      EXPECT_FALSE(model->has(Id::kBright));
    } else {
      expect_commands(model->name(), commands);
      expect_replies(model->name(), replies);
    }
  }
}

TEST(EveryModel, HasWhatOnlyTheEv9500lDropped) {
  const std::vector<CommandRow> commands = {
      {"toggle digital-zoom-position", "81 01 04 06 10 FF"},
      {"spot-ae-y=15", "81 01 04 29 00 03 00 0F FF", "spot-ae-x=3"},
      {"picture-effect=negative", "81 01 04 63 02 FF"},
  };
  const std::vector<ReplyRow> replies = {
      {"81 09 04 29 FF", "90 50 00 01 00 0E FF", "spot-ae-x=1 spot-ae-y=14"},
  };
  for (const Model* model : models()) {
    if (model->name() != "ev9500l") {
      expect_commands(model->name(), commands);
      expect_replies(model->name(), replies);
    }
  }
}

TEST(HdModels, SendTheirSharedCommands) {
  const std::vector<CommandRow> rows = {
      {"ir-correction=ir-light", "81 01 04 11 01 FF"},
      {"reset-camera", "81 01 04 19 03 FF"},
      {"white-balance=outdoor-auto", "81 01 04 35 06 FF"},
      {"white-balance=sodium-lamp-auto", "81 01 04 35 07 FF"},
      {"white-balance=sodium-lamp", "81 01 04 35 08 FF"},
      {"ae-response=48", "81 01 04 5D 30 FF"},
      {"wide-dynamic=on", "81 01 04 3D 02 FF"},
      {"wide-dynamic=off", "81 01 04 3D 03 FF"},
      {"noise-reduction=3", "81 01 04 53 03 FF"},
      {"gamma=straight", "81 01 04 5B 01 FF"},
      {"high-sensitivity=on", "81 01 04 5E 02 FF"},
      {"icr-threshold=20", "81 01 04 21 00 00 01 04 FF"},
      {"icr-events=on", "81 01 04 31 02 FF"},
      {"chroma-suppress=high", "81 01 04 5F 03 FF"},
      {"color-gain=200%", "81 01 04 49 00 00 00 0E FF"},
      {"color-hue=-14", "81 01 04 4F 00 00 00 00 FF"},
      {"set-title-line 10 HI 31 red on",
       "81 01 04 73 1A 00 1F 03 01 00 00 00 00 00 00 FF + 81 01 04 73 2A 07 08 1B 1B 1B 1B 1B 1B "
       "1B 1B FF + 81 01 04 73 3A 1B 1B 1B 1B 1B 1B 1B 1B 1B 1B FF + 81 01 04 74 2A FF"},
      {"title=Gate 10, north-east.",
       "81 01 04 73 10 00 00 00 00 00 00 00 00 00 00 FF + 81 01 04 73 20 06 00 13 04 1B 1E 27 4D "
       "1B 0D FF + 81 01 04 73 30 0E 11 13 07 4F 04 00 12 13 4C FF + 81 01 04 74 2F FF",
       "title=X"},
      {"title=", "81 01 04 74 1F FF + 81 01 04 74 3F FF"},
      {"clear-title-line 4", "81 01 04 74 14 FF"},
      {"show-title-line 4 off", "81 01 04 74 34 FF"},
      {"title-visible=on", "81 01 04 74 2F FF"},
      {"motion-detection=on", "81 01 04 1B 02 FF"},
      {"motion-windows=5", "81 01 04 1C 01 05 01 02 00 0F FF",
       "motion-display=on motion-threshold=18 motion-interval=15"},
      {"motion-window-3=15,7,16,8", "81 01 04 1D 03 0F 07 10 08 FF"},
      {"zoom-reports=on", "81 01 04 69 02 FF"},
      {"zoom-report-interval=30", "81 01 04 6A 00 00 01 0E FF"},
      {"camera-baud-rate=38400", "81 01 04 24 00 00 02 FF"},
      {"digital-zoom-limit=2x", "81 01 04 24 52 08 00 FF"},
      {"stable-zoom=on", "81 01 04 24 53 00 01 FF"},
      {"focus-trace=off", "81 01 04 24 54 00 00 FF"},
      {"focus-offset=255", "81 01 04 24 55 0F 0F FF"},
      {"video-mode=720p50", "81 01 04 24 72 00 0C FF"},
      {"video-mode=720p25", "81 01 04 24 72 01 01 FF"},
  };
  for (const char* model : {"ev7520", "ev9500l", "eh3400", "eh3300", "skoopia-21z30s"}) {
    expect_commands(model, rows);
  }
}

TEST(HdModels, ReadTheirSharedReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 5D FF", "90 50 20 FF", "ae-response=32"},
      {"81 09 04 3D FF", "90 50 02 FF", "wide-dynamic=on"},
      {"81 09 04 53 FF", "90 50 00 FF", "noise-reduction=off"},
      {"81 09 04 5B FF", "90 50 01 FF", "gamma=straight"},
      {"81 09 04 5E FF", "90 50 02 FF", "high-sensitivity=true"},
      {"81 09 04 21 FF", "90 50 00 00 01 00 FF", "icr-threshold=16"},
      {"81 09 04 31 FF", "90 50 02 FF", "icr-events=true"},
      {"81 09 04 5F FF", "90 50 01 FF", "chroma-suppress=low"},
      {"81 09 04 49 FF", "90 50 00 00 00 00 FF", "color-gain=60"},
      {"81 09 04 4F FF", "90 50 00 00 00 0E FF", "color-hue=14"},
      {"81 09 04 68 FF", "90 50 00 00 03 0C FF", "temperature=60"},
      {"81 09 04 1B FF", "90 50 02 FF", "motion-detection=true"},
      {"81 09 04 1C FF", "90 50 01 09 01 00 00 02 FF",
       "motion-display=true motion-windows=9 motion-threshold=16 motion-interval=2"},
      {"81 09 04 1D 02 FF", "90 50 01 02 10 08 FF", "motion-window-2=1,2,16,8"},
      {"81 09 04 69 FF", "90 50 02 FF", "zoom-reports=true"},
      {"81 09 04 6A FF", "90 50 00 00 03 0C FF", "zoom-report-interval=60"},
      {"81 09 04 24 00 FF", "90 50 00 01 FF", "camera-baud-rate=19200"},
      {"81 09 04 24 52 FF", "90 50 0E 0B FF", "digital-zoom-limit=12"},
  };
  for (const char* model : {"ev7520", "ev9500l", "eh3400", "eh3300", "skoopia-21z30s"}) {
    expect_replies(model, rows);
  }
}

TEST(HdModels, HaveWhatOnlyTheEv9500lDropped) {
  const std::vector<CommandRow> commands = {
      {"high-resolution=on", "81 01 04 52 02 FF"},
      {"color-enhance=on", "81 01 04 50 02 FF"},
  };
  const std::vector<ReplyRow> replies = {
      {"81 09 04 52 FF", "90 50 02 FF", "high-resolution=true"},
      {"81 09 04 50 FF", "90 50 02 FF", "color-enhance=true"},
      {"81 09 7E 7E 05 FF", "90 50 09 00 00 00 00 00 00 00 00 00 00 00 00 FF", "color-hue=4"},
  };
  for (const char* model : {"ev7520", "eh3400", "eh3300", "skoopia-21z30s"}) {
    expect_commands(model, commands);
    expect_replies(model, replies);
  }
}

TEST(SonyModels, ReadTheLensBlock) {
  const std::vector<ReplyRow> rows = {
      {"81 09 7E 7E 00 FF", "90 50 01 02 03 04 09 00 05 06 07 08 00 35 0A FF",
       "zoom-position=0x1234 focus-near-limit-position=0x9000 focus-position=0x5678 "
       "digital-zoom-mode=separate af-mode=zoom-trigger af-sensitivity=normal digital-zoom=false "
       "focus-mode=auto low-contrast=true recalling=false focus-moving=true zoom-moving=false"},
      {"81 09 7E 7E 00 FF", "90 50 00 00 00 00 01 00 01 00 00 00 00 0A 05 FF",
       "digital-zoom-mode=combined af-mode=interval af-sensitivity=low digital-zoom=true "
       "focus-mode=manual low-contrast=false recalling=true focus-moving=false zoom-moving=true"},
      {"81 09 06 06 FF", "90 50 02 FF", "display=true"},
  };
  for (const char* model : {"ev7520", "ev9500l", "eh3400", "ex980"}) {
    expect_replies(model, rows);
  }
}

}  // namespace
}  // namespace fcb::test
