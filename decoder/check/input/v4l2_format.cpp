// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/v4l2_format.h"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

namespace bt656::check {
namespace {

struct Fourcc {
  uint32_t code;
  int bits_per_pixel;  // 0 if planar or compressed.
  std::string_view gst_name;
};

// clang-format off
constexpr Fourcc kFourccs[] = {
    {V4L2_PIX_FMT_GREY, 8, "GRAY8"},
    {V4L2_PIX_FMT_Y16, 16, "GRAY16_LE"}, {V4L2_PIX_FMT_Y16_BE, 16, "GRAY16_BE"},
    {V4L2_PIX_FMT_Y10, 16}, {V4L2_PIX_FMT_Y12, 16},
    {V4L2_PIX_FMT_Y10P, 10}, {V4L2_PIX_FMT_Y10BPACK, 10},

    {V4L2_PIX_FMT_UYVY, 16, "UYVY"}, {V4L2_PIX_FMT_YUYV, 16, "YUY2"},
    {V4L2_PIX_FMT_YVYU, 16, "YVYU"}, {V4L2_PIX_FMT_VYUY, 16},

    {V4L2_PIX_FMT_RGB565, 16, "RGB16"}, {V4L2_PIX_FMT_RGB565X, 16},
    {V4L2_PIX_FMT_RGB555, 16, "RGB15"}, {V4L2_PIX_FMT_XRGB555, 16, "RGB15"},
    {V4L2_PIX_FMT_RGB24, 24, "RGB"}, {V4L2_PIX_FMT_BGR24, 24, "BGR"},
    {V4L2_PIX_FMT_RGB32, 32, "xRGB"}, {V4L2_PIX_FMT_BGR32, 32, "BGRx"},
    {V4L2_PIX_FMT_XRGB32, 32, "xRGB"}, {V4L2_PIX_FMT_XBGR32, 32, "BGRx"},
    {V4L2_PIX_FMT_ARGB32, 32, "ARGB"}, {V4L2_PIX_FMT_ABGR32, 32, "BGRA"},
    {V4L2_PIX_FMT_RGBX32, 32, "RGBx"}, {V4L2_PIX_FMT_BGRX32, 32, "xBGR"},
    {V4L2_PIX_FMT_RGBA32, 32, "RGBA"}, {V4L2_PIX_FMT_BGRA32, 32, "ABGR"},

    // Bridges to a camera interface often pass a bus off as Bayer data.
    {V4L2_PIX_FMT_SBGGR8, 8}, {V4L2_PIX_FMT_SGBRG8, 8},
    {V4L2_PIX_FMT_SGRBG8, 8}, {V4L2_PIX_FMT_SRGGB8, 8},
    {V4L2_PIX_FMT_SBGGR10, 16}, {V4L2_PIX_FMT_SGBRG10, 16},
    {V4L2_PIX_FMT_SGRBG10, 16}, {V4L2_PIX_FMT_SRGGB10, 16},
    {V4L2_PIX_FMT_SBGGR10P, 10}, {V4L2_PIX_FMT_SGBRG10P, 10},
    {V4L2_PIX_FMT_SGRBG10P, 10}, {V4L2_PIX_FMT_SRGGB10P, 10},
    {V4L2_PIX_FMT_SBGGR12, 16}, {V4L2_PIX_FMT_SGBRG12, 16},
    {V4L2_PIX_FMT_SGRBG12, 16}, {V4L2_PIX_FMT_SRGGB12, 16},
    {V4L2_PIX_FMT_SBGGR16, 16}, {V4L2_PIX_FMT_SGBRG16, 16},
    {V4L2_PIX_FMT_SGRBG16, 16}, {V4L2_PIX_FMT_SRGGB16, 16},

    {V4L2_PIX_FMT_NV12, 0, "NV12"}, {V4L2_PIX_FMT_NV12M, 0, "NV12"},
    {V4L2_PIX_FMT_NV21, 0, "NV21"}, {V4L2_PIX_FMT_NV21M, 0, "NV21"},
    {V4L2_PIX_FMT_NV16, 0, "NV16"}, {V4L2_PIX_FMT_NV16M, 0, "NV16"},
    {V4L2_PIX_FMT_NV61, 0, "NV61"}, {V4L2_PIX_FMT_NV61M, 0, "NV61"},
    {V4L2_PIX_FMT_NV24, 0, "NV24"}, {V4L2_PIX_FMT_YUV422P, 0, "Y42B"},
    {V4L2_PIX_FMT_YUV420, 0, "I420"}, {V4L2_PIX_FMT_YUV420M, 0, "I420"},
    {V4L2_PIX_FMT_YVU420, 0, "YV12"},
    {V4L2_PIX_FMT_MJPEG, 0}, {V4L2_PIX_FMT_JPEG, 0}, {V4L2_PIX_FMT_H264, 0}, {V4L2_PIX_FMT_HEVC, 0},
};
// clang-format on

const Fourcc* find_fourcc(uint32_t fourcc) {
  const auto* found = std::ranges::find(kFourccs, fourcc, &Fourcc::code);
  return found != std::end(kFourccs) ? found : nullptr;
}

}  // namespace

std::string V4l2Format::name() const {
  std::string letters;
  for (int shift = 0; shift < 32; shift += 8) {
    if (const char letter = static_cast<char>(fourcc >> shift & 0x7F); letter > ' ') {
      letters += letter;
    }
  }
  return fmt::format("{}{} {} x {}", letters, fourcc >> 31 != 0 ? "-BE" : "", width, height);
}

bool V4l2Format::can_hold_bus_words() const {
  const Fourcc* known = find_fourcc(fourcc);
  return planes == 1 && (known == nullptr || known->bits_per_pixel != 0);
}

std::optional<size_t> V4l2Format::row_bytes() const {
  const Fourcc* known = find_fourcc(fourcc);
  if (known == nullptr || known->bits_per_pixel == 0) {
    return std::nullopt;
  }
  return (size_t{width} * known->bits_per_pixel + 7) / 8;
}

std::string V4l2Format::caps() const {
  const Fourcc* known = find_fourcc(fourcc);
  if (known == nullptr || known->gst_name.empty()) {
    return {};
  }
  // V4L2 gives the height of a buffer, and GStreamer that of a frame.
  const bool alternate = field == V4L2_FIELD_ALTERNATE;
  std::string text = fmt::format("video/x-raw{},format={},width={},height={}",
                                 alternate ? "(format:Interlaced)" : "", known->gst_name, width,
                                 alternate ? 2 * height : height);
  if (field == V4L2_FIELD_INTERLACED) {
    text += ",interlace-mode=interleaved";
  }
  if (interval.numerator != 0 && interval.denominator != 0) {
    text += fmt::format(",framerate={}/{}", interval.denominator, interval.numerator);
  }
  return text;
}

void V4l2Format::copy_rows(std::span<const uint8_t> buffer, std::vector<uint8_t>& rows) const {
  const std::optional<size_t> size = row_bytes();
  if (!size) {
    rows.assign(buffer.begin(), buffer.end());
    return;
  }
  rows.clear();
  const size_t step = std::max<size_t>(stride, *size);
  for (size_t row = 0; row < height && row * step < buffer.size(); ++row) {
    const std::span<const uint8_t> rest = buffer.subspan(row * step);
    rows.insert(rows.end(), rest.data(), rest.data() + std::min(*size, rest.size()));
  }
}

}  // namespace bt656::check
