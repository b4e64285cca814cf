// SPDX-License-Identifier: LGPL-2.1-or-later
#include <numeric>

#include "decoder/encode/fault_injector.h"
#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using testing::HasSubstr;

Result check_pattern(const Signal& signal) {
  return signal.check({.pattern = true});
}

uint64_t errors_on(const Result& result, DataLine wire) {
  for (const WireErrors& errors : result.pattern.value().wires) {
    if (errors.wire == wire) {
      return errors.errors;
    }
  }
  return UINT64_MAX;
}

class Pattern : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(Layouts, Pattern, testing::Values("bt656", "bt1120-cy", "bt1120-yc-10le"));

TEST_P(Pattern, PassesAndExercisesEveryLine) {
  for (const Standard& raster : {rasters::progressive(160, 24), rasters::interlaced(160, 24)}) {
    const Result result = check_pattern(pattern_signal(GetParam(), {7, 8, 9}, raster));
    ASSERT_THAT(result, Passes());
    EXPECT_EQ(result.pattern->first_frame, 7);
    EXPECT_EQ(result.pattern->last_frame, 9);
    EXPECT_EQ(result.pattern->bits_per_wire, 3 * 160 * 24 * (result.layout().two_lanes ? 1 : 2));
    for (const WireActivity& wire : result.activity) {
      EXPECT_GT(wire.toggles, 0.2);
    }
  }
}

TEST_P(Pattern, CountsOneWrongBitOnItsLine) {
  Signal signal = pattern_signal(GetParam(), {0, 1, 2});
  const size_t offset = signal.stream.pixel_offset(1, 9) + 70 * signal.stream.layout.quad_bytes;
  const Result result =
      check_pattern(signal.edit_quad(offset, [](Quad& quad) { quad[3] ^= 0x20; }));
  ASSERT_THAT(result, LeadsWith("pattern-mismatch"));
  EXPECT_EQ(result.findings[0].count, 1);
  EXPECT_EQ(result.findings[0].places[0].offset, offset);
  EXPECT_EQ(result.findings[0].places[0].line, *result.timing.first_active_line[0] + 3);
  EXPECT_EQ(errors_on(result, {Lane::kY, 5}), 1);
  EXPECT_EQ(errors_on(result, {Lane::kY, 4}), 0);
}

TEST_P(Pattern, GivesAStuckLineHalfItsBitsWrong) {
  const Result result = check_pattern(pattern_signal(GetParam(), {0, 1}).stick({Lane::kY, 4}, 1));
  ASSERT_THAT(result, LeadsWith("stuck-bit stuck y4 1"));
  EXPECT_NEAR(result.pattern->error_rate(result.pattern->wires.at(4)), 0.5, 0.2);
  EXPECT_EQ(errors_on(result, {Lane::kY, 3}), 0);
}

TEST_P(Pattern, NamesAnExchangeThatTheCodesHide) {
  Signal signal = pattern_signal(GetParam(), {0, 1});
  const int low = signal.stream.layout.depth - 8;
  EXPECT_THAT(check_pattern(signal.exchange({Lane::kY, low}, {Lane::kY, low + 3})),
              LeadsWith(low == 0 ? "bit-order exchanged y0 y3" : "bit-order exchanged y2 y5"));
}

TEST_P(Pattern, CountsFramesOutOfSequence) {
  struct Case {
    std::vector<uint32_t> frames;
    std::array<uint64_t, 3> dropped_repeated_out_of_order;
  };
  for (const Case& one : {Case{{0, 1, 4, 5}, {2, 0, 0}}, Case{{0, 1, 1, 2}, {0, 1, 0}},
                          Case{{0, 2, 1, 3}, {0, 0, 1}}, Case{{0, 1, 2, 0, 1}, {0, 0, 1}}}) {
    const Result result =
        check_pattern(pattern_signal(GetParam(), one.frames, rasters::interlaced(128, 8)));
    ASSERT_THAT(result, LeadsWith("frame-sequence"));
    EXPECT_EQ(result.findings.size(), 1);
    EXPECT_THAT(one.dropped_repeated_out_of_order,
                testing::ElementsAre(result.pattern->dropped, result.pattern->repeated,
                                     result.pattern->out_of_order));
  }
}

TEST(PatternCheck, FrameNumbersMayWrap) {
  EXPECT_THAT(check_pattern(pattern_signal("bt656", {0xFFFFFE, 0xFFFFFF, 0, 1})), Passes());
}

TEST(PatternCheck, NamesALateLaneThatHasNoCodes) {
  EXPECT_THAT(check_pattern(pattern_signal("lvds-ycodes", {0, 1}).delay(Lane::kC, 1)),
              LeadsWith("lane-skew c 1"));
}

TEST(PatternCheck, FindsARowInThePlaceOfAnother) {
  Signal signal = pattern_signal("bt1120-cy", {0, 1, 2});
  const size_t line = signal.stream.line_bytes();
  const size_t offset = signal.stream.eav_offset(1, 12);
  const Result result = check_pattern(signal.repeat(offset, line).erase(offset + 2 * line, line));
  ASSERT_THAT(result, LeadsWith("pattern-mismatch"));
  EXPECT_THAT(result.findings[0].message, HasSubstr("out of place"));
}

TEST(PatternCheck, AFewLinesFromMidFrameAreEnough) {
  Signal signal = pattern_signal("bt656", {41}, rasters::standard("525i"));
  EXPECT_THAT(check_pattern(signal), Passes());
  signal.erase(0, signal.stream.pixel_offset(0, 400)).bytes.resize(10000);
  const Result result = check_pattern(signal);
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.pattern->first_frame, 41);
}

TEST(PatternCheck, SaysWhenThePictureIsSomethingElse) {
  EXPECT_THAT(check_pattern(Signal("bt1120-cy")), LeadsWith("pattern-mismatch no-pattern"));
}

TEST(PatternCheck, FindsWhatTheEncoderInjects) {
  const auto with = [](const FaultPlan& plan) {
    Signal signal = pattern_signal("bt1120-cy", {0, 1, 2});
    const Encoder encoder(signal.stream.raster, signal.stream.layout);
    const size_t size = encoder.frame_bytes();
    const size_t lost =
        inject_faults(plan, encoder, 1, std::span(signal.bytes).subspan(size, size)).lost_bytes;
    return check_pattern(signal.erase(2 * size - lost, lost));
  };
  EXPECT_THAT(with({.seed = 1, .xy_error_probability = 1}), LeadsWith("xy-corrected"));
  EXPECT_THAT(with({.seed = 1, .xy_error_probability = 1, .xy_error_bits = 2}),
              LeadsWith("xy-uncorrectable"));
  const Result slipped = with({.seed = 1, .loss_probability = 1, .loss_size = 3});
  EXPECT_THAT(slipped, LeadsWith("line-length dropped-samples"));
  EXPECT_EQ(errors_on(slipped, {Lane::kY, 0}), 0);
}

}  // namespace
}  // namespace bt656::check
