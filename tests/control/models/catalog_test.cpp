// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::HasSubstr;

TEST(Catalog, DetectsEachModelFromItsVersion) {
  const std::pair<CameraIdentity, const char*> cameras[] = {
      {{0x20, 0x046F}, "ev7520"},         {{0x20, 0x045D}, "eh3400"},
      {{0x20, 0x0464}, "eh3400"},         {{0x20, 0x045E}, "eh3300"},
      {{0x20, 0x0465}, "eh3300"},         {{0x20, 0x042E}, "ex980s"},
      {{0x20, 0x042F}, "ex980sp"},        {{0x20, 0x0430}, "ex980"},
      {{0x20, 0x0431}, "ex980p"},         {{0x2B, 0x3020}, "skoopia-21z30s"},
      {{0xBC, 0x3020}, "skoopia-21z30s"}, {{0xBC, 0x1020}, "skoopia"},
      {{0x2B, 0x2021}, "skoopia"},        {{0x2B, 0x3520}, "skoopia"},
      {{0x20, 0x070E}, "ev9500l"},        {{0x20, 0x0711}, "ev9520l"},
      {{0x20, 0x0467}, "ev7500"},         {{0x20, 0x0640}, "ev7520a"},
      {{0x20, 0x0641}, "ev7520a"},        {{0x20, 0x045F}, "eh6300"},
      {{0x23, 0xF017}, "mp3010m"},        {{0x20, 0x0466}, "block-0466"}};
  for (const auto& camera : cameras) {
    EXPECT_EQ(detect_model(camera.first), find_model(camera.second)) << camera.second;
    EXPECT_NE(detect_model(camera.first), nullptr);
  }
  EXPECT_EQ(find_model("FCB-EV7520"), find_model("ev7520"));
  EXPECT_EQ(detect_model({0x20, 0x070F}), nullptr);
  EXPECT_EQ(detect_model({0, 0}), nullptr);
  EXPECT_THAT(unknown_camera_warning({0x20, 0x070F}), HasSubstr("070F, probably an FCB-EW9500H"));
  EXPECT_THAT(unknown_camera_warning({0x20, 0x070A}), HasSubstr("070A, probably an FCB-ER8550"));
}

// Their places are the numbers of the `model` property's values.
TEST(Catalog, KeepsTheReleasedModelsInTheirPlaces) {
  size_t place = 0;
  for (const char* name : {"ev7520", "eh3400", "eh3300", "ex980", "ex980p", "ex980s", "ex980sp",
                           "skoopia-21z30s", "generic"}) {
    EXPECT_EQ(models().at(place++)->name(), name);
  }
}

TEST(Catalog, NamesTheModelsThatHaveASetting) {
  EXPECT_EQ(model_names_with(Id::kPower), "all models");
  EXPECT_EQ(model_names_with(Id::kBright), "all models but ev9500l, ev9520l");
  EXPECT_EQ(model_names_with(Id::kSyncCodes), "eh3400, eh3300, eh6300");
  EXPECT_THAT(models_with(Id::kFullScanFocus), testing::ElementsAre(find_model("ev9500l")));
}

TEST(Catalog, GivesTheSkoopiasRelativesNoRatio) {
  for (const Id id : {Id::kZoomRatio, Id::kFieldOfView, Id::kZoomTeleLimit}) {
    EXPECT_FALSE(find_model("skoopia")->has(id));
    EXPECT_TRUE(find_model("skoopia-21z30s")->has(id));
  }
  EXPECT_THAT(packets_for("skoopia", "zoom-tele-limit=10"),
              HasSubstr("use zoom-tele-limit-position"));
  EXPECT_EQ(packets_for("skoopia", "zoom-wide-limit-position=0x12"), "81 01 04 24 50 01 02 FF");
  EXPECT_EQ(packets_for("skoopia", "zoom-tele-limit-position=0xF0"), "81 01 04 24 51 0F 00 FF");
}

std::string mode_conflict(const char* named, CameraIdentity camera, const char* mode) {
  return register_conflict(*find_model(named), camera, Id::kVideoMode, std::string(mode))
      .value_or("none");
}

TEST(RegisterConflict, IsFoundOnlyWhereACodeIsKnownToDiffer) {
  constexpr CameraIdentity kEh3400 = {0x20, 0x045D};
  constexpr CameraIdentity kTamron = {0x23, 0xF017};
  EXPECT_THAT(mode_conflict("ev7520", kEh3400, "720p60"),
              testing::ContainsRegex("vendor 0020, model 045D.*code 0A means 720p59.94"));
  EXPECT_THAT(mode_conflict("ev7520", kEh3400, "1080p60"), HasSubstr("code 15 has no meaning"));
  EXPECT_THAT(mode_conflict("ev7520", kTamron, "1080p30"), HasSubstr("code 07 means 1080p60"));
  EXPECT_THAT(mode_conflict("ev7520", kTamron, "1080p60"), HasSubstr("15 would have to be 07"));
  EXPECT_EQ(mode_conflict("ev7520", kTamron, "1080i50"), "none");
  // Its source calls code 13 "1080p60", and does not tell that from 59.94.
  EXPECT_EQ(mode_conflict("ev7520", {0x20, 0x0466}, "1080p59.94"), "none");
  EXPECT_EQ(mode_conflict("ev7520", kEh3400, "720p50"), "none");
  EXPECT_EQ(mode_conflict("ev9500l", {0x20, 0x0711}, "1080p60"), "none");
  EXPECT_EQ(mode_conflict("ev7520", {0x20, 0x046F}, "720p60"), "none");
  EXPECT_EQ(mode_conflict("ev7520", {0x99, 0x0001}, "720p60"), "none");
  EXPECT_THAT(
      register_conflict(*find_model("ev9500l"), {0x20, 0x0709}, Id::kCameraBaudRate, 115200),
      testing::Optional(HasSubstr("code 03 means 57600")));
}

}  // namespace
}  // namespace fcb::test
