// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "control/models/camera_side.h"
#include "control/models/decode.h"
#include "control/models/video_mode.h"
#include "control/settings/value_text.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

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

TEST(Events, OfTheEv9500lAreDecoded) {
  EXPECT_EQ(described_event("ev9500l", "90 07 04 1B 0A FF"), "motion windows=10");
  EXPECT_EQ(described_event("ev9500l", "90 07 04 31 02 FF"), "icr active=true");
  EXPECT_EQ(described_event("ev9500l", "90 07 04 31 03 FF"), "icr active=false");
  EXPECT_EQ(described_event("ev9500l", "90 07 04 69 00 00 03 01 06 08 FF"), "0x3168 unknown");
  EXPECT_EQ(described_event("ev9500l", "90 07 04 16 00 00 0F 00 00 00 FF"), "unknown 0xF000");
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

}  // namespace
}  // namespace fcb::test
