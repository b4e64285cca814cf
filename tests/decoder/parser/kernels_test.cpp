// SPDX-License-Identifier: LGPL-2.1-or-later
#include <numeric>
#include <random>

#include "decoder/kernels/instruction_set.h"
#include "decoder/kernels/reference.h"
#include "decoder/kernels/repack.h"
#include "decoder/signal/catalogue.h"
#include "tests/decoder/parser/checks.h"

namespace rasters {
namespace {

// Each bit anywhere in the first `span` bytes.
bt656::Layout scattered(int depth, int quad_bytes, int span, std::mt19937& random) {
  std::vector<uint16_t> places(static_cast<size_t>(span) * 8);
  std::iota(places.begin(), places.end(), 0);
  std::shuffle(places.begin(), places.end(), random);
  bt656::Layout wiring{.name = std::to_string(depth) + " bits in " + std::to_string(span) +
                               " bytes, every " + std::to_string(quad_bytes),
                       .depth = depth,
                       .quad_bytes = quad_bytes};
  for (size_t sample = 0; sample < 4; ++sample) {
    std::copy_n(&places[sample * depth], depth, wiring.bits[sample].begin());
    wiring.inverted[sample] = random() % (1U << depth);
  }
  return wiring;
}

// Runs once for each instruction set that the processor has.
class Kernels : public testing::TestWithParam<bt656::InstructionSet> {
 protected:
  void SetUp() override { bt656::choose_instruction_set(GetParam()); }
  void TearDown() override {
    bt656::choose_instruction_set(bt656::supported_instruction_sets().back());
  }

  static std::vector<bt656::Layout> layouts() {
    std::vector<bt656::Layout> all = bt656::all_candidates();
    all.push_back(bt656::custom_candidates(4, "2-7,12,13", "31,0,22,9,10,17-15").front());
    all.push_back(bt656::custom_candidates(3, "7-16", "").front());
    all.push_back(bt656::custom_candidates(8, "54-63", "").front());
    all.push_back(bt656::custom_candidates(7, "3-12", "46-55").front());
    return all;
  }

  struct Row {
    bt656::Layout wiring;
    size_t quads;
  };

