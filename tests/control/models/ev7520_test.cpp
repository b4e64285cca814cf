// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes from the FCB-EV7520 manual, some of which the FCB-EV9500L's repeats.
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(Ev7520, SendsRealUnits) {
  const std::vector<CommandRow> rows = {
      {"zoom-ratio=1", "81 01 04 47 00 00 00 00 FF"},
      {"zoom-ratio=2x", "81 01 04 47 01 06 0A 01 FF"},
      {"zoom-ratio=5", "81 01 04 47 02 0A 01 0D FF"},
      {"zoom-ratio=15", "81 01 04 47 03 0A 00 0A FF"},
      {"zoom-ratio=30", "81 01 04 47 04 00 00 00 FF"},
      {"zoom-ratio=90", "81 01 04 47 06 0A 08 00 FF"},
      {"zoom-ratio=360", "81 01 04 47 07 0A 0C 00 FF"},
      {"digital-zoom-ratio=4", "81 01 04 46 00 00 0C 00 FF"},
      {"focus-near-limit=1.2m", "81 01 04 28 0B 00 00 00 FF"},
      {"focus-near-limit=infinity", "81 01 04 28 01 00 00 00 FF"},
      {"shutter=1/1000", "81 01 04 4A 00 00 00 0F FF"},
      {"shutter=1/120", "81 01 04 4A 00 00 00 09 FF"},
      {"shutter=1/600", "81 01 04 4A 00 00 00 0E FF", "system-frequency=50"},
      {"shutter=1/600", "81 01 04 4A 00 00 00 0D FF"},
      {"shutter=1", "81 01 04 4A 00 00 00 00 FF"},
      {"iris=F1.6", "81 01 04 4B 00 00 01 01 FF"},
      {"iris=F2.8", "81 01 04 4B 00 00 00 0E FF"},
      {"iris=13", "81 01 04 4B 00 00 00 05 FF"},
      {"iris=0", "81 01 04 4B 00 00 00 00 FF"},
      {"gain=0", "81 01 04 4C 00 00 00 01 FF"},
      {"gain=20", "81 01 04 4C 00 00 00 07 FF"},
      {"gain=50", "81 01 04 4C 00 00 00 0F FF"},
      {"gain-limit=10.7", "81 01 04 2C 04 FF"},
      {"min-shutter=1/250", "81 01 04 13 00 00 00 0B FF"},
  };
  expect_commands("ev7520", rows);
}

TEST(Ev7520, SendsItsOwnCommands) {
  const std::vector<CommandRow> rows = {
      {"white-balance=sodium-lamp-outdoor-auto", "81 01 04 35 09 FF"},
      {"wide-dynamic=visibility-enhancer", "81 01 04 3D 06 FF"},
      {"wide-dynamic-brightness=6", "81 01 04 2D 00 06 00 02 00 00 00 00 FF",
       "wide-dynamic-target=very-dark wide-dynamic-level=high"},
      {"defog=mid", "81 01 04 37 02 02 FF"},
      {"defog=off", "81 01 04 37 03 00 FF"},
      {"noise-reduction=independent", "81 01 04 53 7F FF"},
      {"noise-reduction-2d=5", "81 01 05 53 05 02 FF", "noise-reduction-3d=2"},
      {"min-shutter-enabled=on", "81 01 04 12 02 FF"},
      {"stabilizer=on", "81 01 04 34 02 FF"},
      {"stabilizer=hold", "81 01 04 34 00 FF"},
      {"recall-preset 15", "81 01 04 3F 02 0F FF"},
      {"mask-color=mosaic", "81 01 04 78 00 00 00 00 7F 1D FF",
       "mask-alternate-color=translucent-magenta"},
      {"focus-reports=on", "81 01 04 16 02 FF"},
      {"focus-report-interval=17", "81 01 04 1A 00 00 01 01 FF"},
      {"color-enhance-threshold=127", "81 01 04 20 7F 00 00 40 40 64 47 14 FF"},
      {"gamma-offset=64", "81 01 04 1E 00 00 00 00 04 00 FF"},
      {"gamma-offset=-16", "81 01 04 1E 00 00 00 01 01 00 FF"},
      {"contrast=255", "81 01 05 5D 01 0F 0F FF"},
      {"hlc=high", "81 01 04 14 03 0F FF", "hlc-mask=15"},
  };
  expect_commands("ev7520", rows);
}

