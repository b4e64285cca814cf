// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/video.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace gstfcb {
namespace {

// By PixelFormat.
constexpr std::array kVideoFormats = {GST_VIDEO_FORMAT_UYVY, GST_VIDEO_FORMAT_YUY2,
                                      GST_VIDEO_FORMAT_I422_10LE, GST_VIDEO_FORMAT_NV12,
                                      GST_VIDEO_FORMAT_I420};

}  // namespace

GstVideoFormat video_format_of(bt656::PixelFormat format) {
  return kVideoFormats.at(static_cast<size_t>(format));
}

bt656::PixelFormat pixel_format_of(GstVideoFormat format) {
  return static_cast<bt656::PixelFormat>(
      std::find(kVideoFormats.begin(), kVideoFormats.end(), format) - kVideoFormats.begin());
}

void add_pad_template(GstElementClass* element_class, GstPadDirection direction, const char* caps) {
  const CapsPtr parsed(gst_caps_from_string(caps));
  GST_MINI_OBJECT_FLAG_SET(parsed.get(), GST_MINI_OBJECT_FLAG_MAY_BE_LEAKED);
  gst_element_class_add_pad_template(
      element_class, gst_pad_template_new(direction == GST_PAD_SINK ? "sink" : "src", direction,
                                          GST_PAD_ALWAYS, parsed.get()));
}

GstClockTime time_of_frames(uint64_t frames, bt656::Fraction rate) {
  return gst_util_uint64_scale(frames, GST_SECOND * rate.denominator, rate.numerator);
}

MappedFrame::MappedFrame(const GstVideoInfo& info, GstBuffer* buffer, GstMapFlags access) {
  if (gst_video_frame_map(&frame_, &info, buffer, access) == FALSE) {
    throw std::runtime_error("A video buffer is smaller than its caps say, or cannot be mapped.");
  }
}

bt656::Picture MappedFrame::picture() const {
  bt656::Picture picture{.format = pixel_format_of(GST_VIDEO_FRAME_FORMAT(&frame_)),
                         .width = GST_VIDEO_FRAME_WIDTH(&frame_),
                         .height = GST_VIDEO_FRAME_HEIGHT(&frame_)};
  for (int plane = 0; plane < bt656::plane_count(picture.format); ++plane) {
    picture.planes[plane] = static_cast<uint8_t*>(GST_VIDEO_FRAME_PLANE_DATA(&frame_, plane));
    picture.strides[plane] = GST_VIDEO_FRAME_PLANE_STRIDE(&frame_, plane);
  }
  return picture;
}

}  // namespace gstfcb
