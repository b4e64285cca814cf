// SPDX-License-Identifier: LGPL-2.1-or-later
// A source of small valid frames whose raster, wiring, faults and storage a fuzzer's input sets.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <optional>
#include <vector>

#include "decoder/encode/line_shaper.h"
#include "decoder/encode/packer.h"
#include "tests/rasters/raster.h"

namespace fuzz {

// False once the input is used up.
bool one_in(int count, FuzzedDataProvider& input);

bt656::Packing pick_packing(FuzzedDataProvider& input);
// With a period of any size, or one that has `unit` bytes of payload.
bt656::Padding pick_padding(FuzzedDataProvider& input, uint64_t unit);

class Board {
 public:
  explicit Board(FuzzedDataProvider& input);

  // The next few frames.
  rasters::Bytes capture(FuzzedDataProvider& input);

  void send_as(const bt656::Layout& layout);
  // Before the faults.
  [[nodiscard]] const bt656::Layout& layout() const { return stream_.layout; }
  [[nodiscard]] const bt656::Storage& storage() const { return storage_; }

 private:
  // Where a bit of the captured word comes from.
  struct Wire {
    int source = -1;  // A bit of the bus word, or none.
    int delay = 0;
    bool inverted = false;
  };

  void add_fault(FuzzedDataProvider& input);
  void blacken(rasters::Bytes& bus) const;
  [[nodiscard]] rasters::Bytes through_wires(const rasters::Bytes& bus) const;

  rasters::Stream stream_;
  std::vector<Wire> wires_;                  // Empty where the bus is captured as it is.
  int copies_ = 1;                           // Of each word.
  std::optional<bt656::LineShaper> shaper_;  // In their place, for a layout that was given.
  bt656::Storage storage_;
  bt656::Packer packer_{bt656::Storage{}};
};

}  // namespace fuzz
