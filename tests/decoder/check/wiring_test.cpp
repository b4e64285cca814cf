// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/core.h>

#include <random>
#include <utility>

#include "decoder/signal/catalogue.h"
#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

constexpr Lane kY = Lane::kY;
constexpr Lane kC = Lane::kC;

std::string short_name(DataLine wire) {
  return fmt::format("{}{}", wire.lane == kY ? "y" : "c", wire.bit);
}

class Wiring : public testing::TestWithParam<const char*> {
 protected:
  const Signal clean_ = Signal(GetParam(), Signal::small_progressive(), 2).paint(smooth_scene);
  const Layout& layout_ = clean_.stream.layout;
  const int low_ = layout_.depth - 8;
  const Lane other_lane_ = layout_.two_lanes ? kC : kY;
};

INSTANTIATE_TEST_SUITE_P(Layouts, Wiring,
                         testing::Values("bt656", "bt1120-cy", "bt1120-yc", "bt656-10le",
                                         "bt1120-cy-10le", "lvds", "bt1120-cy-10packed"));

TEST_P(Wiring, NamesAStuckLineAndStillMeasures) {
  for (const DataLine wire :
       {DataLine{kY, 3}, DataLine{other_lane_, low_ + 7}, DataLine{other_lane_, 0}}) {
    for (const int level : {0, 1}) {
      const Result result = Signal(clean_).stick(wire, level).check();
      EXPECT_THAT(result, LeadsWith(fmt::format("stuck-bit stuck {} {}", short_name(wire), level)));
      EXPECT_EQ(result.frames, 2);
      EXPECT_EQ(result.layout().name, GetParam());
      EXPECT_EQ(result.timing.height, 40);
    }
  }
}

TEST_P(Wiring, NamesExchangedLines) {
  // The last two are alike in every code of a progressive raster.
  for (const auto& bits : {std::pair(2, 3), std::pair(0, 7), std::pair(2, 4), std::pair(1, 5)}) {
    const DataLine one{kY, low_ + bits.first};
    const DataLine other{kY, low_ + bits.second};
    EXPECT_THAT(Signal(clean_).exchange(one, other).check(),
                LeadsWith("bit-order exchanged " + short_name(one) + " " + short_name(other)));
  }
}

TEST_P(Wiring, NamesBridgedLines) {
  for (const auto& bits : {std::pair(2, 3), std::pair(6, 7), std::pair(0, 3)}) {
    const DataLine one{other_lane_, low_ + bits.first};
    const DataLine other{other_lane_, low_ + bits.second};
    EXPECT_THAT(Signal(clean_).bridge(one, other, bits.first == 6).check(),
                LeadsWith("stuck-bit bridged " + short_name(one) + " " + short_name(other)));
  }
}

TEST_P(Wiring, NamesAReversedBusUnlessItWasAskedFor) {
  const std::string name = std::string(GetParam()) + "-reversed";
  const Signal signal = Signal(name).paint(smooth_scene);
  const Result result = signal.check();
  EXPECT_THAT(result, LeadsWith("bit-order reversed"));
  EXPECT_EQ(result.frames, 3);
  EXPECT_THAT(signal.check({.layouts = {layout_}}), LeadsWith("bit-order reversed"));
  EXPECT_THAT(signal.check({.layouts = {*find_layout(name)}}), Passes());
}

TEST_P(Wiring, NamesABadClockPhase) {
  std::mt19937 random(7);
  std::array<uint16_t, 2> before{};
  Signal signal = clean_;
  signal.rewire([&](uint16_t& y, uint16_t& c) {
    const std::array<uint16_t, 2> now = {y, c};
    if (random() % 10 == 0) {
      y ^= (y ^ before[0]) & random();
      c ^= (c ^ before[1]) & random();
    }
    before = now;
  });
  const Result result = signal.check();
  ASSERT_THAT(result, LeadsWith("code-missing clock-phase"));
  EXPECT_THAT(result.findings[0].message, testing::HasSubstr("too early"));
}

TEST_P(Wiring, TakesNoNoiseForABadPhaseOrAWire) {
  std::mt19937 random(7);
  Signal signal = clean_;
  signal.rewire(
      [&](uint16_t& y, uint16_t&) { y ^= random() % 30 == 0 ? 1 << random() % layout_.depth : 0; });
  const Result result = signal.check();
  ASSERT_FALSE(result.passed());
  EXPECT_FALSE(result.findings[0].root_cause) << result.findings[0].message;
}

TEST(WiringFaults, NamesALateLane) {
  for (const char* name : {"bt1120-cy", "bt1120-yc", "bt1120-cy-10le", "lvds"}) {
    for (const Lane lane : {kY, kC}) {
      for (const int clocks : {1, 2}) {
        const Result result = Signal(name).delay(lane, clocks).check();
        EXPECT_THAT(result,
                    LeadsWith(fmt::format("lane-skew {} {}", lane == kY ? "y" : "c", clocks)))
            << name;
        EXPECT_EQ(result.timing.width, 128);
      }
    }
  }
}

