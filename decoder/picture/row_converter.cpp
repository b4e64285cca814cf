// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/picture/row_converter.h"

#include "decoder/kernels/unpack.h"
#include "decoder/signal/catalogue.h"

namespace bt656 {
namespace {

UnpackPlan plan_for(const Layout& layout, PixelFormat format) {
  if (format == PixelFormat::kI422_10le) {
    return {layout, kPlanarOrder, 10};
  }
  return {layout, format == PixelFormat::kYuy2 ? kYuy2Order : kUyvyOrder, 8};
}

uint16_t* wide_row(const Picture& picture, int plane, int row) {
  return reinterpret_cast<uint16_t*>(picture.row(plane, row));
}

}  // namespace

RowConverter::RowConverter(const Layout& layout, PixelFormat format)
    : format_(format),
      plan_(plan_for(layout, format)),
      scratch_plan_(plan_for(*find_layout("bt656"), PixelFormat::kUyvy)) {}

void RowConverter::set_streaming(bool streaming) {
  // Only the last step streams: the scratch rows are read again at once.
  const bool two_steps = is_420(format_) && plan_.method != UnpackMethod::kBytes;
  (two_steps ? scratch_plan_ : plan_).streaming = streaming;
}

void RowConverter::set_source_stride(size_t stride) {
  // The one-step 4:2:0 kernel takes two rows at a call.
  const bool in_pairs = is_420(format_) && plan_.method == UnpackMethod::kBytes;
  plan_.source_stride = in_pairs ? 2 * stride : stride;
}

void RowConverter::convert(const uint8_t* source, const Picture& picture, int row) const {
  const auto quads = static_cast<size_t>(picture.width / 2);
  if (format_ == PixelFormat::kI422_10le) {
    unpack_to_planes(
        plan_, source, quads,
        {wide_row(picture, 0, row), wide_row(picture, 1, row), wide_row(picture, 2, row)});
  } else {
    unpack_to_bytes(plan_, source, quads, picture.row(0, row));
  }
}

void RowConverter::convert_pair(const uint8_t* upper, const uint8_t* lower, const Picture& picture,
                                int upper_row, int lower_row, int chroma_row) {
  const auto quads = static_cast<size_t>(picture.width / 2);
  const Rows420 rows = {picture.row(0, upper_row), picture.row(0, lower_row),
                        picture.row(1, chroma_row),
                        format_ == PixelFormat::kI420 ? picture.row(2, chroma_row) : nullptr};
  if (plan_.method == UnpackMethod::kBytes) {
    unpack_to_420(plan_, upper, lower, quads, rows);
    return;
  }
  scratch_.resize(quads * 8);
  unpack_to_bytes(plan_, upper, quads, scratch_.data());
  unpack_to_bytes(plan_, lower, quads, scratch_.data() + quads * 4);
  unpack_to_420(scratch_plan_, scratch_.data(), scratch_.data() + quads * 4, quads, rows);
}

bool RowConverter::is_copy() const {
  return plan_.identity && !is_420(format_);
}

}  // namespace bt656
