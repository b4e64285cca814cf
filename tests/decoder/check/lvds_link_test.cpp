// SPDX-License-Identifier: LGPL-2.1-or-later
// Faults of the LVDS link are named by their pairs, and undone.
#include <fmt/core.h>

#include <cstring>

#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using testing::HasSubstr;

// `change` gets a pair's seven bits of this clock, and those of the next.
Signal with_pairs(Signal signal, std::string_view pairs,
                  const std::function<uint32_t(uint32_t now, uint32_t next)>& change) {
  std::vector<uint32_t> words(signal.bytes.size() / 4);
  std::memcpy(words.data(), signal.bytes.data(), signal.bytes.size());
  for (size_t clock = 0; clock + 1 < words.size(); ++clock) {
    for (const char pair : pairs) {
      const int shift = 7 * (pair - 'A');
      const uint32_t bits = change(words[clock] >> shift & 127, words[clock + 1] >> shift & 127);
      words[clock] = (words[clock] & ~(127U << shift)) | (bits & 127) << shift;
    }
  }
  std::memcpy(signal.bytes.data(), words.data(), signal.bytes.size());
  return signal;
}

void expect_named_and_undone(std::string_view pairs, const std::string& expected,
                             const char* advice,
                             const std::function<uint32_t(uint32_t, uint32_t)>& change) {
  const Result scene = with_pairs(Signal("lvds").paint(smooth_scene), pairs, change).check();
  ASSERT_THAT(scene, LeadsWith(expected));
  EXPECT_THAT(scene.findings[0].message, HasSubstr(advice));
  const Result pattern =
      with_pairs(pattern_signal("lvds", {0, 1, 2}), pairs, change).check({.pattern = true});
  ASSERT_THAT(pattern, LeadsWith(expected));
  EXPECT_EQ(pattern.findings.size(), 1) << testing::PrintToString(pattern);
  EXPECT_GE(pattern.frames, 2);
}

TEST(Link, WithCodesOnLumaAloneIsSound) {
  const Result result = Signal("lvds-ycodes").paint(smooth_scene).check();
  ASSERT_THAT(result, Passes());
  EXPECT_EQ(result.layout().name, "lvds-ycodes");
}

TEST(Link, AnInvertedPair) {
  for (const char* pair : {"A", "B", "C", "D"}) {
    expect_named_and_undone(pair, fmt::format("polarity {}", pair), "P and N are crossed",
                            [](uint32_t now, uint32_t) { return ~now; });
  }
}

TEST(Link, ASlipOfOnePairOrAll) {
  for (const int late : {1, 2, 5}) {
    for (const char* pairs : {"C", "ABCD"}) {
      expect_named_and_undone(
          pairs, fmt::format("bit-slip {} {}", pairs, late), "late",
          [&](uint32_t now, uint32_t next) { return now << late | next >> (7 - late); });
    }
  }
}

TEST(Link, ADeadPairLeavesNothingToPlay) {
  const Result result = with_pairs(Signal("lvds").paint(smooth_scene), "C", [](uint32_t, uint32_t) {
                          return 0;
                        }).check();
  EXPECT_THAT(result, LeadsWith("stuck-bit dead-pair C 0"));
  EXPECT_FALSE(result.playable);
}

}  // namespace
}  // namespace bt656::check
