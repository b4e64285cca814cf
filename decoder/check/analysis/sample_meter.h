// SPDX-License-Identifier: LGPL-2.1-or-later
// Looks at every sample of the picture, and keeps a few from all over it.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "decoder/check/bus_word.h"
#include "decoder/check/result.h"
#include "decoder/picture/row_converter.h"

namespace bt656::check {

// A row in ten bits: all of Y, then Cb, then Cr.
using PlanarRow = std::span<const uint16_t>;

// Its one row may be written only if the samples may.
Picture as_picture(PlanarRow row);

// Where a sample of a PlanarRow has its quad in the line's bytes.
size_t byte_of_sample(const LineFormat& format, size_t index);

class SampleMeter {
 public:
  struct Row {
    PlanarRow samples;  // Valid until the next row.
    bool ancillary = false;
    uint64_t reserved = 0;
    size_t first_reserved = 0;  // A byte in the row.
  };

  explicit SampleMeter(const LineFormat& format);

  Row add_row(const uint8_t* pixels);

  [[nodiscard]] std::vector<WireActivity> activity() const;

 private:
  struct Levels {
    uint16_t any = 0;
    uint16_t all = UINT16_MAX;
  };

  [[nodiscard]] bool starts_with_ancillary_flag() const;
  void count_reserved(Row& row) const;
  void keep_run(const uint8_t* pixels);
  [[nodiscard]] BusWord changing() const;

  LineFormat format_;
  RowConverter converter_;
  std::vector<uint16_t> row_;
  std::array<Levels, 2> levels_;  // By Lane, as if there were two.
  uint64_t rows_ = 0;
  uint64_t rows_per_run_ = 1;
  std::vector<BusWord> runs_;
};

}  // namespace bt656::check
