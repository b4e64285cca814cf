// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <set>

#include "control/models/camera_side.h"
#include "control/models/conditions.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "control/models/packet_fields.h"
#include "control/models/reference/reference_page.h"
#include "control/models/title.h"
#include "control/models/video_mode.h"
#include "control/protocol/packet.h"
#include "control/settings/setting_table.h"
#include "control/settings/value_text.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

const Model& ev7520() {
  return *find_model("ev7520");
}

std::vector<std::string> requests(const std::vector<const InquirySpec*>& inquiries) {
  std::vector<std::string> texts;
  texts.reserve(inquiries.size());
  for (const InquirySpec* inquiry : inquiries) {
    texts.push_back(to_hex(inquiry->payload()));
  }
  return texts;
}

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

TEST(Title, NamesWhatDoesNotFit) {
  EXPECT_THAT(packets_for("ev7520", "title=a@b"), HasSubstr("no character \"@\" (U+0040)"));
  EXPECT_THAT(packets_for("ev7520", "title=東"), HasSubstr("\"東\" (U+6771)"));
  EXPECT_THAT(packets_for("ev7520", "title=a\tb"), HasSubstr("no character (U+0009)"));
  EXPECT_THAT(packets_for("ev7520", "title=\xC3"), HasSubstr("U+FFFD"));
  EXPECT_THAT(packets_for("skoopia-21z30s", "title=é"), HasSubstr("\"é\""));
  EXPECT_THAT(packets_for("ev7520", "title=123456789012345678901"), HasSubstr("has 21 characters"));
  EXPECT_EQ(packets_for("ex980", "title=a\nb"), "title has 2 lines; the ex980 allows 1");
  EXPECT_EQ(packets_for("ev7520", "title=" + std::string(12, '\n')),
            "title has 12 lines; the ev7520 allows 11");
}

TEST(Title, ClearsOnlyWhenOldLinesCouldRemain) {
  RawState styled;
  styled.set(Id::kTitleColor, 1);
  EXPECT_THAT(packets_for(ev7520(), "title=A", styled), testing::StartsWith("81 01 04 74 1F FF"));
  const RawState one_line = state_with(ev7520(), "title=A");
  const std::string two_lines = packets_for(ev7520(), "title=A\r\nB", one_line);
  EXPECT_THAT(two_lines, Not(HasSubstr("74 1F")));
  EXPECT_THAT(two_lines, HasSubstr("81 01 04 73 21 01 1B"));
}

TEST(Title, LeavesAStyleThatIsNotKnownAsTheCameraHasIt) {
  const std::string packets = packets_for(ev7520(), "title=A", {});
  EXPECT_THAT(packets, testing::StartsWith("81 01 04 74 11 FF + 81 01 04 74 12 FF"));
  EXPECT_THAT(packets, HasSubstr("81 01 04 74 1A FF + 81 01 04 73 20 00 1B"));
  EXPECT_THAT(packets, Not(testing::ContainsRegex("04 73 1|04 74 1[0F]")));
  EXPECT_THAT(packets_for(*find_model("ex980"), "title=A", {}),
              testing::StartsWith("81 01 04 73 01 00 1B"));
}

