// SPDX-License-Identifier: LGPL-2.1-or-later
// Traces that are sampled faster than the pixel clock, or hold only changes.
#include <cmath>
#include <functional>
#include <random>

#include "tests/decoder/traces/trace_bench.h"

namespace bt656::input {
namespace {

// `row` is given the word, and how far through it the sample is.
std::string oversampled(std::string text, const Words& words, double ratio,
                        const std::function<std::string(size_t, double)>& row) {
  for (double sample = 0.01; sample / ratio < static_cast<double>(words.size()); ++sample) {
    text += row(static_cast<size_t>(sample / ratio), std::fmod(sample / ratio, 1)) + "\n";
  }
  return text;
}

// The wires arrive one by one during the first quarter of the word.
std::string with_clock(const Words& words, double ratio, bool rises_in_the_middle) {
  return oversampled("a,b[7:0],hs\nHEX,HEX,HEX\n", words, ratio, [&](size_t word, double phase) {
    const bool moving = phase < 0.25 && word > 0 && ratio > 3;
    return fmt::format("{:d},{:02x},{}", (phase >= 0.5) == rises_in_the_middle,
                       moving ? (words[word] & 0x55) | (words[word - 1] & 0xAA) : words[word],
                       word / 64 % 2);
  });
}

std::string changes_of(const Words& words, double period, double resolution) {
  std::string text = "Time [ns],data[15:0]\n";
  for (size_t index = 0; index < words.size(); ++index) {
    if (index == 0 || words[index] != words[index - 1]) {
      const double time = std::round(static_cast<double>(index) * period / resolution) * resolution;
      text += fmt::format("{:.3f},0x{:04x}\n", time, words[index]);
    }
  }
  return text;
}

Words with_stuck_bit(Words words) {
  for (unsigned& word : words) {
    word &= ~8U;
  }
  return words;
}

TEST(PixelClock, IsFoundWithItsSteadyEdge) {
  for (const Words& words : {one_lane_bus(4), with_stuck_bit(one_lane_bus(4))}) {
    for (const double ratio : {3.7037, 4.0, 5.3, 18.5}) {
      for (const bool rising : {true, false}) {
        const Recording recording = record(with_clock(words, ratio, rising));
        EXPECT_TRUE(gives(recording, bytes_of(words))) << ratio;
        EXPECT_THAT(recording.notes,
                    HasSubstr(rising ? "rising edge of \"a\"" : "falling edge of \"a\""));
      }
    }
    EXPECT_TRUE(gives(record(with_clock(words, 2, true)), bytes_of(words)));
    EXPECT_TRUE(gives(record(with_clock(words, 2.5, true)), bytes_of(words)));
  }
}

TEST(PixelClock, TakesTheEdgeThatItIsTold) {
  const Words words = one_lane_bus(4);
  const std::string text = with_clock(words, 4, false);
  EXPECT_TRUE(gives(record(text, {.clock = "a"}), bytes_of(words)));
  const Recording forced = record(text, {.clock = "a", .edge = Edge::kRising});
  EXPECT_EQ(forced.bytes[0], (words[1] & 0x55) | (words[0] & 0xAA));
  EXPECT_EQ(record(text, {.clock = "none"}).bytes.size(), 4 * words.size());
}

TEST(PixelClock, MayCarryDataOnBothEdges) {
  const Words words = one_lane_bus(4);
  const Recording recording =
      record(oversampled("clk,d[7:0]\n", words, 4, [&](size_t word, double phase) {
        return fmt::format("{},{:02x}", (word + (phase >= 0.5 ? 1 : 0)) % 2, words[word]);
      }));
  EXPECT_TRUE(gives(recording, bytes_of(words)));
  EXPECT_THAT(recording.notes, HasSubstr("both edges"));
}

TEST(PixelClock, IsNoFlagThatTogglesWithEachWord) {
  for (const Words& sound : {two_lane_bus(3, 280, true), two_lane_bus(3, 280, false)}) {
    for (const Words& words : {sound, with_stuck_bit(sound)}) {
      std::string text = "clk_div2,clk_div4,d[15:0]\n";
      for (size_t index = 0; index < words.size(); ++index) {
        text += fmt::format("{},{},0x{:04x}\n", index % 2, index / 2 % 2, words[index]);
      }
      EXPECT_TRUE(gives(record(text), bytes_of(words, 2)));
    }
  }
}

TEST(PixelClock, IsAskedForWhereATraceIsOversampledWithoutIt) {
  const Words words = one_lane_bus(8);
  const auto row = [&](size_t word, double /*phase*/) {
    return fmt::format("{:02x}", words[word]);
  };
  const Recording recording = record(oversampled("d[7:0]\n", words, 3.7, row));
  EXPECT_THAT(recording.error,
              AllOf(HasSubstr("oversampled, by about 3."), HasSubstr("Record that")));
  EXPECT_TRUE(recording.bytes.empty());
  // A grabber that takes each sample twice has a fault, which the check must see.
  EXPECT_EQ(record(oversampled("d[7:0]\n", words, 2, row)).bytes.size(), 2 * words.size());
}

TEST(RebuiltClock, CountsTheClocksBetweenChanges) {
  for (const double resolution : {0.001, 1.0, 2.0}) {
    for (const Words& words :
         {two_lane_bus(3, 1920, false), with_stuck_bit(two_lane_bus(3, 1920, false))}) {
      const Recording recording = record(changes_of(words, 1e3 / 74.25, resolution));
      EXPECT_TRUE(gives(recording, bytes_of(words, 2))) << resolution;
      EXPECT_THAT(recording.notes, HasSubstr("74.25 MHz"));
    }
  }
  const Words words = one_lane_bus(8);
  EXPECT_TRUE(gives(record(changes_of(words, 1e3 / 27, 10)), bytes_of(words, 2)));
}

TEST(RebuiltClock, AsksForTheRateWhereLongRunsCannotBeCounted) {
  const Words words = two_lane_bus(3, 1920, true);
  const std::string text = changes_of(words, 1e3 / 74.25, 2);
  EXPECT_THAT(record(text).error, HasSubstr("--clock-rate"));
  EXPECT_TRUE(gives(record(text, {.clock_hertz = 74.25e6}), bytes_of(words, 2)));
  EXPECT_THAT(record(text, {.clock_hertz = 27e6}).error,
              HasSubstr("not change in step with 27 MHz"));
  EXPECT_TRUE(gives(record(changes_of(words, 1e3 / 74.25, 0.001)), bytes_of(words, 2)));
  EXPECT_THAT(record(changes_of(one_lane_bus(4), 37, 1000)).error, HasSubstr("too coarse"));
}

TEST(RebuiltClock, IsRightOrRefusedAtAnyRate) {
  std::minstd_rand random(3);
  int rebuilt = 0;
  constexpr int kDraws = 120;
  for (int draw = 0; draw < kDraws; ++draw) {
    const auto active = static_cast<int>(100 + random() % 1900);
    const bool flat = draw % 8 != 0;
    const Words words =
        two_lane_bus(static_cast<int>(2 + random() % (flat ? 20 : 2)), active, flat);
    const double period = 5 + static_cast<double>(random() % 40000) / 1000;
    const double resolution = std::array{0.001, 0.01, 0.1, 1.0, 2.0}[random() % 5];
    const Recording recording = record(changes_of(words, period, resolution));
    if (recording.error.empty()) {
      EXPECT_TRUE(gives(recording, bytes_of(words, 2))) << period << " in steps of " << resolution;
      ++rebuilt;
    }
  }
  EXPECT_GT(rebuilt, kDraws / 2);
}

TEST(RebuiltClock, PassesOverWiresThatArriveOneByOne) {
  const Words words = one_lane_bus(6);
  std::string text = "$timescale 1ns $end $var wire 8 ! d $end $enddefinitions $end\n";
  for (size_t index = 0; index < words.size(); ++index) {
    const unsigned before = words[index == 0 ? 0 : index - 1];
    text += fmt::format("#{}\nb{:b} !\n#{}\nb{:b} !\n", 37 * index,
                        (words[index] & 0x0F) | (before & 0xF0), 37 * index + 2, words[index]);
  }
  const Recording recording = record(text);
  EXPECT_TRUE(gives(recording, bytes_of(words)));
  EXPECT_THAT(recording.notes, HasSubstr("as transitions"));
}

// Sixteen channels: the clock, the bus, and seven that are not connected. Each wire is a little
// later than the one before.
TEST(PixelClock, AndTheBusAreFoundThoughTheWiresAreSkewed) {
  const Words words = one_lane_bus(6);
  std::string head = "Time [ns]";
  for (int channel = 0; channel < 16; ++channel) {
    head += fmt::format(",Channel {}", channel);
  }
  for (const bool clocked : {true, false}) {
    int time = 0;
    const Recording recording =
        record(oversampled(head + "\n", words, 18.5, [&](size_t word, double phase) {
          std::string row = fmt::format("{},{:d}", time += 2, clocked && phase > 0.6);
          for (int bit = 0; bit < 15; ++bit) {
            row += (words[word - (word > 0 && phase < 0.025 * bit ? 1 : 0)] >> bit & 1) != 0 ? ",1"
                                                                                             : ",0";
          }
          return row;
        }));
    EXPECT_TRUE(gives(recording, bytes_of(words))) << clocked;
  }
}

TEST(PixelClock, MayComeInBursts) {
  const Words words = one_lane_bus(4);
  std::string text = "$var wire 8 ! d $end $var wire 1 # pclk $end $enddefinitions $end\n";
  for (size_t index = 0; index < words.size(); ++index) {
    const size_t time = 10 * index + index / 8 * 30;
    text += fmt::format("#{} 1# b{:b} ! #{} 0#\n", time, words[index], time + 5);
  }
  EXPECT_TRUE(gives(record(text), bytes_of(words)));
}

TEST(RebuiltClock, NeedsTimesWhereRowsHoldOnlyChanges) {
  Words words = one_lane_bus(4);
  words.erase(std::unique(words.begin(), words.end()), words.end());
  std::string text = "valid,data\n";
  for (const unsigned word : words) {
    text += fmt::format("1,{:02x}\n", word);
  }
  EXPECT_THAT(record(text).error, HasSubstr("no column gives their times"));
  EXPECT_TRUE(gives(record(text, {.clock = "none"}), bytes_of(words)));
}

TEST(RebuiltClock, NamesATimeThatIsSpoilt) {
  std::string text = changes_of(one_lane_bus(4), 37, 1);
  text.replace(text.find("\n74.000"), 7, "\n#N/A");
  EXPECT_THAT(record(text).error, HasSubstr("line 4: \"#N/A\" is no time"));
}

TEST(RebuiltClock, TellsOfAClockThatDoesNotFit) {
  const Words words = one_lane_bus(4);
  std::string text = "$var wire 8 ! d $end $var wire 1 # pclk $end $enddefinitions $end\n";
  for (size_t tick = 0; tick < 4 * words.size(); ++tick) {
    text += fmt::format("#{} {}# b{:b} !\n", tick, tick % 2, words[tick / 4]);
  }
  EXPECT_TRUE(gives(record(text), bytes_of(words)));
  EXPECT_THAT(record(text).notes, HasSubstr("\"pclk\" does not give one edge for each word"));
  EXPECT_EQ(record(text, {.clock = "pclk", .edge = Edge::kRising}).bytes.size(), 2 * words.size());
}

TEST(RebuiltClock, LeavesRowsAloneThatAreOneForEachWord) {
  const Words words = one_lane_bus(4);
  std::string text = "time,data\n";
  for (size_t index = 0; index < words.size(); ++index) {
    text += fmt::format("{},{:02x}\n", 10 * index + 70 * (index / 5), words[index]);
  }
  EXPECT_TRUE(gives(record(text), bytes_of(words)));
}

}  // namespace
}  // namespace bt656::input
