// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/unpacker.h"

#include <gmock/gmock.h>

#include <stdexcept>

#include "tests/decoder/parser/checks.h"

namespace bt656 {
namespace {

using rasters::Bytes;

void expect_unpacked(const Storage& storage, const Bytes& stored, const Bytes& bus,
                     uint64_t offset = 0) {
  for (size_t piece = 1; piece <= stored.size(); ++piece) {
    Unpacker unpacker(storage, offset);
    Bytes unpacked;
    for (size_t at = offset; at < stored.size(); at += piece) {
      const Bytes input = rasters::slice(stored, at, at + piece);
      const std::span<const uint8_t> output = unpacker.push(input);
      unpacked.insert(unpacked.end(), output.begin(), output.end());
    }
    EXPECT_EQ(unpacked, bus) << storage_text(storage) << " in pieces of " << piece;
  }
}

TEST(PaddingText, IsSizePeriodAndOffset) {
  EXPECT_EQ(parse_padding("12/16380+5"), (Padding{12, 16380, 5}));
  EXPECT_EQ(parse_padding("1/2"), (Padding{1, 2, 0}));
  EXPECT_EQ(parse_padding(""), Padding{});
  EXPECT_EQ(padding_text({12, 16380, 0}), "12/16380+0");
  EXPECT_EQ(padding_text({}), "");
}

TEST(PaddingText, MistakesAreQuoted) {
  for (const std::string text : {"12", "12/", "/16", "0/16", "16/16", "4/16+16", "4/16+", "4/16-1",
                                 "-4/16", "4/16+1x", "4/1073741825", "4/99999999999999999999"}) {
    EXPECT_THAT([&] { parse_padding(text); },
                testing::ThrowsMessage<std::invalid_argument>(
                    testing::HasSubstr("padding=\"" + text + "\" is not SIZE/PERIOD+OFFSET")));
  }
}

TEST(Unpacker, TakesThreeSamplesFromEachV210WordAndIgnoresItsTopBits) {
  expect_unpacked({Packing::kV210}, {0x00, 0x02, 0x01, 0x20, 0xFF, 0x07, 0x50, 0xD5, 0xEE},
                  {0x00, 0x02, 0x40, 0x00, 0x00, 0x02, 0xFF, 0x03, 0x01, 0x00, 0x55, 0x01});
}

TEST(Unpacker, TakesTheLowBitsOfRaw10FromEachFifthByte) {
  expect_unpacked({Packing::kMipiRaw10}, {0x80, 0x10, 0xFF, 0x00, 0xE4, 1, 2, 3, 4, 0x03},
                  {0x00, 0x02, 0x41, 0x00, 0xFE, 0x03, 0x03, 0x00, 7, 0, 8, 0, 12, 0, 16, 0});
}

TEST(Unpacker, UndoesEachSwap) {
  const Bytes stored = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  expect_unpacked({Packing::kSwap8In16}, stored, {1, 0, 3, 2, 5, 4, 7, 6});
  expect_unpacked({Packing::kSwap8In32}, stored, {3, 2, 1, 0, 7, 6, 5, 4});
  expect_unpacked({Packing::kSwap8In64}, stored, {7, 6, 5, 4, 3, 2, 1, 0});
  expect_unpacked({Packing::kSwap16In32}, stored, {2, 3, 0, 1, 6, 7, 4, 5});
  expect_unpacked({Packing::kSwap16In64}, stored, {6, 7, 4, 5, 2, 3, 0, 1});
  expect_unpacked({Packing::kSwap32In64}, stored, {4, 5, 6, 7, 0, 1, 2, 3});
}

TEST(Unpacker, DropsPaddingAlsoInsideAGroupAndFromAnyOffset) {
  const Bytes stored = {0xEE, 0, 1, 2, 0xEE, 0xEE, 3, 4, 5, 0xEE, 0xEE, 6, 7, 8, 0xEE};
  const Padding padding = {2, 5, 4};
  expect_unpacked({.padding = padding}, stored, {0, 1, 2, 3, 4, 5, 6, 7, 8});
  expect_unpacked({Packing::kSwap8In32, 0, padding}, stored, {3, 2, 1, 0, 7, 6, 5, 4});
  expect_unpacked({Packing::kSwap8In32, 1, padding}, stored, {4, 3, 2, 1, 8, 7, 6, 5});
  expect_unpacked({Packing::kSwap8In32, 1, padding}, stored, {8, 7, 6, 5}, 5);
}

TEST(Unpacker, MapsOffsetsOverPadding) {
  const Unpacker unpacker({.padding = {2, 5, 4}}, 100);
  const std::vector<uint64_t> places = {101, 102, 103, 106, 107, 108, 111};
  for (size_t index = 0; index < places.size(); ++index) {
    EXPECT_EQ(unpacker.capture_offset(100 + index), places[index]);
    EXPECT_EQ(unpacker.bus_offset(places[index]), 100 + index);
  }
  EXPECT_EQ(unpacker.bus_offset(104), 103U);
  EXPECT_EQ(unpacker.bus_offset(0), 100U);
}

TEST(Unpacker, MapsOffsetsOfPackedGroups) {
  const Unpacker unpacker({Packing::kMipiRaw10, 2, {6, 16, 0}}, 0);
  for (const auto& [bus, capture] : {std::pair{0U, 8U}, {8, 13}, {16, 24}, {24, 29}}) {
    EXPECT_EQ(unpacker.capture_offset(bus), capture);
    EXPECT_EQ(unpacker.bus_offset(capture), bus);
  }
}

}  // namespace
}  // namespace bt656