TEST(EvSeries, SendsTheExtendedFormWhereRegister5FAsksForIt) {
  const std::vector<CommandRow> rows = {
      {"exposure-compensation=1", "81 01 04 1F 4E 00 00 08 05 FF", "extended-mode=1"},
      {"exposure-compensation=1.5", "81 01 04 4E 00 00 00 08 FF", "extended-mode=14"},
      {"exposure-compensation-fine=255", "81 01 04 1F 4E 00 00 0F 0F FF"},
      {"reset-setting exposure-compensation", "81 01 04 1F 0E 00 00 FF", "extended-mode=1"},
      {"step exposure-compensation 127", "81 01 04 1F 0E 02 7F FF", "extended-mode=1"},
      {"step exposure-compensation -3", "81 01 04 1F 0E 03 03 FF", "extended-mode=1"},
      {"sharpness=15", "81 01 04 1F 42 00 00 0F 0F FF", "extended-mode=2"},
      {"sharpness-fine=1", "81 01 04 1F 42 00 00 00 01 FF"},
      {"reset-setting sharpness", "81 01 04 1F 02 00 00 FF", "extended-mode=2"},
      {"step sharpness 2", "81 01 04 1F 02 02 02 FF", "extended-mode=2"},
      {"step sharpness -1", "81 01 04 1F 02 03 01 FF", "extended-mode=2"},
      {"color-gain=100", "81 01 04 1F 49 00 00 08 00 FF", "extended-mode=4"},
      {"color-hue=14", "81 01 04 1F 4F 00 00 0F 0F FF", "extended-mode=4"},
      {"icr-threshold=255", "81 01 04 1F 21 00 00 0F 0F FF", "extended-mode=8"},
      {"icr-on-level=28", "81 01 04 1F 21 01 00 01 0C FF"},
  };
  expect_commands("ev7520", rows);
  expect_commands("ev9500l", rows);
}

TEST(EvSeries, ReadsItsSharedReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 2C FF", "90 50 08 FF", "gain-limit=25"},
      {"81 09 04 1A FF", "90 50 00 00 00 05 FF", "focus-report-interval=5"},
      {"81 09 05 53 FF", "90 50 01 04 FF", "noise-reduction-2d=1 noise-reduction-3d=4"},
      {"81 09 04 34 FF", "90 50 00 FF", "stabilizer=hold"},
      {"81 09 04 37 FF", "90 50 02 03 FF", "defog=high"},
      {"81 09 04 11 FF", "90 50 01 FF", "ir-correction=ir-light"},
      {"81 09 05 5D FF", "90 50 07 0F FF", "contrast=127"},
      {"81 09 04 1F 4E FF", "90 50 00 00 00 00 FF",
       "exposure-compensation-fine=0 exposure-compensation=-25.6", "extended-mode=1"},
      {"81 09 04 1F 42 FF", "90 50 00 00 02 02 FF", "sharpness-fine=34 sharpness=2",
       "extended-mode=2"},
      {"81 09 04 1F 49 00 FF", "90 50 0F 0F FF", "color-gain=200", "extended-mode=4"},
      {"81 09 04 1F 4F 00 FF", "90 50 08 00 FF", "color-hue=0", "extended-mode=4"},
      {"81 09 04 1F 21 00 FF", "90 50 00 00 08 00 FF", "icr-threshold=128", "extended-mode=8"},
      {"81 09 04 1F 21 01 FF", "90 50 00 00 01 00 FF", "icr-on-level=16"},
      {"81 09 04 12 FF", "90 50 02 FF", "min-shutter-enabled=true"},
      {"81 09 04 13 FF", "90 50 00 00 01 04 FF", "min-shutter=1/6000"},
  };
  expect_replies("ev7520", rows);
  expect_replies("ev9500l", rows);
}

TEST(Ev7520, WritesRegisters) {
  const std::vector<CommandRow> rows = {
      {"camera-baud-rate=115200", "81 01 04 24 00 00 03 FF"},
      {"video-mode=1080i59.94", "81 01 04 24 72 00 01 FF", "video-mode=pal"},
      {"video-mode=1080i60", "81 01 04 24 72 00 02 FF"},
      {"video-mode=ntsc", "81 01 04 24 72 00 03 FF"},
      {"video-mode=1080i50", "81 01 04 24 72 00 04 FF"},
      {"video-mode=pal", "81 01 04 24 72 00 05 FF"},
      {"video-mode=1080p29.97", "81 01 04 24 72 00 06 FF"},
      {"video-mode=1080p30", "81 01 04 24 72 00 07 FF"},
      {"video-mode=1080p25", "81 01 04 24 72 00 08 FF"},
      {"video-mode=720p59.94", "81 01 04 24 72 00 09 FF"},
      {"video-mode=720p60", "81 01 04 24 72 00 0A FF"},
      {"video-mode=720p29.97", "81 01 04 24 72 00 0E FF"},
      {"video-mode=720p30", "81 01 04 24 72 00 0F FF"},
      {"video-mode=1080p59.94", "81 01 04 24 72 01 03 FF"},
      {"video-mode=1080p50", "81 01 04 24 72 01 04 FF"},
      {"video-mode=1080p60", "81 01 04 24 72 01 05 FF"},
      {"lvds-mode=double", "81 01 04 24 74 00 01 FF"},
      {"zoom-wide-limit=1.41", "81 01 04 24 50 0F 0F FF"},
      {"zoom-tele-limit=14", "81 01 04 24 51 09 00 FF"},
      {"adapt-exposure=off", "81 01 04 24 58 00 00 FF"},
      {"slow-shutter-limit=1/30", "81 01 04 24 59 00 01 FF"},
      {"normal-shutter-limit=1/1", "81 01 04 24 5A 00 06 FF"},
      {"defog-low-limit=1", "81 01 04 24 5B 00 01 FF"},
      {"defog-mid-limit=2", "81 01 04 24 5C 00 02 FF"},
      {"defog-high-limit=3", "81 01 04 24 5D 00 03 FF"},
      {"extended-mode=15", "81 01 04 24 5F 00 0F FF"},
  };
  expect_commands("ev7520", rows);
}

