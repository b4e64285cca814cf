// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/input.h"

#include <algorithm>
#include <utility>

#include "gst/bt656/mapped_buffer.h"
#include "gst/common/owners.h"

namespace gstfcb {

bool Input::set_caps(const GstCaps* caps) {
  *this = {};
  const GstStructure* fields = gst_caps_get_structure(caps, 0);
  gst_structure_get_fraction(fields, "framerate", &rate_.numerator, &rate_.denominator);
  gst_structure_get_int(fields, "width", &width_);
  gst_structure_get_int(fields, "height", &height_);
  if (const char* layout = gst_structure_get_string(fields, "layout")) {
    layout_name_ = layout;
  }
  if (rate_.numerator < 0) {
    return false;
  }
  if (gst_structure_has_name(fields, "video/x-raw") == FALSE) {
    return true;
  }
  GstVideoInfo card;
  if (gst_video_info_from_caps(&card, caps) == FALSE) {
    return false;
  }
  card_ = card;
  return true;
}

size_t Input::card_row_bytes(size_t width) const {
  return width * GST_VIDEO_INFO_COMP_PSTRIDE(&*card_, 0);
}

void Input::for_each_piece(GstBuffer* buffer, const Consumer& consume) const {
  const GstVideoMeta* meta = card_ ? gst_buffer_get_video_meta(buffer) : nullptr;
  if (meta == nullptr &&
      (!card_ || card_row_bytes(width_) == static_cast<size_t>(card_->stride[0]))) {
    for (guint index = 0; index < gst_buffer_n_memory(buffer); ++index) {
      consume(MappedBuffer(buffer, GST_MAP_READ, index, 1).bytes());
    }
    return;
  }
  const MappedBuffer mapped(buffer, GST_MAP_READ);
  const std::span<const uint8_t> bytes = mapped.bytes();
  const int64_t stride = meta != nullptr ? meta->stride[0] : card_->stride[0];
  size_t size = card_row_bytes(meta != nullptr ? meta->width : width_);
  size_t rows = meta != nullptr ? meta->height : height_;
  if (stride == static_cast<int64_t>(size)) {
    size *= std::exchange(rows, 1);
  }
  // A card may fill only the start of its buffer.
  for (size_t start = meta != nullptr ? meta->offset[0] : 0; rows > 0 && start < bytes.size();
       start += stride, --rows) {
    consume(bytes.subspan(start, std::min(size, bytes.size() - start)));
  }
}

size_t Input::bus_bytes(GstBuffer* buffer) const {
  const size_t size = gst_buffer_get_size(buffer);
  return card_ ? std::min(size, card_row_bytes(width_) * height_) : size;
}

std::optional<bt656::Fraction> Input::frame_rate(const CapturedFormat& format) const {
  if (rate_.numerator == 0) {
    return std::nullopt;
  }
  // A card's rate counts its buffers, which are frames only if they are as long.
  const bool same_frames = card_ ? card_row_bytes(width_) * height_ == format.frame_bytes()
                                 : (width_ == 0 || width_ == format.bus.width()) &&
                                       (height_ == 0 || height_ == format.bus.height);
  return same_frames ? std::optional(rate_) : std::nullopt;
}

size_t Input::spare_buffers(GstBuffer* buffer, bool live) const {
  constexpr guint kKeptForSource = 4;
  // The frame before and the new one.
  constexpr size_t kSpareOfUnknownRing = 2;
  if (buffer->pool == nullptr) {
    return card_ && live ? kSpareOfUnknownRing : SIZE_MAX;
  }
  const StructurePtr config(gst_buffer_pool_get_config(buffer->pool));
  guint most = 0;
  gst_buffer_pool_config_get_params(config.get(), nullptr, nullptr, nullptr, &most);
  return most == 0 ? SIZE_MAX : std::max(most, kKeptForSource) - kKeptForSource;
}

}  // namespace gstfcb
