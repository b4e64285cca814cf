// SPDX-License-Identifier: LGPL-2.1-or-later
// Traces of a line or less, and trigger windows.
#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// A few lines of a standard's length.
Signal few_lines(const char* layout, int width = 1920, int blanking = 280) {
  return Signal(layout, rasters::progressive(width, 8, blanking), 1).paint(smooth_scene);
}

// `samples` of the bus, from `before` samples ahead of an active line's EAV.
Result check_trace(const Signal& signal, int before, size_t samples, CheckOptions options = {}) {
  const ptrdiff_t word = options.word_bytes = signal.stream.layout.word_bytes;
  const auto eav = static_cast<ptrdiff_t>(signal.stream.eav_offset(0, 8));
  return check_bytes(std::span(signal.bytes).subspan(eav - before * word, samples * word), options);
}

TEST(ShortTraces, OneCodeGivesTheLanesAndItsFlags) {
  for (const char* name : {"bt656", "bt656-10le", "bt1120-cy", "bt1120-yc", "ycodes-cy", "split-yc",
                           "bt1120-cy-20in32", "lvds"}) {
    const Result result = check_trace(few_lines(name), 101, 200);
    ASSERT_THAT(result, Passes()) << name;
    EXPECT_EQ(result.layout().name, name);
    EXPECT_EQ(result.codes, 1);
    EXPECT_EQ(result.timing.blanking_clocks, std::nullopt);
    EXPECT_THAT(notes_of(result),
                AllOf(HasSubstr("EAV with F=0 V=0"), HasSubstr("too short to check the blanking"),
                      HasSubstr("16384 samples")));
  }
}

TEST(ShortTraces, AnEavAndASavGiveTheBlanking) {
  const Signal signal = few_lines("bt1120-cy");
  const Result result = check_trace(signal, 512, 1024, {.expected = find_standard("1080p60")});
  ASSERT_THAT(result, Passes());
  EXPECT_EQ(result.timing.blanking_clocks, 280);
  EXPECT_EQ(result.timing.width, std::nullopt);
  EXPECT_THAT(check_trace(signal, 512, 1024, {.expected = find_standard("1080p50")}),
              LeadsWith("unexpected-format not-as-expected"));
  EXPECT_EQ(check_trace(few_lines("bt656", 720, 144), 512, 1024).standard, find_standard("625i"));
}

TEST(ShortTraces, PassAtEveryDepthAndTriggerPosition) {
  for (const Signal& signal : {few_lines("bt1120-cy"), few_lines("bt656", 720, 138)}) {
    for (const size_t depth : {1024, 2048, 4096, 8192}) {
      for (const int before : {0, 2, 511, 1000, -272}) {
        const Result result = check_trace(signal, before, std::min<size_t>(depth, 8000));
        ASSERT_THAT(result, Passes()) << depth << " from " << before;
        EXPECT_EQ(result.layout().name, signal.stream.layout.name);
        EXPECT_TRUE(depth < 4096 || result.timing.width == signal.stream.raster.width);
      }
    }
  }
}

TEST(ShortTraces, PictureAloneSaysToTriggerOnFf) {
  Signal signal = few_lines("bt1120-cy");
  for (const Scene& scene :
       {Scene(smooth_scene), flat_scene(16, 128, 128), flat_scene(90, 90, 90)}) {
    const Result result = check_trace(signal.paint(scene), 1500, 1024);
    ASSERT_THAT(result, LeadsWith("no-sync too-short"));
    EXPECT_THAT(result.findings[0].message,
                AllOf(HasSubstr("Trigger on FF"), Not(HasSubstr("bt656-check"))));
  }
  EXPECT_THAT(check_bytes(Bytes(1024)), LeadsWith("no-sync dead-bus"));
}

