// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "control/models/camera_side.h"
#include "control/models/encode.h"
#include "control/protocol/packet.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(PacketPattern, JoinsNibblesAndBitsAcrossBytes) {
  const PacketPattern pattern("1p [0q+.0ppp] .q");
  const Raw fields[] = {0x5B, 0x1C};
  EXPECT_EQ(to_hex(pattern.build(fields)), "1B 63 0C");
  EXPECT_EQ(pattern.match(Payload{0x1B, 0x53, 0xFC}), (std::vector<Raw>{0x5B, 0x1C}));
  EXPECT_FALSE(pattern.match(Payload{0x2B, 0x63, 0x0C}));
  EXPECT_FALSE(pattern.match(Payload{0x1B, 0x63}));
  EXPECT_THROW(PacketPattern("[000] 00"), std::invalid_argument);
}

TEST(EncodeSet, NamesThePropertyTheModelAndWhatIsAllowed) {
  EXPECT_EQ(packets_for("eh3300", "zoom-ratio=241"),
            "zoom-ratio=241 is out of range: the eh3300 model allows 1x to 240x");
  EXPECT_EQ(packets_for("ev7520", "iris=1.4"),
            "iris=1.4 is out of range: the ev7520 model allows 0, or F1.6 to F14");
  EXPECT_THAT(packets_for("ev7520", "shutter=1/20000"), HasSubstr("allows 1/10000 s to 1/1 s"));
  EXPECT_THAT(packets_for("ev7520", "shutter=0"), HasSubstr("out of range"));
  EXPECT_THAT(packets_for("ev7520", "shutter=-1/60"), HasSubstr("out of range"));
  EXPECT_THAT(packets_for("ev7520", "gain=-3"), HasSubstr("allows 0 dB to 50 dB"));
  EXPECT_THAT(packets_for("ev7520", "bright=3"), HasSubstr("allows 0, or 5 to 31"));
  EXPECT_THAT(packets_for("eh3400", "camera-baud-rate=115200"),
              testing::EndsWith("allows 9600, 19200, 38400"));
  EXPECT_THAT(packets_for("eh3400", "video-mode=1080p60"), testing::EndsWith("720p25, ntsc, pal"));
  EXPECT_THAT(packets_for("ev7520", "motion-window-0=4,0,4,8"), HasSubstr("within 0,0,16,8"));
  EXPECT_THAT(packets_for("ev7520", "masks-enabled=Y"), HasSubstr("letters from A to X"));
  EXPECT_THAT(packets_for("ev7520", "mask-rectangles=A=0,0,1,1;B=0,0"), HasSubstr("not \"B=0,0\""));
  EXPECT_THAT(packets_for("ev7520", "mask-rectangles=A=0,46,1,1"),
              testing::StartsWith("mask-rectangles: y=46 is out of range"));
  EXPECT_EQ(packets_for("eh3300", "stabilizer=on"),
            "stabilizer is not available on the eh3300 model");
  EXPECT_EQ(packets_for("generic", "shutter=1/60"),
            "shutter is not available on the generic model; use shutter-position");
  EXPECT_EQ(packets_for("ev7520", "temperature=1"), "temperature is read-only on the ev7520 model");
  EXPECT_FALSE(encode_set(ev7520(), Id::kZoomRatio, std::nan(""), {}));
  EXPECT_FALSE(encode_set(ev7520(), Id::kMirror, 2, {}));
}

TEST(EncodeAction, RejectsBadArguments) {
  EXPECT_EQ(packets_for("ex980", "recall-preset 6"),
            "recall-preset: preset=6 is out of range: the ex980 model allows 0 to 5");
  EXPECT_EQ(packets_for("ev7520", "recall-preset"),
            "wrong arguments; the form is: recall-preset PRESET");
  EXPECT_EQ(packets_for("ev7520", "focus-infinity"),
            "focus-infinity is not available on the ev7520 model");
  EXPECT_THAT(packets_for("ev7520", "toggle mirror"), HasSubstr("focus-mode, mute, display"));
  EXPECT_THAT(packets_for("ev7520", "step gain 128"), HasSubstr("from -127 to 127"));
}

TEST(EncodeAction, SendsOneRawPacketWithOrWithoutItsEnds) {
  EXPECT_EQ(packets_for("generic", "send 81090400FF"), "81 09 04 00 FF");
  EXPECT_EQ(packets_for("generic", "send 090400"), "81 09 04 00 FF");
  for (const char* bad : {"send FF", "send 81FF", "send 8101FF01FF", "send 883001FF", "send xyz",
                          "send 81010203040506070809101112131415FF"}) {
    EXPECT_THAT(packets_for("generic", bad), testing::StartsWith("send")) << bad;
  }
}

TEST(EncodeSet, SparesTheEepromAValueThatItHolds) {
  EXPECT_EQ(packets_for("ev7520", "video-mode=1080i59.94"), "");
  EXPECT_EQ(packets_for("ev7520", "camera-id=7", "camera-id=7"), "");
  RawState second_spelling;
  second_spelling.set(Id::kVideoMode, 0x10);
  EXPECT_EQ(packets_for(*find_model("eh3400"), "video-mode=ntsc", second_spelling), "");
}