TEST(Ev7520, ReadsReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 47 FF", "90 50 00 00 00 00 FF", "zoom-ratio=1 field-of-view=63.7"},
      {"81 09 04 47 FF", "90 50 04 00 00 00 FF", "zoom-ratio=30 field-of-view=2.3"},
      {"81 09 04 47 FF", "90 50 06 00 00 00 FF", "zoom-ratio=60 field-of-view=1.15"},
      {"81 09 04 4A FF", "90 50 00 00 01 03 FF", "shutter=1/4000"},
      {"81 09 04 4A FF", "90 50 00 00 01 03 FF", "shutter=1/3500", "system-frequency=50"},
      {"81 09 04 4B FF", "90 50 00 00 00 0A FF", "iris=5.6"},
      {"81 09 04 4C FF", "90 50 00 00 00 0B FF", "gain=35.7"},
      {"81 09 04 2D FF", "90 50 00 01 03 00 00 00 00 00 FF",
       "wide-dynamic-brightness=1 wide-dynamic-target=bright wide-dynamic-level=low"},
      {"81 09 04 16 FF", "90 50 02 FF", "focus-reports=true"},
      {"81 09 04 20 FF", "90 50 30 00 01 02 03 04 05 06 FF",
       "color-enhance-threshold=48 color-enhance-high-y=1 color-enhance-high-cr=2 "
       "color-enhance-high-cb=3 color-enhance-low-y=4 color-enhance-low-cr=5 "
       "color-enhance-low-cb=6"},
      {"81 09 04 68 FF", "90 50 00 00 0F 0B FF", "temperature=-5"},
      {"81 09 04 1E FF", "90 50 00 00 00 01 00 0A FF", "gamma-offset=-10"},
      {"81 09 04 14 FF", "90 50 02 07 FF", "hlc=mid hlc-mask=7"},
      {"81 09 04 24 72 FF", "90 50 01 05 FF", "video-mode=1080p60"},
      {"81 09 04 24 5A FF", "90 50 00 00 FF", "normal-shutter-limit=0/1"},
      {"81 09 7E 7E 01 FF", "90 50 0C 08 09 06 05 0B 0A 25 0F 0E 02 12 09 FF",
       "red-gain=200 blue-gain=150 white-balance=manual sharpness=11 "
       "exposure-mode=shutter-priority high-resolution=true wide-dynamic=off spot-ae=false "
       "backlight=true exposure-compensation-enabled=false slow-shutter=true shutter=1/1000 "
       "iris=2.8 gain=3.6 bright=18 exposure-compensation=3"},
      {"81 09 7E 7E 01 FF", "90 50 00 00 00 00 00 00 00 1A 06 11 01 11 07 FF",
       "wide-dynamic=unknown spot-ae=true exposure-compensation-enabled=true", "wide-dynamic=on"},
      {"81 09 7E 7E 02 FF", "90 50 09 54 14 02 00 00 01 02 03 04 17 00 00 FF",
       "icr-events=true auto-icr=false power=true stabilizer=on icr=true freeze=false mirror=true "
       "masks-enabled= mute=true title-visible=false display=true picture-effect=negative "
       "camera-id=0x1234 system-frequency=50"},
      {"81 09 7E 7E 02 FF", "90 50 05 28 28 00 00 00 00 00 00 00 16 00 00 FF",
       "auto-icr=true stabilizer=hold freeze=true masks-enabled=unknown title-visible=true "
       "system-frequency=60",
       "masks-enabled=C"},
      {"81 09 7E 7E 03 FF", "90 50 0C 00 00 05 00 0A 03 0C 05 75 01 1F 2B FF",
       "digital-zoom-ratio=4 af-active-time=5 af-interval=10 spot-ae-x=3 spot-ae-y=12 "
       "motion-detection=true flip=true color-gain=200 gamma=straight "
       "high-sensitivity=true noise-reduction=independent chroma-suppress=mid gain-limit=35.7"},
      {"81 09 7E 7E 04 FF", "90 50 02 00 06 01 02 01 03 00 00 00 00 00 00 FF",
       "wide-dynamic=visibility-enhancer wide-dynamic-brightness=6 wide-dynamic-target=dark "
       "wide-dynamic-level=high defog=high"},
  };
  expect_replies("ev7520", rows);
}

}  // namespace
}  // namespace fcb::test
