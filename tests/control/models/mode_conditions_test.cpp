// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "control/models/conditions.h"
#include "control/settings/value_text.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

std::string refusal(const char* model_name, Id id, const char* packet, const char* given) {
  const Model& model = *find_model(model_name);
  return explain_refusal(model, id, payload_of(packet), state_with(model, given));
}

TEST(ModeConditions, SayWhyACommandIsRefused) {
  const char* shutter = "81 01 04 4A 00 00 00 0F FF";
  EXPECT_EQ(refusal("ev7520", Id::kShutter, shutter, ""),
            "shutter needs exposure-mode=manual or shutter-priority");
  EXPECT_EQ(refusal("ev7520", Id::kShutter, shutter, "exposure-mode=manual"), "");
  EXPECT_EQ(refusal("eh3400", Id::kShutter, shutter, "exposure-mode=manual freeze=on"),
            "shutter needs freeze=false");
  EXPECT_EQ(refusal("ev7520", Id::kShutter, shutter, "exposure-mode=manual freeze=on"), "");
  EXPECT_EQ(refusal("ev7520", Id::kExposureMode, "81 01 04 39 0D FF", "exposure-mode=manual"),
            "exposure-mode=bright needs exposure-mode=auto or shutter-priority first");
  EXPECT_EQ(refusal("ev7520", Id::kExposureMode, "81 01 04 39 00 FF", "wide-dynamic=on"), "");
  EXPECT_EQ(refusal("ex980", Id::kMute, "81 01 04 75 02 FF", "power=off"), "mute needs power=true");
  EXPECT_EQ(refusal("ex980", Id::kPower, "81 01 04 00 02 FF", "power=off"), "");
  EXPECT_EQ(refusal("ev7520", Id::kStep, "81 01 04 03 02 FF", ""),
            "red-gain needs white-balance=manual");
  EXPECT_EQ(refusal("ev7520", Id::kSend, "81 01 04 42 00 00 00 01 FF", "extended-mode=2"),
            "sharpness needs an extended-mode without 2");
  EXPECT_EQ(
      explain_refusal(ev7520(), Id::kFocusPosition, payload_of("81 01 04 48 01 00 00 00 FF"), {}),
      "focus-position needs focus-mode=manual");
}

TEST(ModeConditions, HoldContrastToThePlainPicture) {
  const char* contrast = "81 01 05 5D 01 04 00 FF";
  for (const char* model : {"ev7520", "ev9500l"}) {
    EXPECT_EQ(refusal(model, Id::kContrast, contrast, ""), "");
    EXPECT_EQ(refusal(model, Id::kContrast, contrast, "gamma=straight"),
              "contrast needs gamma=standard");
    EXPECT_EQ(refusal(model, Id::kContrast, contrast, "wide-dynamic=visibility-enhancer"),
              "contrast needs wide-dynamic=off");
    EXPECT_EQ(refusal(model, Id::kContrast, contrast, "hlc=low"), "contrast needs hlc=off");
  }
}

TEST(ModeConditions, AreLeftForARestoreOnlyIfItComesBack) {
  const auto detours = [](const std::vector<PropertyValue>& file, const char* given) {
    std::string text;
    for (const PropertyValue& mode :
         mode_detours(ev7520(), std::span(file).first(1), file, state_with(ev7520(), given))) {
      text += format_value(setting(mode.id), mode.value) + " ";
    }
    return text;
  };
  const PropertyValue contrast = {Id::kContrast, 50};
  const PropertyValue gamma = {Id::kGamma, std::string("straight")};
  const PropertyValue hlc = {Id::kHlc, std::string("low")};
  EXPECT_EQ(detours({contrast, gamma, hlc}, ""), "");
  EXPECT_EQ(detours({contrast, gamma, hlc}, "gamma=straight hlc=low"), "standard off ");
  EXPECT_EQ(detours({contrast}, "gamma=straight"), "");
  EXPECT_EQ(detours({{Id::kExposureMode, std::string("bright")}}, "exposure-mode=manual"), "auto ");
  EXPECT_EQ(detours({{Id::kSharpnessFine, 1}, {Id::kExtendedMode, 2}}, ""), "");
  EXPECT_EQ(detours({{Id::kColorGain, 100.0}, {Id::kPower, false}}, "power=off"), "");
}

TEST(ModeConditions, LetIcrEventsThroughInStandbyWhereTheManualDoes) {
  const char* events = "81 01 04 31 02 FF";
  EXPECT_EQ(refusal("ev7520", Id::kIcrEvents, events, "power=off"), "");
  EXPECT_EQ(refusal("ev9500l", Id::kIcrEvents, events, "power=off"), "");
  EXPECT_EQ(refusal("eh3400", Id::kIcrEvents, events, "power=off"), "icr-events needs power=true");
}

}  // namespace
}  // namespace fcb::test