TEST(Title, HasTheGlyphsOfEachManual) {
  EXPECT_THAT(packets_for("ex980", "title=Œœ₣ℳ“’"), HasSubstr("73 01 36 36 42 44 49 4B 1B"));
  EXPECT_THAT(packets_for("ex980", "title=@"), HasSubstr("ÆŒÃÕÑÇßÄÏÖÜÅ$₣¥ℳ£"));
  EXPECT_THAT(packets_for("ev9500l", "title=Œ"), HasSubstr("no character \"Œ\""));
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

TEST(Title, JoinsALetterAndItsCombiningAccent) {
  EXPECT_THAT(packets_for("ex980", "title=e\u0301N\u0303"), HasSubstr("81 01 04 73 01 2E 39 1B"));
  EXPECT_THAT(packets_for("ex980", "title=x\u0301"), HasSubstr("U+0301"));
}

TEST(Title, DecodesTheCharacterSet) {
  EXPECT_EQ(decode_title_text(Payload{0x19, 0x1A, 0x27, 0x28, 0x3B, 0x41, 0x45, 0x4A, 0x4F, 0x60}),
            "Z&0Àß$£:-?");
}

std::string described_event(const char* model, const char* packet) {
  const std::optional<DecodedEvent> event = decode_event(*find_model(model), payload_of(packet));
  if (!event) {
    return "none";
  }
  RawState state;
  state.apply(event->fields);
  if (event->type.empty()) {
    return shown(*find_model(model), "zoom-position", state) + " " +
           shown(*find_model(model), "focus-position", state);
  }
  return event->type + " " + event->detail_name + "=" +
         format_value(setting(Id::kMotionWindows), event->detail);
}

TEST(Events, AreDecodedForTheModelsThatSendThem) {
  EXPECT_EQ(described_event("ev7520", "90 07 04 1B 05 FF"), "motion windows=5");
  EXPECT_EQ(described_event("ev7520", "90 07 04 31 02 FF"), "icr active=true");
  EXPECT_EQ(described_event("skoopia-21z30s", "90 07 04 31 03 FF"), "icr active=false");
  EXPECT_EQ(described_event("eh3400", "90 07 04 3B 02 FF"), "wide-dynamic active=true");
  EXPECT_EQ(described_event("ex980", "90 07 04 6B 01 FF"), "alarm active=true");
  EXPECT_EQ(described_event("ex980", "90 07 04 6B 00 FF"), "alarm active=false");
  EXPECT_EQ(described_event("eh3400", "90 07 04 69 00 00 01 02 03 04 FF"), "0x1234 unknown");
  EXPECT_EQ(described_event("ev7520", "90 07 04 16 00 00 05 06 07 08 FF"), "unknown 0x5678");
  EXPECT_EQ(described_event("ev7520", "90 07 04 6B 01 FF"), "none");
  EXPECT_EQ(encode_event(ev7520(), Id::kIcr, state_with(ev7520(), "icr=on")),
            payload_of("90 07 04 31 02 FF"));
}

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

TEST(ModeConditions, LetIcrEventsThroughInStandbyWhereTheManualDoes) {
  const char* events = "81 01 04 31 02 FF";
  EXPECT_EQ(refusal("ev7520", Id::kIcrEvents, events, "power=off"), "");
  EXPECT_EQ(refusal("ev9500l", Id::kIcrEvents, events, "power=off"), "");
  EXPECT_EQ(refusal("eh3400", Id::kIcrEvents, events, "power=off"), "icr-events needs power=true");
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

TEST(Decode, PollsFrameDataInBlocks) {
  EXPECT_THAT(requests(frame_inquiries(ev7520(), {})), Contains("09 04 24 53"));
  EXPECT_THAT(requests(frame_inquiries(ev7520(), ev7520().initial_state())),
              ElementsAre("09 7E 7E 02", "09 7E 7E 00", "09 7E 7E 01"));
  EXPECT_THAT(
      requests(frame_inquiries(ev7520(), state_with(ev7520(), "digital-zoom-mode=separate"))),
      Contains("09 04 46"));
  EXPECT_THAT(requests(frame_inquiries(ev7520(), {}, BlockUse::kNever)),
              Not(Contains(HasSubstr("7E"))));
  const Id mirror[] = {Id::kMirror};
  EXPECT_THAT(requests(inquiries_for(ev7520(), mirror)), ElementsAre("09 04 61"));
}

TEST(Decode, UnderstandsBothShapesOfTheSkoopiasDoubtfulReplies) {
  const Model& skoopia = *find_model("skoopia-21z30s");
  const InquirySpec& offset = *skoopia.inquiry(Id::kFocusOffset);
  EXPECT_EQ(decode_reply(skoopia, offset, payload_of("90 50 00 42 FF")),
            (RawFields{{Id::kFocusOffset, 0x42}}));
  EXPECT_EQ(decode_reply(skoopia, offset, payload_of("90 50 04 02 FF")),
            (RawFields{{Id::kFocusOffset, 0x42}}));
  EXPECT_FALSE(decode_reply(skoopia, offset, payload_of("90 50 02 FF")));
}

TEST(Decode, TakesReplyLengthsFromTheTables) {
  const Model& skoopia = *find_model("skoopia-21z30s");
  const Payload inquiry = payload_of("81 09 04 2D FF");
  EXPECT_THAT(reply_sizes(skoopia, inquiry), ElementsAre(11, 12));
  EXPECT_THAT(reply_sizes(ev7520(), inquiry), ElementsAre(11));
  EXPECT_THAT(reply_sizes(ev7520(), payload_of("81 09 04 7B 02 FF")), ElementsAre(13));
  EXPECT_THAT(reply_sizes(generic_model(), inquiry), IsEmpty());
  EXPECT_EQ(decode_reply(skoopia, *match_inquiry(skoopia, inquiry),
                         payload_of("90 50 00 00 05 01 02 00 00 00 00 FF")),
            (RawFields{{Id::kWideDynamicBrightness, 5},
                       {Id::kWideDynamicTarget, 1},
                       {Id::kWideDynamicLevel, 2}}));
}

TEST(Decode, KnowsWhichInquiriesNeedRegister5F) {
  const auto answered = [](const char* mode) {
    std::vector<const InquirySpec*> extended;
    for (const InquirySpec& inquiry : ev7520().inquiries()) {
      if (inquiry.is_answered_in(state_with(ev7520(), mode)) && inquiry.payload()[2] == 0x1F) {
        extended.push_back(&inquiry);
      }
    }
    return requests(extended);
  };
  EXPECT_THAT(answered("extended-mode=0"), IsEmpty());
  EXPECT_THAT(answered("extended-mode=3"), ElementsAre("09 04 1F 4E", "09 04 1F 42"));
  EXPECT_THAT(answered("extended-mode=4"), ElementsAre("09 04 1F 49 00", "09 04 1F 4F 00"));
  EXPECT_THAT(answered("extended-mode=8"), ElementsAre("09 04 1F 21 00", "09 04 1F 21 01"));
  const Id level[] = {Id::kIcrOnLevel};
  EXPECT_THAT(requests(inquiries_for(ev7520(), level)),
              ElementsAre("09 04 24 5F", "09 04 1F 21 01"));
}

TEST(Decode, ReadsAeResponseByItselfWhereTheBlockHasFiveBits) {
  const Id wanted[] = {Id::kAeResponse, Id::kGamma, Id::kChromaSuppress};
  for (const char* model : {"ev7520", "ev9500l", "eh3400"}) {
    EXPECT_THAT(requests(inquiries_for(*find_model(model), wanted)),
                ElementsAre("09 04 5D", "09 7E 7E 03"));
  }
}

TEST(Decode, AllowsForStableZoom) {
  const auto view = [](const char* name, const char* position) {
    const Model& model = *find_model(name);
    const RawState state =
        state_with(model, std::string("stable-zoom=on zoom-position=") + position);
    return shown(model, "zoom-ratio", state) + " " + shown(model, "field-of-view", state);
  };
  EXPECT_EQ(view("ev7520", "0"), "1 63.7");
  EXPECT_EQ(view("ev7520", "0x4000"), "36 1.917");
  EXPECT_EQ(view("ev7520", "0x7AC0"), "360 0.192");
  EXPECT_EQ(view("ev9500l", "0"), "1 58.1");
  EXPECT_THAT(view("ev9500l", "0x3168"), testing::StartsWith("12 "));
  EXPECT_EQ(view("ev9500l", "0x4000"), "36 1.917");
  EXPECT_EQ(view("ev9500l", "0x7AC0"), "432 0.16");
  EXPECT_EQ(packets_for("ev7520", "zoom-ratio=36", "stable-zoom=on"), "81 01 04 47 04 00 00 00 FF");
}

TEST(Decode, ReportsAMasksPosition) {
  EXPECT_EQ(decode_action_result(ev7520(), Id::kGetMaskPosition,
                                 payload_of("90 50 04 00 00 0E 00 00 04 00 00 00 FF")),
            "90,-45,0x4000");
}

TEST(Decode, NarrowsTheViewBySeparateDigitalZoom) {
  const RawState before = state_with(ev7520(), "zoom-ratio=30 digital-zoom-mode=separate");
  const RawState after =
      state_with(ev7520(), "zoom-ratio=30 digital-zoom-mode=separate digital-zoom-ratio=2");
  EXPECT_EQ(shown(ev7520(), "field-of-view", after), "1.15");
  EXPECT_THAT(changed_properties(ev7520(), before, after),
              ElementsAre(Id::kDigitalZoomPosition, Id::kDigitalZoomRatio, Id::kFieldOfView));
}

std::vector<Id> saved_ids(const char* model_name, const char* given) {
  const Model& model = *find_model(model_name);
  std::vector<Id> ids;
  for (const PropertyValue& saved : saved_values(model, state_with(model, given))) {
    ids.push_back(saved.id);
  }
  return ids;
}

TEST(SavedValues, HoldOnePropertyForEachCellThatTheModeAllows) {
  EXPECT_THAT(saved_ids("ev7520", ""), Not(Contains(Id::kShutter)));
  EXPECT_THAT(saved_ids("ev7520", "exposure-mode=manual"), Contains(Id::kShutter));
  EXPECT_THAT(saved_ids("ev7520", "exposure-mode=manual"), Not(Contains(Id::kShutterPosition)));
  EXPECT_THAT(saved_ids("generic", "exposure-mode=manual"), Contains(Id::kShutterPosition));
  EXPECT_THAT(saved_ids("ev7520", "extended-mode=2 sharpness-fine=3"),
              Contains(Id::kSharpnessFine));
  EXPECT_THAT(saved_ids("eh3400", "freeze=on"), Contains(Id::kMirror));
}

TEST(VideoMode, ComesFromTheRegisterOrTheModel) {
  const VideoMode* mode = video_mode_of(ev7520(), ev7520().initial_state());
  EXPECT_EQ(mode->frame_rate, (Fraction{30000, 1001}));
  EXPECT_TRUE(mode->interlaced);
  EXPECT_TRUE(video_mode_of(*find_model("ex980p"), {})->is_50_hz());
  EXPECT_EQ(video_mode_of(ev7520(), {}), nullptr);
  for (const char* name : setting(Id::kVideoMode).choices) {
    EXPECT_NE(find_video_mode(name), nullptr) << name;
  }
}

void expect_sound_number(const Binding& binding, Raw raw) {
  const Setting& row = setting(binding.id);
  const std::optional<Value> value = binding.scale.to_value(row.type, raw);
  if (!value) {
    return;
  }
  if (const std::optional<double> number = as_number(*value)) {
    EXPECT_TRUE(*number >= row.minimum && *number <= row.maximum) << *number;
  }
  const Checked<Value> typed_back = parse_value(row, format_value(row, *value));
  ASSERT_TRUE(typed_back) << typed_back.error();
  EXPECT_EQ(binding.scale.to_value(row.type, binding.scale.to_raw(*typed_back).value_or(-1)),
            value);
}

// A value that is shown can be typed again, and lies within its property's range.
TEST(EveryModel, ShowsValuesThatItTakesBack) {
  for (const Model* model : models()) {
    for (const Setting& row : setting_table()) {
      for (const Binding& binding : model->bindings(row.id)) {
        SCOPED_TRACE(std::string(model->name()) + " " + row.name);
        const bool visible =
            row.id < Id::kDirectMove && row.id != Id::kFieldOfView && row.id != Id::kArgSteps;
        for (Raw raw = 0; visible && raw <= 0xFFFF; raw += raw < 0x100 ? 1 : 0x100) {
          if (binding.scale.accepts(raw)) {
            expect_sound_number(binding, raw);
          }
        }
      }
    }
  }
}

void expect_block_keeps(const Model& model, const InquirySpec& block, Id cell) {
  const Scale& scale = model.cell_binding(cell)->scale;
  RawState state = model.initial_state();
  for (Raw raw = 0; raw <= scale.greatest_raw(); raw += raw < 0x100 ? 1 : 0x1100) {
    state.set(cell, raw);
    if (scale.accepts(raw)) {
      EXPECT_THAT(decode_reply(model, block, encode_reply(block, state)),
                  testing::Optional(Contains(RawField{cell, raw})))
          << model.name() << " " << setting(cell).name << " " << raw;
    }
  }
}

TEST(EveryModel, TrustsOnlyBlockFieldsThatHoldTheirWholeRange) {
  for (const char* name : {"ev7520", "ev9500l", "eh3400", "ex980s", "skoopia-21z30s", "mp3010m"}) {
    const Model& model = *find_model(name);
    for (const InquirySpec& inquiry : model.inquiries()) {
      for (const FieldSpec& field : inquiry.fields) {
        if (inquiry.is_block() && tells(inquiry.fields, field.cell)) {
          expect_block_keeps(model, inquiry, field.cell);
        }
      }
    }
  }
}

TEST(EveryModel, CanCheckEachFieldOfItsCommands) {
  for (const Model* model : models()) {
    for (const CommandSpec& command : model->commands()) {
      for (const FieldSpec& field : command.fields) {
        EXPECT_NE(model->cell_binding(field.cell), nullptr)
            << model->name() << " " << command.pattern.text();
      }
    }
  }
}

TEST(EverySetting, BelongsToSomeModel) {
  for (const auto rows : {properties(), actions()}) {
    for (const Setting& row : rows) {
      EXPECT_TRUE(std::any_of(models().begin(), models().end(), [&](const Model* model) {
        return model->has(row.id);
      })) << row.name;
    }
  }
}

TEST(EverySetting, DescribesEachOfItsValues) {
  for (const Setting& row : setting_table()) {
    ASSERT_EQ(row.choice_help.size(), row.choices.size()) << row.name;
    const std::set<std::string> distinct(row.choice_help.begin(), row.choice_help.end());
    EXPECT_EQ(distinct.size(), row.choices.size()) << row.name;
  }
}

TEST(ReferencePage, IsUpToDate) {
  const char* source = std::getenv("GST_FCB_SOURCE_DIR");
  ASSERT_NE(source, nullptr);
  std::ifstream file(std::string(source) + "/docs/properties.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  EXPECT_TRUE(page == reference_page())
      << "docs/properties.md is stale: run ninja -C build update-reference";
}

}  // namespace
}  // namespace fcb::test
