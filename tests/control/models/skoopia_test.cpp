// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes from the skoopia 21Z30S manual.
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(Skoopia, SendsCommands) {
  const std::vector<CommandRow> rows = {
      {"zoom-ratio=2", "81 01 04 47 01 05 03 08 FF"},
      {"zoom-ratio=21", "81 01 04 47 03 0E 06 08 FF"},
      {"zoom-without-af 0x1538", "81 01 04 45 01 05 03 08 FF"},
      {"zoom-focus-at-speed 0x4000 0x1000 8", "81 01 04 47 07 04 00 00 00 01 00 00 00 FF"},
      {"focus-infinity", "81 01 04 18 02 FF"},
      {"iris=F1.5", "81 01 04 4B 00 00 01 01 FF"},
      {"gain=7", "81 01 04 4C 00 00 00 02 FF"},
      {"gain-limit=13", "81 01 04 2C 04 FF"},
      {"wide-dynamic=visibility-enhancer", "81 01 04 3D 06 FF"},
      {"wide-dynamic-level=low", "81 01 04 2D 00 03 02 00 00 00 00 00 FF"},
      {"sharpness=20", "81 01 04 42 00 00 01 04 FF"},
      {"noise-reduction=auto", "81 01 04 53 04 FF"},
      {"gamma=curve-9", "81 01 04 5B 09 FF"},
      {"gamma-offset=-64", "81 01 04 1E 00 00 00 01 04 00 FF"},
      {"defog=auto", "81 01 04 37 02 00 FF"},
      {"min-shutter=1/10000", "81 01 04 13 00 00 01 05 FF"},
      {"stabilizer=hold", "81 01 04 34 00 FF"},
      {"recall-preset 6", "81 01 04 3F 02 06 FF"},
      {"alarm=on", "81 01 04 6B 02 FF"},
      {"motion-window-1=1,2,60,40", "81 01 04 1D 01 01 02 3C 28 FF"},
      {"focus-reports=on", "81 01 04 16 02 FF"},
      {"focus-report-interval=1", "81 01 04 6A 00 00 00 01 FF"},
      {"color-enhance-high=blue", "81 01 04 20 02 00 00 06 03 FF"},
      {"hlc=on", "81 01 04 14 01 00 FF"},
      {"menu=on", "81 01 06 06 02 FF"},
      {"menu=off", "81 01 06 06 03 FF"},
      {"press-menu-key back", "81 01 06 06 00 FF"},
      {"press-menu-key up", "81 01 06 06 11 FF"},
      {"press-menu-key down", "81 01 06 06 12 FF"},
      {"press-menu-key left", "81 01 06 06 14 FF"},
      {"press-menu-key right", "81 01 06 06 18 FF"},
      {"contrast=20", "81 01 7E 04 51 01 04 FF"},
      {"video-mode=720p59.94", "81 01 04 24 72 00 09 FF"},
      {"video-mode=720p60", "81 01 04 24 72 00 0A FF"},
      {"video-output=digital-sdi", "81 01 04 24 73 00 06 FF"},
      {"lvds-mode=double", "81 01 04 24 74 00 01 FF"},
      {"key-input=on", "81 01 04 24 70 00 01 FF"},
      {"zoom-wide-limit=5", "81 01 04 24 50 04 00 FF"},
      {"zoom-tele-limit=29", "81 01 04 24 51 00 03 FF"},
      {"zoom-tele-limit=22", "81 01 04 24 51 02 08 FF"},
      {"zoom-tele-limit=15", "81 01 04 24 51 08 00 FF"},
      {"slow-shutter-limit=1/2", "81 01 04 24 59 00 05 FF"},
      {"af-environment=outdoor", "81 01 04 24 4B 00 01 FF"},
  };
  expect_commands("skoopia-21z30s", rows);
}

TEST(Skoopia, ReadsReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 11 FF", "90 50 02 FF", "ir-correction=standard"},
      {"81 09 04 11 FF", "90 50 03 FF", "ir-correction=ir-light"},
      {"81 09 04 37 FF", "90 50 02 00 FF", "defog=auto"},
      {"81 09 04 74 FF", "90 50 02 FF", "title-visible=true"},
      {"81 09 04 17 FF", "90 50 02 FF", "key-lock=true"},
      {"81 09 04 6B FF", "90 50 02 FF", "alarm=true"},
      {"81 09 06 06 FF", "90 50 02 FF", "menu=true"},
      {"81 09 7E 04 51 FF", "90 50 00 0A FF", "contrast=10"},
      {"81 09 04 24 73 FF", "90 50 00 05 FF", "video-output=analog-sdi"},
      {"81 09 7E 7E 00 FF", "90 50 01 05 03 08 00 04 0C 00 00 00 00 07 00 FF",
       "zoom-ratio=2 focus-near-limit=3 focus-position=0xC000 focus-mode=auto"},
      {"81 09 7E 7E 01 FF", "90 50 0C 08 09 06 00 0A 00 00 06 11 02 12 07 FF",
       "sharpness=unknown iris=1.5 gain=7"},
      {"81 09 7E 7E 03 FF", "90 50 00 00 00 05 00 05 08 08 02 23 01 04 24 FF",
       "alarm=true gamma=unknown noise-reduction=auto gain-limit=13"},
      {"81 09 7E 7E 04 FF", "90 50 01 00 03 02 01 01 00 00 00 00 00 00 00 FF",
       "wide-dynamic=on defog=auto"},
  };
  expect_replies("skoopia-21z30s", rows);
}

TEST(PelcoD, SendsTheAppendixCommands) {
  const std::vector<CommandRow> rows = {
      {"zoom-speed=3", "00 20 00 00"},
      {"zoom-speed=-8", "00 40 00 00"},
      {"zoom-speed=0", "00 00 00 00"},
      {"focus-speed=1", "01 00 00 00"},
      {"focus-speed=-1", "00 80 00 00"},
      {"focus-speed=0", "00 00 00 00"},
      {"zoom-tele", "00 20 00 00"},
      {"zoom-wide", "00 40 00 00"},
      {"focus-near", "01 00 00 00"},
      {"focus-far", "00 80 00 00"},
      {"press-menu-key up", "00 08 00 00"},
      {"press-menu-key down", "00 10 00 00"},
      {"press-menu-key left", "00 04 00 00"},
      {"press-menu-key right", "00 02 00 00"},
      {"press-menu-key toggle", "40 00 00 00"},
      {"press-menu-key pattern-95", "00 23 00 5F"},
      {"press-menu-key preset-98", "00 03 00 62"},
      {"mirror=on", "mirror is not available on the pelco-d model"},
  };
  for (const CommandRow& row : rows) {
    EXPECT_EQ(packets_for(pelco_d_model(), row.order, {}), row.packets);
  }
}

}  // namespace
}  // namespace fcb::test