TEST(ShortTraces, ShowFaultsOfEveryWord) {
  const Signal clean = few_lines("bt1120-cy");
  const auto trace = [](const Signal& signal) { return check_trace(signal, 512, 1024); };
  EXPECT_THAT(trace(Signal(clean).stick({Lane::kC, 3}, 0)), LeadsWith("stuck-bit stuck c3 0"));
  EXPECT_THAT(trace(Signal(clean).rewire([](uint16_t& y, uint16_t&) { y ^= 2; })),
              LeadsWith("polarity y1"));
  EXPECT_THAT(trace(Signal(clean).delay(Lane::kY, 1)), LeadsWith("lane-skew y 1"));
  EXPECT_THAT(trace(few_lines("bt1120-cy-reversed")), LeadsWith("bit-order reversed"));
  EXPECT_THAT(check_trace(Signal(clean).stick({Lane::kC, 3}, 0), 100, 200),
              LeadsWith("no-sync too-short"));
}

TEST(ShortTraces, ShowFaultsOfOneCodeOrLine) {
  const Signal clean = few_lines("bt656", 720, 144);
  const size_t sav = clean.stream.sav_offset(0, 8);
  const auto trace = [](const Signal& signal, size_t samples = 1024) {
    return check_trace(signal, 512, samples);
  };
  EXPECT_THAT(trace(Signal(clean).flip_xy(sav, 0x04)), LeadsWith("xy-corrected"));
  EXPECT_THAT(trace(Signal(clean).flip_xy(sav, 0x80 ^ 0xC7)), LeadsWith("field-sequence"));
  EXPECT_THAT(trace(Signal(clean).edit_quad(sav, [](Quad& quad) { quad[1] = 0x55; })),
              LeadsWith("code-missing"));
  EXPECT_THAT(trace(Signal(clean).edit_quad(sav,
                                            [](Quad& quad) {
                                              quad = {0x80, 0x10, 0x80, 0x10};
                                            })),
              LeadsWith("code-missing"));
  EXPECT_THAT(trace(Signal(clean).edit_quad(sav + 40, [](Quad& quad) { quad[1] = 0xFF; })),
              LeadsWith("reserved-value"));
  EXPECT_THAT(trace(Signal(clean).erase(sav + 99, 1), 2300),
              LeadsWith("line-length dropped-samples"));
}

// Each of `samples`, and `step` lines and a few samples after the one before.
Result check_windows(const Signal& signal, size_t samples, size_t step, CheckOptions options = {}) {
  const size_t word = options.word_bytes = signal.stream.layout.word_bytes;
  Checker checker(options);
  for (size_t start = 0; start + samples * word <= signal.bytes.size();
       start += step * signal.stream.line_bytes() + 3 * word) {
    checker.start_window();
    checker.push(std::span(signal.bytes).subspan(start, samples * word));
  }
  return checker.finish();
}

TEST(TriggerWindows, HaveSeamsThatAreNoFaults) {
  for (const char* name : {"bt656", "bt1120-cy"}) {
    const Signal signal =
        pattern_signal(name, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, rasters::interlaced(160, 24));
    for (const size_t samples : {400, 1024, 4096, 30000}) {
      for (const size_t step : {7, 23, 90}) {
        const Result result = check_windows(signal, samples, step, {.pattern = true});
        ASSERT_THAT(result, Passes())
            << name << ": " << samples << " samples every " << step << " lines";
        EXPECT_EQ(result.timing.clocks_per_line, 184);
        EXPECT_EQ(result.timing.total_lines.value_or(signal.stream.raster.total_lines),
                  signal.stream.raster.total_lines);
      }
    }
  }
}

TEST(TriggerWindows, ShowAFaultInAnyOfThem) {
  Signal signal = Signal("bt656").paint(smooth_scene);
  signal.flip_xy(signal.stream.sav_offset(0, 42), 0x04);
  for (const size_t samples : {700, 3000}) {
    const Result result = check_windows(signal, samples, 20);
    ASSERT_THAT(result, LeadsWith("xy-corrected"));
    EXPECT_EQ(result.findings[0].count, 1);
  }
  std::fill(signal.bytes.begin() + 12000, signal.bytes.end(), 0x80);
  EXPECT_THAT(check_windows(signal, 3000, 20), LeadsWith("code-missing"));
}

}  // namespace
}  // namespace bt656::check
