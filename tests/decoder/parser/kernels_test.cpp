// SPDX-License-Identifier: LGPL-2.1-or-later
#include <hwy/targets.h>

#include "decoder/kernels/reference.h"
#include "decoder/signal/catalogue.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

// Runs once for each instruction set that both the build and the processor have.
class Kernels : public testing::TestWithParam<int64_t> {
 protected:
  void SetUp() override { hwy::SetSupportedTargetsForTest(GetParam()); }
  void TearDown() override { hwy::SetSupportedTargetsForTest(0); }

  static std::vector<bt656::Layout> layouts() {
    std::vector<bt656::Layout> all = bt656::all_candidates();
    all.push_back(bt656::custom_candidates(4, "2-7,12,13", "31,0,22,9,10,17-15").front());
    all.push_back(bt656::custom_candidates(3, "7-16", "").front());
    all.push_back(bt656::custom_candidates(8, "54-63", "").front());
    all.push_back(bt656::custom_candidates(7, "3-12", "46-55").front());
    return all;
  }

  static constexpr std::array<size_t, 6> kQuadCounts = {1, 7, 16, 17, 32, 45};
};

TEST_P(Kernels, UnpackToBytesAsTheReferenceDoes) {
  for (const bt656::Layout& wiring : layouts()) {
    for (const bt656::SampleOrder& order : {bt656::kUyvyOrder, bt656::kYuy2Order}) {
      const bt656::UnpackPlan plan(wiring, order, 8);
      for (const size_t quads : kQuadCounts) {
        const Bytes source = noise(wiring.span(quads), quads);
        Bytes got(quads * 4);
        Bytes expected(quads * 4);
        bt656::unpack_to_bytes(plan, source.data(), quads, got.data());
        bt656::reference::unpack_to_bytes(plan, source.data(), quads, expected.data());
        ASSERT_EQ(got, expected) << wiring.name << ", " << quads << " quads";
      }
    }
  }
}

TEST_P(Kernels, UnpackToPlanesAsTheReferenceDoes) {
  for (const bt656::Layout& wiring : layouts()) {
    const bt656::UnpackPlan plan(wiring, bt656::kPlanarOrder, 10);
    for (const size_t quads : kQuadCounts) {
      const Bytes source = noise(wiring.span(quads), quads);
      std::vector<uint16_t> got(quads * 4);
      std::vector<uint16_t> expected(quads * 4);
      const auto planes = [&](std::vector<uint16_t>& row) {
        return bt656::PlanarRow{row.data(), &row[quads * 2], &row[quads * 3]};
      };
      bt656::unpack_to_planes(plan, source.data(), quads, planes(got));
      bt656::reference::unpack_to_planes(plan, source.data(), quads, planes(expected));
      ASSERT_EQ(got, expected) << wiring.name << ", " << quads << " quads";
    }
  }
}

TEST_P(Kernels, UnpackToNv12AsTheReferenceDoes) {
  for (const char* name : {"bt1120-cy", "bt1120-yc"}) {
    const bt656::UnpackPlan plan(layout(name), bt656::kUyvyOrder, 8);
    for (const size_t quads : kQuadCounts) {
      const Bytes upper = noise(quads * 4, 1);
      const Bytes lower = noise(quads * 4, 2);
      Bytes got(quads * 6);
      Bytes expected(quads * 6);
      const auto rows = [&](Bytes& all) {
        return bt656::Nv12Rows{all.data(), &all[quads * 2], &all[quads * 4]};
      };
      bt656::unpack_to_nv12(plan, upper.data(), lower.data(), quads, rows(got));
      bt656::reference::unpack_to_nv12(plan, upper.data(), lower.data(), quads, rows(expected));
      ASSERT_EQ(got, expected) << name << ", " << quads << " quads";
    }
  }
}

TEST_P(Kernels, StreamTheSameBytes) {
  constexpr size_t kQuads = 96;
  const Bytes source = noise(kQuads * 8, 1);
  for (const char* name : {"bt1120-cy", "bt1120-yc"}) {
    bt656::UnpackPlan plan(layout(name), bt656::kUyvyOrder, 8);
    plan.streaming = true;
    // Only rows that start on a cache line are streamed.
    for (const size_t start : {0, 16}) {
      alignas(64) std::array<uint8_t, kQuads * 11> got{};
      alignas(64) std::array<uint8_t, kQuads * 11> expected{};
      const auto rows = [&](auto& all) {
        return bt656::Nv12Rows{&all[start + kQuads * 4], &all[start + kQuads * 6],
                               &all[start + kQuads * 8]};
      };
      bt656::unpack_to_bytes(plan, source.data(), kQuads, &got[start]);
      bt656::unpack_to_nv12(plan, source.data(), &source[kQuads * 4], kQuads, rows(got));
      bt656::finish_streaming();
      bt656::reference::unpack_to_bytes(plan, source.data(), kQuads, &expected[start]);
      bt656::reference::unpack_to_nv12(plan, source.data(), &source[kQuads * 4], kQuads,
                                       rows(expected));
      EXPECT_EQ(got, expected) << name;
    }
  }
}

TEST_P(Kernels, FindEachLayoutsCodeAtEveryPlace) {
  uint32_t seed = 0;
  for (const bt656::Layout& wiring : layouts()) {
    if (wiring.codes == bt656::CodePlacement::kStrobes) {
      continue;
    }
    const bt656::BytePattern pattern = bt656::preamble_pattern(wiring);
    Bytes bytes = noise(300, ++seed);
    EXPECT_EQ(bt656::find_pattern(bytes, pattern), bytes.size());
    const size_t place = seed % 3 == 0 ? bytes.size() - pattern.size : seed % 250;
    bt656::write_code(wiring, 0x80, &bytes[place]);
    bt656::write_code(wiring, 0x9D, &bytes[(place + 100) % 250]);
    std::array<size_t, 4> got{};
    std::array<size_t, 4> expected{};
    EXPECT_EQ(bt656::find_patterns(bytes, pattern, got),
              bt656::reference::find_patterns(bytes, pattern, expected));
    EXPECT_EQ(got, expected);
    EXPECT_THAT(got, testing::Contains(place)) << wiring.name;
  }
}

TEST_P(Kernels, FindHintsAndChangesAsTheReferenceDoes) {
  const Bytes bytes = noise(200'000, 3);
  int hints = 0;
  for (std::span rest(bytes); rest.size() > 1; ++hints) {
    const size_t hint = bt656::find_sync_hint(rest);
    ASSERT_EQ(hint, bt656::reference::find_sync_hint(rest));
    rest = rest.subspan(std::min(hint, rest.size()));
  }
  EXPECT_GT(hints, 5);

  for (size_t place = 0; place < 203; ++place) {
    Bytes steady(203, 0x11);
    steady[place] = 0x15;
    const size_t expected = place % 4 == 1 && place < 200 ? place - 1 : steady.size();
    ASSERT_EQ(bt656::find_other_word(steady, 0x0400, 0), expected);
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, Kernels, testing::ValuesIn(hwy::SupportedAndGeneratedTargets()),
                         [](const auto& info) { return hwy::TargetName(info.param); });

}  // namespace
}  // namespace rasters
