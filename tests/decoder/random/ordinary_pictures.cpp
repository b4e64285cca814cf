// SPDX-License-Identifier: LGPL-2.1-or-later
// Pictures that are already decoded, as users give them to the parser by mistake.
#include <algorithm>

#include "tests/decoder/random/hardware.h"

namespace draws {
namespace {

struct Pixel {
  int luma, cb, cr;  // In ten bits.
  int chroma;        // The one that 4:2:2 sends with this pixel.
  bool even;         // In both its column and its row.
};

using PlaneWriter = std::function<void(const Pixel&, Bytes&)>;

void put(Bytes& bytes, std::initializer_list<int> values) {
  for (const int value : values) {
    bytes.push_back(value);
  }
}

// Full range, so that 00 and FF do occur.
int full(int level) {
  return std::clamp((level - 64) * 298 / 1024, 0, 255);
}

void put_rgb(const Pixel& pixel, Bytes& bytes) {
  const int blue = pixel.cb - 512;
  const int red = pixel.cr - 512;
  put(bytes, {full(pixel.luma + red * 137 / 100), full(pixel.luma - red * 7 / 10 - blue / 3),
              full(pixel.luma + blue * 173 / 100)});
}

std::vector<std::pair<std::string, std::vector<PlaneWriter>>> pixel_formats() {
  using P = const Pixel&;
  const PlaneWriter luma = [](P p, Bytes& out) { put(out, {p.luma >> 2}); };
  const auto subsampled = [](const PlaneWriter& writer) -> PlaneWriter {
    return [=](P p, Bytes& out) {
      if (p.even) {
        writer(p, out);
      }
    };
  };
  const auto with_alpha = [](int alpha) -> PlaneWriter {
    return [=](P p, Bytes& out) {
      put_rgb(p, out);
      put(out, {alpha});
    };
  };
  return {
      {"UYVY", {[](P p, Bytes& out) {
         put(out, {p.chroma >> 2, p.luma >> 2});
       }}},
      {"YUY2, full range", {[](P p, Bytes& out) {
         put(out, {full(p.luma), p.chroma >> 2});
       }}},
      {"GRAY8", {[](P p, Bytes& out) { put(out, {full(p.luma)}); }}},
      {"GRAY16", {[](P p, Bytes& out) {
         put(out, {p.luma, p.luma >> 8});
       }}},
      {"Y210", {[](P p, Bytes& out) {
         put(out, {p.luma << 6, p.luma >> 2, p.chroma << 6, p.chroma >> 2});
       }}},
      {"NV12", {luma, subsampled([](P p, Bytes& out) {
                  put(out, {p.cb >> 2, p.cr >> 2});
                })}},
      {"I420",
       {luma, subsampled([](P p, Bytes& out) { put(out, {p.cb >> 2}); }),
        subsampled([](P p, Bytes& out) { put(out, {p.cr >> 2}); })}},
      {"RGB", {put_rgb}},
      {"RGBA", {with_alpha(0xFF)}},
      {"RGBx", {with_alpha(0)}},
  };
}

}  // namespace

Stored draw_pixel_format(const std::vector<Frame>& frames, Dice& dice) {
  const auto formats = pixel_formats();
  const auto& format = formats[dice.between(0, static_cast<int>(formats.size()) - 1)];
  Stored stored = {"ordinary picture", format.first, {}};
  for (const Frame& frame : frames) {
    for (const PlaneWriter& plane : format.second) {
      for (size_t pixel = 0; pixel < frame.samples.size() / 2; ++pixel) {
        const uint16_t* quad = &frame.samples[pixel / 2 * 4];
        plane({quad[pixel % 2 * 2 + 1], quad[0], quad[2], quad[pixel % 2 * 2],
               pixel % 2 == 0 && pixel / frame.width % 2 == 0},
              stored.bytes);
      }
    }
  }
  return stored;
}

}  // namespace draws
