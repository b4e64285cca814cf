// SPDX-License-Identifier: LGPL-2.1-or-later
// Sound signals, among them those that look most like faulty ones, get no finding.
#include "decoder/check/analysis/nearest_standard.h"
#include "decoder/signal/catalogue.h"
#include "tests/decoder/check/board.h"
#include "tests/support/captures.h"

namespace bt656::check {
namespace {

class Clean : public testing::TestWithParam<const char*> {};

INSTANTIATE_TEST_SUITE_P(Layouts, Clean,
                         testing::Values("bt656", "bt1120-cy", "ycodes-cy", "bt1120-yc-10le",
                                         "lvds-de"));

TEST_P(Clean, FlatPictures) {
  Signal signal(GetParam(), rasters::progressive(32, 16), 3);
  for (const Scene& scene : {flat_scene(16, 128, 128), flat_scene(235, 128, 128),
                             flat_scene(1, 254, 1), flat_scene(4, 136, 136)}) {
    EXPECT_THAT(signal.paint(scene).check(), Passes());
  }
}

TEST_P(Clean, BarsRampsAndTextures) {
  const auto grey = [](int first, int second) {
    return Quad{512, static_cast<uint16_t>(first), 512, static_cast<uint16_t>(second)};
  };
  const Scene coarse_ramp = [&](int x, int) {
    return grey(64 + x * 4 / 8 * 8, 64 + x * 4 / 8 * 8);
  };
  const Scene grid = [&](int, int line) { return grey(64 + line * 8 % 64, 192 + line * 8 % 64); };
  const Scene counter = [](int x, int line) {
    const auto value = static_cast<uint16_t>(64 + (x + line) * 4);
    return Quad{value, value, value, value};
  };
  const Scene eight_bits = [](int x, int line) {
    Quad quad = smooth_scene(x, line);
    for (uint16_t& sample : quad) {
      sample &= ~3;
    }
    return quad;
  };
  Signal signal(GetParam());
  for (const Scene& scene :
       {Scene(colour_bars), Scene(smooth_scene), coarse_ramp, grid, counter, eight_bits}) {
    EXPECT_THAT(signal.paint(scene).check(), Passes());
  }
}

TEST(CleanSignal, EveryLayoutThatIsNotReversed) {
  for (const Layout& layout : named_layouts()) {
    if (!layout.reversed) {
      rasters::Stream stream(rasters::interlaced(32, 8), layout.name, 3);
      stream.random_undefined_bits = layout.lvds;
      EXPECT_THAT(Signal(stream).check(), Passes()) << layout.name;
    }
  }
}

TEST(CleanSignal, AncillaryPacketsInBlankingAndInEarlyActiveLines) {
  const Bytes packet = {0x00, 0xFF, 0xFF, 0x61, 0x01, 0x03, 0x00, 0x42, 0x10, 0xB7};
  Signal signal("bt656");
  const rasters::Stream& stream = signal.stream;
  const auto put = [&](size_t offset) {
    std::copy(packet.begin(), packet.end(), &signal.bytes[offset]);
  };
  for (int frame = 0; frame < stream.frames; ++frame) {
    for (int line = 1; line <= stream.raster.total_lines; ++line) {
      put(stream.eav_offset(frame, line) + 4);
      if (stream.row_of(line) <= 0) {
        put(stream.pixel_offset(frame, line));
      }
    }
  }
  EXPECT_THAT(signal.check(), Passes());
}

TEST(CleanSignal, StalePixelsInBlanking) {
  for (const char* name : {"bt656", "bt1120-cy", "ycodes-cy"}) {
    // Flat at 04, the blanking is what an exchange of bits 2 and 4 would make of it.
    for (const Scene& scene :
         {Scene(smooth_scene), flat_scene(4, 128, 128), flat_scene(16, 136, 136)}) {
      Signal signal = Signal(name).paint(scene);
      const rasters::Stream& stream = signal.stream;
      const size_t code = stream.layout.code_bytes();
      const size_t last = stream.pixel_offset(0, stream.raster.active[0].first) + 4;
      for (size_t line = 0; line < signal.bytes.size(); line += stream.line_bytes()) {
        for (size_t at = code; at < stream.sav_offset(0, 1); ++at) {
          signal.bytes[line + at] = signal.bytes[last + at % 4];
        }
      }
      EXPECT_THAT(signal.check(), Passes()) << name;
    }
  }
}

TEST(CleanSignal, BlankingAtOneLevel) {
  for (const uint8_t level : {0x10, 0x80, 0x01}) {
    Signal signal = Signal("bt656").paint(colour_bars);
    for (size_t line = 0; line < signal.bytes.size(); line += signal.stream.line_bytes()) {
      std::fill_n(&signal.bytes[line + 4], signal.stream.sav_offset(0, 1) - 4, level);
    }
    EXPECT_THAT(signal.check(), Passes());
  }
}

TEST(CleanSignal, StrippedBlanking) {
  EXPECT_THAT(Signal("bt656", rasters::progressive(128, 40, 4)).check(), Passes());
  EXPECT_THAT(Signal("bt1120-cy", rasters::progressive(128, 40, 8)).check(), Passes());
}

TEST(OutsideCaptures, EveryCleanOnePassesAsAStandard) {
  const std::vector<captures::Expected> rows = captures::expectations();
  if (rows.empty()) {
    GTEST_SKIP() << captures::kAbsent;
  }
  for (const captures::Expected& row : rows) {
    const Result result = check_bytes(captures::load(row.file).value());
    EXPECT_THAT(result, Passes()) << row.file;
    EXPECT_EQ(result.frames, row.frames) << row.file;
    EXPECT_EQ(result.timing.height, row.height) << row.file;
    EXPECT_FALSE(standards_that_fit(result.timing).empty()) << row.file;
  }
}

TEST(OutsideCaptures, ALogicAnalysersTracePassesAndItsLateTwinFails) {
  const auto good = captures::load("de1soc-525i-20lines.raw");
  if (!good) {
    GTEST_SKIP() << captures::kAbsent;
  }
  const Result passed = check_bytes(*good);
  EXPECT_THAT(passed, Passes());
  EXPECT_EQ(passed.timing.clocks_per_line, 858);
  EXPECT_EQ(passed.timing.height, std::nullopt);

  const Result failed = check_bytes(captures::load("de1soc-525i-bad-clock-phase.raw").value());
  ASSERT_THAT(failed, LeadsWith("code-missing clock-phase"));
  EXPECT_THAT(failed.findings[0].message, testing::HasSubstr("too late"));
}

TEST(OutsideCaptures, EavsAloneAreNoSync) {
  const auto bytes = captures::load("tvp5150-eav-only.raw");
  if (!bytes) {
    GTEST_SKIP() << captures::kAbsent;
  }
  const Result result = check_bytes(*bytes);
  ASSERT_THAT(result, LeadsWith("no-sync"));
  EXPECT_THAT(result.findings[0].message, testing::HasSubstr("no SAV"));
}

}  // namespace
}  // namespace bt656::check
