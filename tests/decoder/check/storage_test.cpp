// SPDX-License-Identifier: LGPL-2.1-or-later
// However a sound bus is stored, it passes, and the test pattern comes through bit for bit.
#include <algorithm>
#include <numeric>

#include "tests/decoder/check/board.h"

namespace bt656::check {
namespace {

using testing::HasSubstr;

const Standard kStoredRaster = rasters::progressive(240, 40, 36);

// Each `size` bytes become what `store` makes of them.
Bytes in_groups(const Bytes& bytes, size_t size, const std::function<Bytes(Bytes)>& store) {
  Bytes stored;
  for (size_t start = 0; start + size <= bytes.size(); start += size) {
    const Bytes group = store({&bytes[start], &bytes[start] + size});
    stored.insert(stored.end(), group.begin(), group.end());
  }
  return stored;
}

Bytes little_endian(uint32_t word, size_t size) {
  Bytes bytes(size);
  for (size_t index = 0; index < size; ++index) {
    bytes[index] = word >> 8 * index;
  }
  return bytes;
}

uint32_t ten_bits(const Bytes& words, size_t index) {
  return words[2 * index] | words[2 * index + 1] << 8;
}

auto padded_to(size_t size) {
  return [=](Bytes group) {
    group.resize(size);
    return group;
  };
}

auto behind(const Bytes& header) {
  return [=](const Bytes& group) { return rasters::operator+(header, group); };
}

struct Stored {
  const char* name;
  const char* layout;
  size_t group;
  std::function<Bytes(Bytes)> store;
  const char* note;
};

void PrintTo(const Stored& stored, std::ostream* out) {
  *out << stored.name;
}

constexpr size_t kStoredLine = size_t{2} * 276;
const size_t kStoredFrame = kStoredLine * kStoredRaster.total_lines;

class SoundStorage : public testing::TestWithParam<Stored> {};

INSTANTIATE_TEST_SUITE_P(
    Kinds, SoundStorage,
    testing::Values(
        Stored{"16 bits in 32", "bt1120-cy", 2, padded_to(4), "word-size=4 y-bits=8-15 c-bits=0-7"},
        Stored{"16 bits in 24", "bt1120-cy", 2, padded_to(3), "word-size=3"},
        Stored{"DMA words in the other byte order", "bt656", 4,
               [](const Bytes& word) { return Bytes(word.rbegin(), word.rend()); }, "no fault"},
        Stored{"top bits repeated", "bt656-10le", 2,
               [](const Bytes& word) {
                 return little_endian(ten_bits(word, 0) << 6 | ten_bits(word, 0) >> 4, 2);
               },
               ""},
        Stored{"RAW10", "bt656-10le", 8,
               [](const Bytes& words) {
                 Bytes packed(5);
                 for (size_t index = 0; index < 4; ++index) {
                   packed[index] = ten_bits(words, index) >> 2;
                   packed[4] |= (ten_bits(words, index) & 3) << 2 * index;
                 }
                 return packed;
               },
               "no fault"},
        Stored{"v210", "bt1120-cy-10le", 6,
               [](const Bytes& words) {
                 return little_endian(
                     ten_bits(words, 0) | ten_bits(words, 1) << 10 | ten_bits(words, 2) << 20, 4);
               },
               "v210"},
        Stored{"row stride", "bt1120-cy", kStoredLine, padded_to(576), "24 bytes of padding"},
        Stored{"USB headers", "bt1120-cy", 1012, behind({12, 0x8C, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}),
               "12 bytes of padding or header in every 1024"},
        Stored{"frame headers", "bt1120-cy", kStoredFrame, behind(Bytes(32, 7)), "32 bytes"},
        Stored{"padded frames", "bt1120-cy", kStoredFrame, padded_to(32768), "in every 32768"}));

TEST_P(SoundStorage, PassesWithANote) {
  const Stored& stored = GetParam();
  const Signal scene = Signal(stored.layout, kStoredRaster, 4).paint(smooth_scene);
  const Signal pattern = pattern_signal(stored.layout, {0, 1, 2, 3}, kStoredRaster);
  for (const Signal* signal : {&scene, &pattern}) {
    const Result result = check_bytes(in_groups(signal->bytes, stored.group, stored.store),
                                      {.pattern = signal == &pattern});
    ASSERT_THAT(result, Passes());
    EXPECT_THAT(notes_of(result), HasSubstr(stored.note));
    EXPECT_GE(result.frames, 3);
    EXPECT_EQ(result.timing.width, 240);
    EXPECT_EQ(result.timing.clocks_per_line, 276);
    EXPECT_EQ(result.layout().depth, scene.stream.layout.depth);
  }
}

TEST(StoredSignal, KeepsTheCodeBehindAHeaderAmongThousands) {
  const Standard raster = rasters::progressive(48, 1000, 16);
  const Bytes swapped =
      in_groups(Signal("bt656", raster, 8).paint(smooth_scene).bytes, 4,
                [](const Bytes& word) { return Bytes(word.rbegin(), word.rend()); });
  Bytes header(40);
  std::iota(header.begin(), header.end(), 1);
  const Result result = check_bytes(in_groups(swapped, swapped.size() / 8, [&](const Bytes& frame) {
    return rasters::operator+(frame, header);
  }));
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.frames, 8);
}

TEST(StoredSignal, WithHeadersThatSplitItsWordsPassesOnceTheyAreGiven) {
  const Bytes swapped =
      in_groups(Signal("bt656", kStoredRaster, 4).paint(smooth_scene).bytes, 8,
                [](const Bytes& word) { return Bytes(word.rbegin(), word.rend()); });
  const Bytes stored = in_groups({swapped.begin() + 3, swapped.end()}, 3060, behind(Bytes(12, 7)));
  const Storage given = {.packing = Packing::kSwap8In64, .padding = {12, 3072, 0}};
  const Result result = check_bytes(stored, {.storage = given});
  EXPECT_THAT(result, Passes());
  EXPECT_EQ(result.timing.width, 240);
}

TEST(StoredSignal, HasItsFaultsAtTheOffsetsOfTheFile) {
  Signal signal = Signal("bt1120-cy", kStoredRaster, 4).paint(smooth_scene);
  const size_t sav = signal.stream.sav_offset(2, 20);
  const Result result =
      check_bytes(in_groups(signal.flip_xy(sav, 0x04).bytes, kStoredLine, padded_to(576)));
  ASSERT_THAT(result, LeadsWith("xy-corrected"));
  EXPECT_EQ(result.findings[0].places.at(0).offset, sav / kStoredLine * 576 + sav % kStoredLine);
}

TEST(StoredSignal, ThatLosesBytesFails) {
  const Signal signal = Signal("bt1120-cy", kStoredRaster, 4).paint(smooth_scene);
  Bytes bytes = in_groups(signal.bytes, kStoredLine, padded_to(576));
  bytes.erase(bytes.end() - 30000, bytes.end() - 29900);
  EXPECT_THAT(check_bytes(bytes), LeadsWith("line-length lost-data"));
}

TEST(StoredSignal, WithLumaFirstOnOneLaneIsToldByItsBlanking) {
  const Result result = pattern_signal("bt656-yc", {0, 1}).check({.pattern = true});
  ASSERT_THAT(result, Passes());
  EXPECT_EQ(result.layout().name, "bt656-yc");
}

TEST(StoredSignal, WithAChannelNumberLacksProtectionBits) {
  Signal signal = pattern_signal("bt656", {0, 1});
  for (size_t line = 0; line < signal.bytes.size(); line += signal.stream.line_bytes()) {
    for (const size_t xy : {line + 3, line + signal.stream.sav_offset(0, 1) + 3}) {
      signal.bytes[xy] = (signal.bytes[xy] & 0xF0) | 1;
    }
  }
  const Result result = signal.check({.pattern = true});
  ASSERT_THAT(result, LeadsWith("no-protection-bits"));
  EXPECT_THAT(result.findings[0].message, HasSubstr("channel number 1"));
  EXPECT_EQ(result.findings.size(), 1);
}

}  // namespace
}  // namespace bt656::check