  // Lengths on both sides of each kernel's step.
  static std::vector<Row> rows() {
    std::vector<Row> all;
    for (const bt656::Layout& wiring : layouts()) {
      for (const size_t quads : {1, 16, 32, 33, 77}) {
        all.push_back({wiring, quads});
      }
    }
    std::mt19937 random(1);
    for (int quad_bytes = 4; quad_bytes <= bt656::kLongestQuad; ++quad_bytes) {
      const int depth = quad_bytes % 3 == 2 ? 10 : 8;
      for (const int span : {quad_bytes, quad_bytes * 3 / 2, bt656::kLongestQuadSpan}) {
        all.push_back({scattered(depth, quad_bytes, span, random), 1 + random() % 300});
      }
    }
    for (const size_t quads : {255, 256, 257, 960}) {
      all.push_back({scattered(8, 4, bt656::kLongestQuadSpan, random), quads});
      // Whole bytes, but one sample is inverted, or a clock late.
      all.push_back({layout("bt1120-cy"), quads});
      all.back().wiring.inverted[1] = 0xFF;
      all.push_back({layout("bt1120-cy"), quads});
      for (uint16_t& place : all.back().wiring.bits[2]) {
        place += 32;
      }
    }
    return all;
  }
};

TEST_P(Kernels, UnpackToBytesAsTheReferenceDoes) {
  for (const auto& [wiring, quads] : rows()) {
    const Bytes source = noise(wiring.span(quads), quads);
    for (const bt656::SampleOrder& order : {bt656::kUyvyOrder, bt656::kYuy2Order}) {
      const bt656::UnpackPlan plan(wiring, order, 8);
      Bytes got(quads * 4);
      Bytes expected(quads * 4);
      bt656::unpack_to_bytes(plan, source.data(), quads, got.data());
      bt656::reference::unpack_to_bytes(plan, source.data(), quads, expected.data());
      ASSERT_EQ(got, expected) << wiring.name << ", " << quads << " quads";
    }
  }
}

TEST_P(Kernels, UnpackToPlanesAsTheReferenceDoes) {
  for (const auto& [wiring, quads] : rows()) {
    const bt656::UnpackPlan plan(wiring, bt656::kPlanarOrder, 10);
    const Bytes source = noise(wiring.span(quads), quads);
    std::vector<uint16_t> got(quads * 4);
    std::vector<uint16_t> expected(quads * 4);
    const auto planes = [count = quads](std::vector<uint16_t>& row) {
      return bt656::PlanarRow{row.data(), &row[count * 2], &row[count * 3]};
    };
    bt656::unpack_to_planes(plan, source.data(), quads, planes(got));
    bt656::reference::unpack_to_planes(plan, source.data(), quads, planes(expected));
    ASSERT_EQ(got, expected) << wiring.name << ", " << quads << " quads";
  }
}

bt656::Rows420 rows_420(uint8_t* bytes, size_t quads, bool planar) {
  return {bytes, bytes + quads * 2, bytes + quads * 4, planar ? bytes + quads * 5 : nullptr};
}

TEST_P(Kernels, UnpackTo420AsTheReferenceDoes) {
  for (const char* name : {"bt1120-cy", "bt1120-yc"}) {
    const bt656::UnpackPlan plan(layout(name), bt656::kUyvyOrder, 8);
    for (const size_t quads : {1, 7, 16, 17, 32, 45, 64}) {
      const Bytes upper = noise(quads * 4, 1);
      const Bytes lower = noise(quads * 4, 2);
      for (const bool planar : {false, true}) {
        Bytes got(quads * 6);
        Bytes expected(quads * 6);
        bt656::unpack_to_420(plan, upper.data(), lower.data(), quads,
                             rows_420(got.data(), quads, planar));
        bt656::reference::unpack_to_420(plan, upper.data(), lower.data(), quads,
                                        rows_420(expected.data(), quads, planar));
        ASSERT_EQ(got, expected) << name << ", " << quads << " quads";
      }
    }
  }
}

TEST_P(Kernels, StreamTheSameBytes) {
  constexpr size_t kQuads = 320;
  const Bytes source = noise(kQuads * 8, 1);
  const auto unpack = [&](const char* name, size_t start, bool streaming) {
    bt656::UnpackPlan plan(layout(name), bt656::kUyvyOrder, 8);
    bt656::UnpackPlan planar(layout(name), bt656::kPlanarOrder, 10);
    plan.streaming = planar.streaming = streaming;
    plan.source_stride = planar.source_stride = streaming ? source.size() : 0;
    alignas(64) std::array<uint16_t, kQuads * 13> all{};
    uint16_t* words = &all[start / 2];
    bt656::unpack_to_planes(planar, source.data(), kQuads,
                            {words, words + kQuads * 2, words + kQuads * 3});
    auto* bytes = reinterpret_cast<uint8_t*>(words + kQuads * 4);
    bt656::unpack_to_bytes(plan, source.data(), kQuads, bytes);
    if (plan.method == bt656::UnpackMethod::kBytes) {
      const uint8_t* lower = &source[kQuads * 4];
      bt656::unpack_to_420(plan, source.data(), lower, kQuads,
                           rows_420(bytes + kQuads * 4, kQuads, false));
      bt656::unpack_to_420(plan, source.data(), lower, kQuads,
                           rows_420(bytes + kQuads * 10, kQuads, true));
    }
    bt656::finish_streaming();
    return std::vector(all.begin(), all.end());
  };
  for (const char* name :
       {"bt1120-cy", "bt1120-yc", "lvds", "bt656-10le", "bt656-10packed", "bt656-reversed"}) {
    // Only rows that start on a cache line are streamed.
    for (const size_t start : {0, 16}) {
      EXPECT_EQ(unpack(name, start, true), unpack(name, start, false)) << name;
    }
  }
}

TEST_P(Kernels, RepackTheseBytes) {
  const auto repeated = [](const Bytes& unit) {
    Bytes bytes;
    for (int count = 0; count < 40; ++count) {
      bytes.insert(bytes.end(), unit.begin(), unit.end());
    }
    return bytes;
  };
  // 0x200, 0x040 and 0x3FD, under two spare bits that are set.
  Bytes got(240);
  bt656::unpack_v210(repeated({0x00, 0x02, 0xD1, 0xFF}).data(), 40, got.data());
  EXPECT_EQ(got, repeated({0x00, 0x02, 0x40, 0x00, 0xFD, 0x03}));

  got.resize(320);
  bt656::unpack_raw10(repeated({0xFF, 0x00, 0x80, 0x10, 0b01'10'00'11}).data(), 40, got.data());
  EXPECT_EQ(got, repeated({0xFF, 0x03, 0x00, 0x00, 0x02, 0x02, 0x41, 0x00}));

  got = repeated({1, 2, 3, 4, 5, 6, 7, 8});
  bt656::reverse_words(got.data(), got.size(), 2, 8, got.data());
  EXPECT_EQ(got, repeated({7, 8, 5, 6, 3, 4, 1, 2}));
}

TEST_P(Kernels, RepackAsTheReferenceDoes) {
  for (size_t count = 1; count < 70; ++count) {
    Bytes got(count * 6);
    Bytes expected = got;
    bt656::unpack_v210(noise(count * 4, count).data(), count, got.data());
    bt656::reference::unpack_v210(noise(count * 4, count).data(), count, expected.data());
    ASSERT_EQ(got, expected) << count << " words of v210";

    got = expected = Bytes(count * 8);
    bt656::unpack_raw10(noise(count * 5, count).data(), count, got.data());
    bt656::reference::unpack_raw10(noise(count * 5, count).data(), count, expected.data());
    ASSERT_EQ(got, expected) << count << " groups of RAW10";

    const Bytes source = noise(count * 3, count);
    for (const int group : {2, 4, 8}) {
      for (int word = 1; word < group; word *= 2) {
        got = expected = Bytes(source.size());
        bt656::reverse_words(source.data(), source.size(), word, group, got.data());
        bt656::reference::reverse_words(source.data(), source.size(), word, group, expected.data());
        ASSERT_EQ(got, expected) << source.size() << " bytes, " << word << " in " << group;
      }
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

INSTANTIATE_TEST_SUITE_P(Targets, Kernels, testing::ValuesIn(bt656::supported_instruction_sets()),
                         [](const auto& info) { return bt656::name_of(info.param); });

}  // namespace
}  // namespace rasters
