// SPDX-License-Identifier: LGPL-2.1-or-later
// Compares rows with the test pattern, bit for bit. Each row says which it is, so that a few lines
// are enough, and lost lines do not count as wrong bits.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "decoder/check/analysis/frame_sequence.h"
#include "decoder/check/analysis/sample_meter.h"

namespace bt656::check {

class PatternMeter {
 public:
  struct Line {
    int64_t number = 0;
    bool field = false;
    std::optional<int64_t> field_start;
  };

  struct Row {
    uint64_t errors = 0;  // Wrong bits, and one for a row that is out of place.
    size_t first_byte = 0;
    bool out_of_sequence = false;
  };

  explicit PatternMeter(const LineFormat& format);

  Row add_row(PlanarRow samples, const Line& line);
  // The next row may be any, of any frame.
  void start_window();

  [[nodiscard]] PatternResult result() const;
  [[nodiscard]] std::string mismatch_message() const;

 private:
  struct Identity {
    uint32_t frame = 0;
    int row = 0;
  };

  std::optional<Identity> identify(PlanarRow samples);
  bool resembles(PlanarRow samples, Identity identity);
  bool is_in_place(Identity identity, const Line& line, bool opens_field);
  bool is_spare_line(PlanarRow samples, bool opens_field);
  void compare(PlanarRow samples, Identity identity, Row& row);

  LineFormat format_;
  std::vector<uint16_t> expected_;
  std::vector<uint16_t> head_;

  std::optional<Identity> last_;
  Line last_line_;
  int row_step_ = 0;  // 2 in an interlaced frame. 0 until it is known.
  int last_step_ = 0;
  std::array<bool, 2> fields_seen_{};
  int spare_lines_ = 0;
  int rows_until_search_ = 0;

  FrameSequence sequence_;
  PatternResult result_;
  std::array<uint64_t, 32> errors_{};  // By bus_bit().
  uint64_t misplaced_rows_ = 0;
};

}  // namespace bt656::check
