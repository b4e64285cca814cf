// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/report/data_url.h"

#include <png.h>

#include <stdexcept>

namespace bt656::check {
namespace {

std::vector<uint8_t> encode_png(const Image& image) {
  png_image png{.version = PNG_IMAGE_VERSION,
                .width = static_cast<png_uint_32>(image.width),
                .height = static_cast<png_uint_32>(image.height),
                .format = PNG_FORMAT_RGB};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::vector<uint8_t> bytes(size);
  if (png_image_write_to_memory(&png, bytes.data(), &size, 0, image.rgb.data(), 0, nullptr) == 0) {
    throw std::runtime_error(std::string("cannot encode a picture: ") + png.message);
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

std::string png_data_url(const Image& image) {
  constexpr char kBase64[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const std::vector<uint8_t> bytes = encode_png(image);
  std::string url = "data:image/png;base64,";
  for (size_t start = 0; start < bytes.size(); start += 3) {
    uint32_t group = 0;
    for (size_t index = start; index < start + 3; ++index) {
      group = group << 8 | (index < bytes.size() ? bytes[index] : 0);
    }
    for (size_t digit = 0; digit < 4; ++digit) {
      url += start + digit <= bytes.size() ? kBase64[group >> (18 - 6 * digit) & 63] : '=';
    }
  }
  return url;
}

}  // namespace bt656::check