TEST(EncodeSet, AsksForWhatThePacketDependsOn) {
  const auto before = [](Id property) {
    return requests(inquiries_before_set(ev7520(), property, {}));
  };
  EXPECT_THAT(before(Id::kMirror), IsEmpty());
  EXPECT_THAT(before(Id::kSpotAeX), ElementsAre("09 04 29"));
  EXPECT_THAT(before(Id::kShutter), ElementsAre("09 7E 7E 02"));
  EXPECT_THAT(before(Id::kSharpness), ElementsAre("09 04 24 5F"));
  EXPECT_THAT(before(Id::kVideoMode), ElementsAre("09 04 24 72"));
  EXPECT_THAT(inquiries_before_set(ev7520(), Id::kSpotAeX, ev7520().initial_state()), IsEmpty());
  const Value arguments[] = {std::string("sharpness"), 1};
  EXPECT_THAT(requests(inquiries_before_action(ev7520(), Id::kStep, arguments, {})),
              ElementsAre("09 04 24 5F"));
}

TEST(EncodeSet, NamesWhatAWriteOnlyPacketOverwrites) {
  RawState known;
  EXPECT_THAT(encode_set(ev7520(), Id::kMaskColor, std::string("red"), known)->assumed,
              ElementsAre(Id::kMasksAlternate, Id::kMaskAlternateColor));
  known.set(Id::kTitleColumn, 4);
  EXPECT_THAT(encode_set(ev7520(), Id::kTitleBlink, true, known)->assumed,
              ElementsAre(Id::kTitleColor));
  EXPECT_THAT(encode_set(ev7520(), Id::kMirror, true, known)->assumed, IsEmpty());
}

TEST(EncodeSet, KeepsTheLowByteOfSonysNearLimitAtZero) {
  for (const char* model : {"ev7520", "ev9500l", "eh3400", "ex980"}) {
    EXPECT_EQ(packets_for(model, "focus-near-limit-position=0x5234"), "81 01 04 28 05 02 00 00 FF");
    EXPECT_EQ(packets_for(model, "focus-near-limit-position=0x52F0"), "81 01 04 28 05 03 00 00 FF");
  }
  EXPECT_EQ(packets_for("generic", "focus-near-limit-position=0x5234"),
            "81 01 04 28 05 02 03 04 FF");
}

TEST(EncodeAction, PlacesMasksOnlyWithinTheTiltLimit) {
  for (const char* model : {"ev7520", "ev9500l", "eh3400", "ex980"}) {
    EXPECT_EQ(packets_for(model, "set-mask-position A 0 -70 0"),
              "81 01 04 7B 00 00 00 00 0C 0E 04 00 00 00 00 FF");
    EXPECT_THAT(packets_for(model, "set-mask-position A 0 71 0"), HasSubstr("-70 to 70 degrees"));
    EXPECT_THAT(packets_for(model, "set-mask-position A 0 280 0"), HasSubstr("-70 to 70 degrees"));
    EXPECT_THAT(packets_for(model, "set-mask A 4 4 true", "mask-tilt=80"),
                HasSubstr("mask-tilt is"));
    EXPECT_EQ(packets_for(model, "set-mask A 4 4 false", "mask-tilt=80"),
              "81 01 04 76 00 00 00 04 00 04 FF");
  }
}

RawState after_command(const char* packet, const char* given) {
  RawState state = state_with(ev7520(), given);
  if (const std::optional<DecodedCommand> command = decode_command(ev7520(), payload_of(packet))) {
    state.apply(writes_of(ev7520(), *command, state));
  }
  return state;
}

TEST(CameraSide, StepsTogglesAndResets) {
  EXPECT_EQ(shown(ev7520(), "iris", after_command("81 01 04 0B 03 FF", "iris=14")), "0");
  EXPECT_EQ(shown(ev7520(), "iris", after_command("81 01 04 0B 02 FF", "iris=1.6")), "1.6");
  EXPECT_EQ(shown(ev7520(), "sharpness", after_command("81 01 04 02 00 FF", "sharpness=1")), "10");
  EXPECT_EQ(shown(ev7520(), "sharpness-fine", after_command("81 01 04 1F 02 02 05 FF", "")), "175");
  EXPECT_EQ(shown(ev7520(), "focus-mode", after_command("81 01 04 38 10 FF", "")), "manual");
  EXPECT_EQ(shown(ev7520(), "display", after_command("81 01 06 06 10 FF", "")), "true");
  EXPECT_EQ(shown(ev7520(), "digital-zoom-ratio", after_command("81 01 04 06 10 FF", "")), "12");
}

TEST(CameraSide, TakesNumbersOutOfRangeAsSyntaxErrors) {
  EXPECT_FALSE(decode_command(ev7520(), payload_of("81 01 04 4B 00 00 00 03 FF")));
  EXPECT_FALSE(decode_command(ev7520(), payload_of("81 01 04 38 FF")));
  EXPECT_FALSE(decode_command(*find_model("eh3300"), payload_of("81 01 04 34 02 FF")));
  EXPECT_EQ(match_inquiry(ev7520(), payload_of("81 09 04 7B 18 FF")), nullptr);
}

}  // namespace
}  // namespace fcb::test
