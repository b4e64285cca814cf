// SPDX-License-Identifier: LGPL-2.1-or-later
// The parser and the checker are never confidently wrong, whatever the capture.
//
//   BT656_DRAWS=5000   how many
//   BT656_SEED=123     the first; alone, it runs just that one and tells all about it
//   BT656_KIND=slip    only the draws whose description has this text
//   BT656_SAVE=FOLDER  writes SEED.raw, and SEED.uyvy with the pictures that were sent
//   BT656_SMALL=1      leaves out the standard rasters
//   BT656_PARSER=1     leaves out the checker
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <map>

#include "tests/decoder/random/judge.h"

namespace draws {
namespace {

std::string setting(const char* name, const char* otherwise = "") {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread.
  return value != nullptr ? value : otherwise;
}

void save(const Draw& draw, const std::string& folder) {
  std::ofstream(fmt::format("{}/{}.raw", folder, draw.seed), std::ios::binary)
      << std::string(draw.bytes.begin(), draw.bytes.end());
  std::ofstream pictures(fmt::format("{}/{}.uyvy", folder, draw.seed), std::ios::binary);
  for (const Frame& frame : draw.sent) {
    for (const uint16_t sample : frame.samples) {
      pictures.put(static_cast<char>(sample >> 2));
    }
  }
}

struct Tally {
  int draws = 0;
  int recoverable = 0;
  int exact = 0;
  int undecidable = 0;
  int offending = 0;

  void add(const Draw& draw, const Judgement& judgement) {
    const bool whole = draw.truth <= Truth::kFaulty && !draw.blame.loses_bits;
    ++draws;
    recoverable += whole ? 1 : 0;
    exact += whole && judgement.exact ? 1 : 0;
    undecidable += judgement.undecidable ? 1 : 0;
    offending += judgement.offences.empty() ? 0 : 1;
  }

  void print(const std::string& name) const {
    const std::string share =
        recoverable == 0 ? "-" : fmt::format("{:.1f}%", 100.0 * exact / recoverable);
    fmt::print("{:28}{:6}{:>8}{:12}{:10}\n", name, draws, share, undecidable, offending);
  }
};

TEST(RandomCaptures, AreNeverReadWronglyWithConfidence) {
  const bool alone = !setting("BT656_SEED").empty() && setting("BT656_DRAWS").empty();
  const int wanted = alone ? 1 : std::stoi(setting("BT656_DRAWS", "60"));
  const uint64_t first = std::stoull(setting("BT656_SEED", "1"));
  const std::string kind = setting("BT656_KIND");
  std::map<std::string, Tally> by_kind;
  std::map<std::string, Tally> by_scene;
  Tally all;
  for (uint64_t seed = first; seed < first + wanted; ++seed) {
    const Draw draw = draw_capture(seed, !setting("BT656_SMALL").empty());
    if (draw.description.find(kind) == std::string::npos) {
      continue;
    }
    if (const std::string folder = setting("BT656_SAVE"); !folder.empty()) {
      save(draw, folder);
    }
    const Judgement judgement = judge(draw, !setting("BT656_PARSER").empty());
    const std::string story =
        fmt::format("seed {}: {}\n{}", seed, draw.description, judgement.account);
    if (!judgement.offences.empty()) {
      ADD_FAILURE() << fmt::format("{} [{}] {}", fmt::join(judgement.offences, ", "), draw.kind,
                                   story);
    } else if (alone || (!kind.empty() && !judgement.exact)) {
      fmt::print("{} {}", judgement.exact ? "exact" : "not exact", story);
    }
    by_kind[draw.kind].add(draw, judgement);
    by_scene[fmt::format("({})", scene_name(draw.scene))].add(draw, judgement);
    all.add(draw, judgement);
  }
  fmt::print("{:28}{:>6}{:>8}{:>12}{:>10}\n", "", "draws", "exact", "undecidable", "offences");
  for (const auto* tallies : {&by_kind, &by_scene}) {
    for (const auto& tally : *tallies) {
      tally.second.print(tally.first);
    }
  }
  all.print("all");
}

// Kinds of capture that are too rare for a short run to draw.
TEST(RandomCaptures, OfRareKindsAreNotEither) {
  const std::map<uint64_t, const char*> rare = {
      {556, "a stuck line that shows only in the bits below it"},
      {634, "several faults fit a plain picture"},
      {782, "a wire and its copy among lines in no order"},
      {1056, "padding as long as a line"},
      {1196, "a fault that spoils the XY of one field"},
      {1253, "filler that makes false codes"},
      {1297, "padding just before a code in a swapped DMA word"},
      {1861, "padding inside a packed group"},
      {2311, "bridged lines of two lanes"},
      {2920, "a luma line exchanged with a steady chroma line"},
      {3015, "a late lane that looks like padding"},
      {3063, "RAW10 with padding that moves the groups"},
      {3087, "bars that are as smooth in swapped DMA words"},
      {3101, "padding as long as several lines"},
      {4011, "a stuck chroma line in a scene of few colours"},
      {4041, "padding that puts every other line out of step with its DMA words"},
      {4096, "a packing under which every other line is whole"},
      {4170, "a late lane that looks like swapped words with padding"},
      {4259, "swapped DMA words that fit three widths"},
      {4263, "padding that splits a swapped DMA word"},
      {4354, "lines in no order that look like late ones"},
      {4510, "bridged lines in night noise"},
      {4559, "filler in the place of a code's first word"},
      {4637, "an exchange that looks like several losses"},
      {4923, "a frame header inside still bars"},
      {5515, "a frame header that splits a code"},
      {7023, "RAW10 rows that are padded just before the EAV"},
      {8431, "v210 frames that end in mid-word"},
      {10239, "long filler at the edge of a bar"},
      {10512, "a flat picture as wide as one with exchanged quads"},
      {20972, "a packing that makes one row of two"}};
  for (const auto& [seed, kind] : rare) {
    const Judgement judgement = judge(draw_capture(seed, false), false);
    EXPECT_TRUE(judgement.offences.empty()) << kind << "\n" << judgement.account;
  }
}

}  // namespace
}  // namespace draws
