// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

TEST(Ev9520l, HasTheEv7520sLensAndAColorNight) {
  const std::vector<CommandRow> commands = {
      {"zoom-ratio=15", "81 01 04 47 03 0A 00 0A FF"},
      {"video-mode=1080p60", "81 01 04 24 72 01 05 FF"},
      {"video-mode=720p29.97", "81 01 04 24 72 00 0E FF"},
      {"icr=on", "81 01 04 01 02 FF"},
      {"icr-mode=color", "81 01 04 01 04 FF"},
  };
  expect_commands("ev9520l", commands);
  const std::vector<ReplyRow> replies = {
      {"81 09 04 01 FF", "90 50 04 FF", "icr=true icr-mode=color"},
  };
  expect_replies("ev9520l", replies);
}

TEST(Tamron, HasItsOwnCodes) {
  const std::vector<CommandRow> commands = {
      {"zoom-ratio=2", "81 01 04 47 01 08 0C 03 FF"},
      {"zoom-ratio=9", "81 01 04 47 03 0D 08 06 FF"},
      {"zoom-ratio=120", "81 01 04 47 07 0A 08 00 FF"},
      {"zoom-ratio=160", "81 01 04 47 07 0C 00 00 FF"},
      {"iris=16", "81 01 04 4B 00 00 00 04 FF"},
      {"iris=1.8", "81 01 04 4B 00 00 01 01 FF"},
      {"gain-position=0x1C", "81 01 04 4C 00 00 01 0C FF"},
      {"video-mode=1080p60", "81 01 04 24 72 00 07 FF"},
      {"video-mode=720p50", "81 01 04 24 72 00 06 FF"},
      {"lvds-mode=double", "81 01 04 24 74 00 01 FF"},
  };
  expect_commands("mp3010m", commands);
  const std::vector<ReplyRow> replies = {
      {"81 09 04 47 FF", "90 50 04 00 00 00 FF", "zoom-ratio=10"},
      {"81 09 04 4B FF", "90 50 00 00 00 00 FF", "iris=unknown iris-position=0"},
  };
  expect_replies("mp3010m", replies);
}

TEST(CamerasWithoutManual, HaveTheirRegisterCodes) {
  EXPECT_EQ(packets_for("ev7500", "video-mode=1080p59.94"), "81 01 04 24 72 01 03 FF");
  EXPECT_EQ(packets_for("ev7520a", "video-mode=1080i50"), "81 01 04 24 72 00 04 FF");
  EXPECT_EQ(packets_for("eh6300", "video-mode=1080i60"), "81 01 04 24 72 00 01 FF");
  EXPECT_EQ(packets_for("eh6300", "sync-codes=on"), "81 01 04 24 56 00 01 FF");
  EXPECT_EQ(packets_for("block-0466", "video-mode=1080p60"), "81 01 04 24 72 01 03 FF");
  EXPECT_EQ(packets_for("block-0466", "video-mode=720p30"), "81 01 04 24 72 00 0E FF");
  EXPECT_THAT(packets_for("block-0466", "video-mode=1080p59.94"),
              testing::HasSubstr("out of range"));
}

TEST(CamerasWithoutManual, KeepWhatIsNotEstablishedInRawPositions) {
  for (const char* name : {"ev9520l", "ev7500", "ev7520a", "eh6300", "mp3010m", "block-0466"}) {
    const Model& model = *find_model(name);
    for (const Id id : {Id::kShutter, Id::kGain, Id::kFieldOfView, Id::kCameraBaudRate}) {
      EXPECT_FALSE(model.has(id)) << name << " " << setting(id).name;
    }
    EXPECT_EQ(model.has(Id::kIris), model.name() == "mp3010m");
  }
  for (const char* name : {"ev7520a", "eh6300", "block-0466"}) {
    EXPECT_THAT(packets_for(name, "zoom-ratio=2"), testing::HasSubstr("use zoom-position"));
  }
}

}  // namespace
}  // namespace fcb::test
