// SPDX-License-Identifier: LGPL-2.1-or-later
// Bytes from the FCB-EH3400 manual.
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(EhFamily, SendsCommands) {
  const std::vector<CommandRow> rows = {
      {"focus-infinity", "81 01 04 18 02 FF"},
      {"focus-near-limit=0.3", "81 01 04 28 09 00 00 00 FF"},
      {"iris=F1.35", "81 01 04 4B 00 00 01 01 FF"},
      {"iris=F2.8", "81 01 04 4B 00 00 00 0D FF"},
      {"iris=F16", "81 01 04 4B 00 00 00 03 FF"},
      {"gain=-3", "81 01 04 4C 00 00 00 00 FF"},
      {"gain=28", "81 01 04 4C 00 00 00 0F FF"},
      {"gain-limit=6", "81 01 04 2C 04 FF"},
      {"wide-dynamic=auto", "81 01 04 3D 00 FF"},
      {"wide-dynamic=fixed-ratio", "81 01 04 3D 01 FF"},
      {"wide-dynamic=histogram", "81 01 04 3D 04 FF"},
      {"refresh-wide-dynamic", "81 01 04 10 0D FF"},
      {"wide-dynamic-ratio=64", "81 01 04 2D 03 02 03 00 04 00 00 00 FF",
       "wide-dynamic-view=short-exposure wide-dynamic-sensitivity=high wide-dynamic-shadows=super "
       "wide-dynamic-highlights=low"},
      {"wide-dynamic-events=on", "81 01 04 3B 02 FF"},
      {"noise-reduction=5", "81 01 04 53 05 FF"},
      {"gamma=s-curve-high", "81 01 04 5B 04 FF"},
      {"color-enhance-threshold=0xFE1", "81 01 04 20 0F 0E 01 02 08 FF", "color-enhance-low=gray"},
      {"mask-grid=grid", "81 01 04 7C 02 FF"},
      {"video-mode=720p60", "81 01 04 24 72 00 09 FF"},
      {"video-mode=720p59.94", "81 01 04 24 72 00 0A FF"},
      {"video-mode=720p30", "81 01 04 24 72 00 0E FF", "video-mode=pal"},
      {"video-mode=720p29.97", "81 01 04 24 72 00 0F FF"},
      {"video-mode=ntsc", "81 01 04 24 72 00 0B FF"},
      {"video-output=digital", "81 01 04 24 73 00 02 FF"},
      {"sync-codes=on", "81 01 04 24 56 00 01 FF"},
  };
  for (const char* model : {"eh3400", "eh3300"}) {
    expect_commands(model, rows);
  }
}

TEST(EhFamily, Has28xAndAStabilizerInTheEh3400) {
  const std::vector<CommandRow> rows = {
      {"zoom-ratio=2", "81 01 04 47 01 05 0C 0A FF"},
      {"zoom-ratio=20", "81 01 04 47 03 0D 05 0C FF"},
      {"zoom-ratio=28", "81 01 04 47 04 00 00 00 FF"},
      {"zoom-ratio=336", "81 01 04 47 07 0A 0C 00 FF"},
      {"zoom-wide-limit=2.02", "81 01 04 24 50 0F 0F FF"},
      {"zoom-tele-limit=10.8", "81 01 04 24 51 08 00 FF"},
      {"stabilizer=hold", "81 01 04 34 00 FF"},
  };
  expect_commands("eh3400", rows);
}

TEST(EhFamily, Has20xInTheEh3300) {
  const std::vector<CommandRow> rows = {
      {"zoom-ratio=2", "81 01 04 47 01 07 0C 05 FF"},
      {"zoom-ratio=10", "81 01 04 47 03 06 0C 08 FF"},
      {"zoom-ratio=20", "81 01 04 47 04 00 00 00 FF"},
      {"zoom-wide-limit=1.33", "81 01 04 24 50 08 00 FF"},
      {"zoom-tele-limit=4.5", "81 01 04 24 51 0F 0F FF"},
  };
  expect_commands("eh3300", rows);
}

TEST(EhFamily, ReadsReplies) {
  const std::vector<ReplyRow> rows = {
      {"81 09 04 11 FF", "90 50 01 FF", "ir-correction=ir-light"},
      {"81 09 04 28 FF", "90 50 02 00 00 00 FF", "focus-near-limit=12"},
      {"81 09 04 2D FF", "90 50 02 00 01 02 01 00 00 00 FF",
       "wide-dynamic-view=long-exposure wide-dynamic-sensitivity=low wide-dynamic-shadows=mid "
       "wide-dynamic-highlights=high wide-dynamic-ratio=16"},
      {"81 09 04 3B FF", "90 50 02 FF", "wide-dynamic-events=true"},
      {"81 09 04 20 FF", "90 50 02 00 00 05 07 FF",
       "color-enhance-threshold=512 color-enhance-high=red color-enhance-low=black"},
      {"81 09 04 24 72 FF", "90 50 01 02 FF", "video-mode=pal"},
      {"81 09 04 24 56 FF", "90 50 00 01 FF", "sync-codes=true"},
      {"81 09 7E 7E 01 FF", "90 50 0C 08 09 06 08 0B 03 00 0F 0E 02 12 09 FF",
       "white-balance=sodium-lamp exposure-mode=manual iris=2.4 gain=2"},
      {"81 09 7E 7E 02 FF", "90 50 05 18 08 04 00 00 00 00 00 07 15 00 00 FF",
       "auto-icr=true icr=true freeze=true title-visible=true picture-effect=black-and-white "
       "camera-id=0x0007 system-frequency=50"},
      {"81 09 7E 7E 03 FF", "90 50 00 00 00 05 00 05 08 08 00 25 01 45 3F FF",
       "color-gain=100 gamma=s-curve-high noise-reduction=level-5 chroma-suppress=high "
       "gain-limit=28"},
      {"81 09 7E 7E 04 FF", "90 50 03 0E 0D 02 00 00 00 00 00 00 00 00 00 FF",
       "wide-dynamic=fixed-ratio wide-dynamic-view=short-exposure wide-dynamic-sensitivity=high "
       "wide-dynamic-shadows=super wide-dynamic-highlights=mid wide-dynamic-ratio=32"},
  };
  for (const char* model : {"eh3400", "eh3300"}) {
    expect_replies(model, rows);
  }
}

}  // namespace
}  // namespace fcb::test