TEST(WiringFaults, TakesAStartInMidWordForNoSkew) {
  for (const char* name : {"bt1120-cy", "bt1120-yc"}) {
    Signal signal(name);
    EXPECT_THAT(signal.erase(0, 101).check(), Passes());
    signal.bytes.pop_back();
    EXPECT_THAT(notes_of(signal.check()), testing::HasSubstr("mid-word"));
    EXPECT_THAT(signal.check(), Passes());
    signal.bytes.resize(32768);
    EXPECT_EQ(signal.check().findings.at(0).kind, Kind::kLaneSkew);
    EXPECT_THAT(signal.check({.layouts = {signal.stream.layout}}), Passes());
  }
}

TEST(WiringFaults, NamesEveryStuckLineOfAFlatPicture) {
  const Signal black =
      Signal("bt1120-cy", rasters::progressive(32, 16), 2).paint(flat_scene(16, 128, 128));
  for (const DataLine wire : lines_in(bus_mask(black.stream.layout))) {
    for (const int level : {0, 1}) {
      const Result result = Signal(black).stick(wire, level).check();
      EXPECT_THAT(result, LeadsWith(fmt::format("stuck-bit stuck {} {}", short_name(wire), level)));
    }
  }
}

TEST(WiringFaults, TellsAllExchangesApartThoughTheCodesAreSymmetric) {
  const Signal clean = Signal("bt656", rasters::interlaced(32, 16), 2).paint(colour_bars);
  for (int one = 0; one < 8; ++one) {
    for (int other = one + 1; other < 8; ++other) {
      EXPECT_THAT(Signal(clean).exchange({kY, one}, {kY, other}).check(),
                  LeadsWith(fmt::format("bit-order exchanged y{} y{}", one, other)));
    }
  }
}

TEST(WiringFaults, NamesInvertedAndLateLines) {
  const Signal clean = Signal("bt1120-cy").paint(smooth_scene);
  EXPECT_THAT(Signal(clean).rewire([](uint16_t& y, uint16_t&) { y ^= 0x20; }).check(),
              LeadsWith("polarity y5"));
  EXPECT_THAT(Signal(clean).rewire([](uint16_t&, uint16_t& c) { c ^= 0xFF; }).check(),
              LeadsWith("polarity c"));
  uint16_t stage = 0;
  const auto delay_c2 = [&](uint16_t&, uint16_t& c) { c = (c & ~4) | std::exchange(stage, c & 4); };
  EXPECT_THAT(Signal(clean).rewire(delay_c2).check(), LeadsWith("lane-skew c2 1"));
}

TEST(WiringFaults, SaysWhichLinesAPlainPictureLeavesInDoubt) {
  const Result black = Signal("bt1120-cy").paint(flat_scene(16, 128, 128)).check();
  ASSERT_THAT(black, Passes());
  EXPECT_THAT(notes_of(black), testing::HasSubstr("Y0, Y3, C0 and C3"));
  const Result pattern = pattern_signal("bt1120-cy", {0, 1}).check({.pattern = true});
  ASSERT_THAT(pattern, Passes());
  EXPECT_THAT(pattern.reading.value().doubts, testing::IsEmpty());
}

TEST(WiringFaults, NamesAnExchangeThatShowsOnlyAfterALongBlackStart) {
  const auto frame = [](const Scene& scene) {
    return Signal("bt1120-cy", rasters::progressive(640, 100), 1)
        .paint(scene)
        .exchange({kY, 1}, {kY, 5})
        .bytes;
  };
  const Bytes black = frame(flat_scene(16, 128, 128));
  const Bytes scene = frame(smooth_scene);
  Checker checker({});
  while (checker.bytes() < size_t{15} << 20) {
    checker.push(checker.bytes() < size_t{13} << 20 ? black : scene);
  }
  EXPECT_THAT(checker.finish(), LeadsWith("bit-order exchanged y1 y5"));
}

TEST(WiringFaults, NamesTwoStuckLines) {
  const Result result = Signal("bt1120-cy").stick({kY, 1}, 1).stick({kC, 6}, 0).check();
  ASSERT_THAT(result, LeadsWith("stuck-bit stuck y1 1"));
  EXPECT_THAT(result.findings.at(1).wiring.value().lines, testing::ElementsAre(DataLine{kC, 6}));
}

TEST(WiringFaults, NamesFaultsOfALaneWithoutCodes) {
  for (const char* name : {"ycodes-cy", "lvds-de"}) {
    const Signal clean = Signal(name).paint(smooth_scene);
    EXPECT_THAT(Signal(clean).stick({kC, 2}, 0).check(), LeadsWith("stuck-bit stuck c2 0"));
    EXPECT_THAT(Signal(clean).stick({kC, 2}, 1).check(), LeadsWith("stuck-bit stuck c2 1"));
    EXPECT_THAT(Signal(clean).bridge({kC, 1}, {kC, 2}, true).check(),
                LeadsWith("stuck-bit bridged c1 c2"));
  }
}

