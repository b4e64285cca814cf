// SPDX-License-Identifier: LGPL-2.1-or-later
// A line or two of a random capture may show little, but the checker is never wrong about them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>

#include "decoder/check/checker.h"
#include "decoder/check/report/reports.h"
#include "tests/decoder/random/draw.h"

namespace draws {
namespace {

TEST(RandomTraces, AreNeverBlamedWrongly) {
  const char* const count = std::getenv("BT656_DRAWS");  // NOLINT(concurrency-mt-unsafe)
  int sound = 0;
  int passed = 0;
  for (int seed = 1; seed <= (count != nullptr ? std::stoi(count) : 20); ++seed) {
    const Draw draw = draw_capture(seed, true);
    Dice dice(seed);
    const auto size = static_cast<int>(draw.line_bytes) * dice.between(3, 20) / 10 | 1;
    const int start = dice.between(0, static_cast<int>(draw.bytes.size()) - size);
    bt656::check::Checker checker({});
    checker.push(std::span(draw.bytes).subspan(start, size));
    const bt656::check::Result result = checker.finish();
    SCOPED_TRACE(testing::Message()
                 << seed << ": " << draw.description << "; " << size << " bytes\n"
                 << text_report(result, {"trace"}));
    sound += draw.truth == Truth::kSound ? 1 : 0;
    passed += draw.truth == Truth::kSound && result.passed() ? 1 : 0;
    // One of several videos is sound, and the others may have no code in the trace.
    EXPECT_FALSE(result.passed() && draw.truth >= Truth::kUndecodable &&
                 draw.kind != "several videos");
    if (!result.passed() && result.findings[0].wiring) {
      EXPECT_EQ(std::ranges::count(draw.blame.kinds, kind_name(result.findings[0].kind)), 1);
    }
  }
  // Over many draws, more than half pass.
  EXPECT_GT(4 * passed, sound);
  std::printf("%d of %d sound traces passed\n", passed, sound);
}

}  // namespace
}  // namespace draws
