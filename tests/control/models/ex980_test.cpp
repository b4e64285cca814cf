// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes from the FCB-EX980 manual.
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(Ex980, SendsCommands) {
  const std::vector<CommandRow> rows = {
      {"zoom-ratio=2", "81 01 04 47 01 07 06 00 FF"},
      {"zoom-ratio=13", "81 01 04 47 03 09 02 0E FF"},
      {"zoom-ratio=26", "81 01 04 47 04 00 00 00 FF"},
      {"focus-infinity", "81 01 04 18 02 FF"},
      {"correct-pixels", "81 01 04 19 02 FF"},
      {"iris=F28", "81 01 04 4B 00 00 00 01 FF"},
      {"gain=-3", "81 01 04 4C 00 00 00 00 FF"},
      {"title-row=10", "81 01 04 73 00 0A 17 06 01 00 00 00 00 00 00 FF",
       "title-column=23 title-color=blue title-blink=on"},
      {"title=Café ñ",
       "81 01 04 73 00 00 00 00 00 00 00 00 00 00 00 FF + 81 01 04 73 01 02 00 05 2E 1B 39 1B 1B "
       "1B 1B FF + 81 01 04 73 02 1B 1B 1B 1B 1B 1B 1B 1B 1B 1B FF + 81 01 04 74 02 FF"},
      {"title=", "81 01 04 74 00 FF + 81 01 04 74 03 FF"},
      {"masks-alternate=AB", "81 01 04 78 00 00 00 03 10 07 FF",
       "mask-color=translucent-black mask-alternate-color=white"},
      {"set-fixed-mask A 0 -60 1 60", "81 01 04 6F 00 00 00 0C 04 00 01 03 0C FF"},
      {"mask-grid=grid", "81 01 04 7C 02 FF"},
      {"key-lock=off", "81 01 04 17 00 FF"},
      {"key-lock=on", "81 01 04 17 02 FF"},
      {"line-lock=on", "81 01 04 55 01 FF"},
      {"move-v-phase stop", "81 01 04 05 00 FF"},
      {"move-v-phase up", "81 01 04 05 02 FF"},
      {"move-v-phase down", "81 01 04 05 03 FF"},
      {"step v-phase 9", "81 01 04 05 27 FF + 81 01 04 05 22 FF"},
      {"step v-phase -1", "81 01 04 05 31 FF"},
      {"reset-setting v-phase", "81 01 04 05 40 FF"},
      {"v-phase=255", "81 01 04 45 00 00 0F 0F FF"},
      {"v-phase-inverted=on", "81 01 04 25 01 FF"},
      {"alarm=on", "81 01 04 6B 02 FF"},
      {"alarm-mode=exposure-settling", "81 01 04 6C 03 FF"},
      {"alarm-mode=focus-settling-or-exposure", "81 01 04 6C 0A FF"},
      {"alarm-mode=day-night", "81 01 04 6C 0C FF"},
      {"alarm-day-level=0x123", "81 01 04 6D 01 02 03 04 05 06 FF", "alarm-night-level=0x456"},
  };
  for (const char* model : {"ex980", "ex980p", "ex980s", "ex980sp"}) {
    expect_commands(model, rows);
  }
}

TEST(Ex980, HasPalShutterStepsAndAStabilizerInTheSp) {
  const std::vector<CommandRow> rows = {
      {"shutter=1/425", "81 01 04 4A 00 00 00 0D FF"},
      {"shutter=1/3", "81 01 04 4A 00 00 00 02 FF"},
      {"stabilizer=on", "81 01 04 34 02 FF"},
  };
  expect_commands("ex980sp", rows);
}

TEST(Ex980, ReadsReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 74 FF", "90 50 02 FF", "title-visible=true"},
      {"81 09 04 17 FF", "90 50 02 FF", "key-lock=true"},
      {"81 09 04 55 FF", "90 50 01 FF", "line-lock=true"},
      {"81 09 04 25 FF", "90 50 01 FF", "v-phase-inverted=true"},
      {"81 09 04 45 FF", "90 50 00 00 01 00 FF", "v-phase=16"},
      {"81 09 04 6B FF", "90 50 02 FF", "alarm=true"},
      {"81 09 04 6C FF", "90 50 05 FF", "alarm-mode=focus-and-exposure-settling"},
      {"81 09 04 6D FF", "90 50 00 00 01 00 00 02 0F 0F 0F FF",
       "alarm-day-level=1 alarm-night-level=2 alarm-light-level=4095"},
      {"81 09 04 6E FF", "90 50 01 FF", "alarm-active=true"},
      {"81 09 7E 7E 01 FF", "90 50 0C 08 09 06 04 05 0D 0A 0F 02 00 1F 07 FF",
       "white-balance=atw sharpness=5 exposure-mode=bright spot-ae=true "
       "exposure-compensation-enabled=true shutter=1/1000 iris=22 gain=-3 bright=31"},
      {"81 09 7E 7E 03 FF", "90 50 08 00 00 05 00 05 08 08 02 07 00 00 00 FF",
       "digital-zoom-ratio=2 alarm=true flip=false"},
  };
  for (const char* model : {"ex980", "ex980p", "ex980s", "ex980sp"}) {
    expect_replies(model, rows);
  }
}

TEST(Ex980, ReadsTheOtherBlock) {
  const std::vector<ReplyRow> rows = {
      {"81 09 7E 7E 02 FF", "90 50 03 44 04 00 00 00 00 00 01 00 34 2A 05 FF",
       "key-lock=true power=true stabilizer=on mirror=true display=true camera-id=0x0010 "
       "system-frequency=60 v-phase-inverted=true line-lock=false v-phase=165"},
  };
  expect_replies("ex980s", rows);
}

}  // namespace
}  // namespace fcb::test