TEST(WiringFaults, NamesFaultsAcrossTheLanes) {
  const Signal clean("bt1120-cy");
  EXPECT_THAT(Signal(clean).exchange({kY, 0}, {kC, 7}).check(),
              LeadsWith("bit-order exchanged y0 c7"));
  EXPECT_THAT(Signal(clean).bridge({kY, 3}, {kC, 3}, false).check(),
              LeadsWith("stuck-bit bridged y3 c3"));
  Signal signal = clean;
  for (int bit = 0; bit < 4; ++bit) {
    signal.exchange({kC, bit}, {kC, 7 - bit});
  }
  EXPECT_THAT(signal.check(), LeadsWith("bit-order reversed c"));
}

TEST(WiringFaults, NamesAStuckLineOfABusWithSplitCodes) {
  EXPECT_THAT(Signal("split-yc").stick({kC, 3}, 0).check(), LeadsWith("stuck-bit stuck c3 0"));
  Signal signal("bt656");
  signal.stream.layout.two_lanes = true;
  EXPECT_THAT(signal.stick({kY, 5}, 1).check(), LeadsWith("stuck-bit stuck y5 1"));
}

TEST(WiringFaults, NamesAStuckLineOfACustomWiring) {
  const std::vector<Layout> layouts = custom_candidates(3, "2-7,12,13", "14-21");
  rasters::Stream stream(Signal::small_progressive(), "bt1120-cy", 2);
  stream.layout = layouts[0];
  EXPECT_THAT(Signal(stream).check({layouts}), Passes());
  const Result result = Signal(stream).stick({kY, 6}, 1).check({layouts});
  ASSERT_THAT(result, LeadsWith("stuck-bit stuck y6 1"));
  EXPECT_THAT(result.findings[0].message, testing::HasSubstr("bit 12 of the captured word"));
}

TEST(WiringFaults, NamesADeadLane) {
  EXPECT_THAT(Signal("bt1120-cy").rewire([](uint16_t&, uint16_t& c) { c = 0; }).check(),
              LeadsWith("stuck-bit dead-lane c 0"));
  EXPECT_THAT(Signal("bt1120-cy").rewire([](uint16_t& y, uint16_t&) { y = 0xFF; }).check(),
              LeadsWith("stuck-bit dead-lane y 1"));
}

TEST(WiringFaults, NamesALineThatSticksLater) {
  Signal signal("bt1120-cy", rasters::progressive(128, 100), 4);
  const size_t onset = signal.stream.eav_offset(2, 20);
  const Result result = signal.stick({kY, 4}, 0, onset).check();
  ASSERT_THAT(result, LeadsWith("stuck-bit stuck y4 0"));
  EXPECT_NEAR(result.findings[0].places[0].offset, onset, 2 * signal.stream.line_bytes());
}

TEST(WiringFaults, NamesAStuckLineFromFourLines) {
  Signal signal("bt656", rasters::progressive(720, 16, 138), 1);
  signal.stick({kY, 2}, 1).erase(0, signal.stream.eav_offset(0, 9) - 300);
  signal.bytes.resize(4 * signal.stream.line_bytes() + 500);
  const Result result = signal.check();
  EXPECT_THAT(result, LeadsWith("stuck-bit stuck y2 1"));
  EXPECT_EQ(result.timing.clocks_per_line, 858);
}

TEST(WiringFaults, NamesABusThatIsSampledTwiceAClock) {
  for (const char* name : {"bt656", "bt1120-cy"}) {
    const Signal signal = pattern_signal(name, {0, 1, 2});
    const auto word = static_cast<ptrdiff_t>(signal.stream.layout.word_bytes);
    Bytes twice;
    for (auto first = signal.bytes.begin(); first != signal.bytes.end(); first += word) {
      twice.insert(twice.end(), first, first + word);
      twice.insert(twice.end(), first, first + word);
    }
    const Result result = check_bytes(twice, {.pattern = true});
    EXPECT_THAT(result, LeadsWith("line-length doubled-samples"));
    EXPECT_EQ(result.findings.size(), 1) << testing::PrintToString(result);
    EXPECT_EQ(result.frames, 3);
  }
}

TEST(WiringFaults, NamesADeadBus) {
  for (const uint8_t level : {0x00, 0xFF, 0x55}) {
    EXPECT_THAT(check_bytes(Bytes(50000, level)), LeadsWith("no-sync dead-bus"));
  }
  EXPECT_THAT(check_bytes(rasters::noise(20000, 1)), LeadsWith("no-sync"));
  EXPECT_THAT(check_bytes({}), LeadsWith("no-sync"));
}

}  // namespace
}  // namespace bt656::check
