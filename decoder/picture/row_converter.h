// SPDX-License-Identifier: LGPL-2.1-or-later
// Turns a line's bytes, in any layout, into a picture's row.
#pragma once

#include <cstdint>
#include <vector>

#include "decoder/kernels/unpack_plan.h"
#include "decoder/picture/picture.h"
#include "decoder/signal/layout.h"

namespace bt656 {

// Ten bits become eight by losing the low two, and eight become ten by gaining two zeros.
class RowConverter {
 public:
  RowConverter(const Layout& layout, PixelFormat format);

  // Reads layout.span(picture.width / 2) bytes. Not for 4:2:0.
  void convert(const uint8_t* source, const Picture& picture, int row) const;

  // 4:2:0: two rows, and the chroma row that is their mean. A lone row is passed twice.
  void convert_pair(const uint8_t* upper, const uint8_t* lower, const Picture& picture,
                    int upper_row, int lower_row, int chroma_row);

  // For pictures too large for the cache. finish_streaming() must follow the rows.
  void set_streaming(bool streaming);
  // For rows that follow each other at this distance, which are then fetched ahead of their turn.
  void set_source_stride(size_t stride);

  [[nodiscard]] PixelFormat format() const { return format_; }
  // Whether the source's bytes already are the row.
  [[nodiscard]] bool is_copy() const;

 private:
  PixelFormat format_;
  UnpackPlan plan_;
  // Most layouts become 4:2:0 by way of two rows of UYVY.
  UnpackPlan scratch_plan_;
  std::vector<uint8_t> scratch_;
};

}  // namespace bt656
