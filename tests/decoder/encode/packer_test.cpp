// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/encode/packer.h"

#include <gmock/gmock.h>

#include "tests/rasters/raster.h"

namespace bt656 {
namespace {

using rasters::Bytes;

void expect_packed(const Storage& storage, const Bytes& bus, const Bytes& stored) {
  for (size_t piece = 1; piece <= bus.size(); ++piece) {
    Packer packer(storage);
    Bytes packed;
    for (size_t at = 0; at < bus.size(); at += piece) {
      const std::span<const uint8_t> output =
          packer.push({&bus[at], std::min(piece, bus.size() - at)});
      packed.insert(packed.end(), output.begin(), output.end());
    }
    EXPECT_EQ(packed, stored) << storage_text(storage) << " in pieces of " << piece;
  }
}

TEST(Packer, WritesTenBitSamplesAsV210AndRaw10) {
  expect_packed({Packing::kV210},
                {0x00, 0x02, 0x40, 0x00, 0x00, 0x02, 0xFF, 0xFF, 0x01, 0x00, 0x55, 0xFD},
                {0x00, 0x02, 0x01, 0x20, 0xFF, 0x07, 0x50, 0x15});
  expect_packed({Packing::kMipiRaw10}, {0x00, 0x02, 0x41, 0x00, 0xFE, 0x03, 0x03, 0x00},
                {0x80, 0x10, 0xFF, 0x00, 0xE4});
}

TEST(Packer, SwapsWholeWordsOnly) {
  const Bytes bus = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  expect_packed({Packing::kSwap8In32}, bus, {3, 2, 1, 0, 7, 6, 5, 4});
  expect_packed({Packing::kSwap16In64}, bus, {6, 7, 4, 5, 2, 3, 0, 1});
}

TEST(Packer, PadsWithZerosAfterPacking) {
  expect_packed({.padding = {1, 3, 0}}, {1, 2, 3}, {0, 1, 2, 0, 3});
  expect_packed({Packing::kSwap8In16, 0, {2, 5, 4}}, {1, 2, 3, 4, 5, 6},
                {0, 2, 1, 4, 0, 0, 3, 6, 5, 0, 0});
}

}  // namespace
}  // namespace bt656
