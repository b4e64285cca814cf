// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/picture/renderer.h"

#include <algorithm>
#include <cmath>

#include "control/simulator/picture/scene.h"

namespace fcb::sim {
namespace {

using Colour = std::array<std::uint8_t, 3>;
constexpr Colour kBlack = {16, 128, 128};

// Gains act on light, so they are bent by the gamma before they meet the encoded value.
double exposed(std::uint32_t level, double gain) {
  return std::min((level & 0xFF) / 255.0 * std::pow(gain, 1 / 2.2), 1.0);
}

Colour colour_of(std::uint32_t rgb, const Look& look, bool high_definition) {
  const double red = exposed(rgb >> 16, look.exposure * look.red);
  const double green = exposed(rgb >> 8, look.exposure);
  const double blue = exposed(rgb, look.exposure * look.blue);
  const double kr = high_definition ? 0.2126 : 0.299;
  const double kb = high_definition ? 0.0722 : 0.114;
  const double luma = kr * red + (1 - kr - kb) * green + kb * blue;
  const double swing = (look.monochrome ? 0 : 112) * (look.negative ? -1 : 1);
  const auto code = [](double value) { return static_cast<std::uint8_t>(std::lround(value)); };
  return {code(16 + 219 * (look.negative ? 1 - luma : luma)),
          code(128 + swing * (blue - luma) / (1 - kb)),
          code(128 + swing * (red - luma) / (1 - kr))};
}

// The share of a shape's width that it covers at `depth`: 0 at its top, 1 at its bottom.
double breadth(Shape::Outline outline, double depth) {
  if (outline == Shape::kOval) {
    return 2 * std::sqrt(std::max(depth * (1 - depth), 0.0));
  }
  return outline == Shape::kPeak ? depth : 1;
}

// The first sample whose centre lies past a place measured from the middle of the plane.
int sample_at(double place, int size) {
  return static_cast<int>(std::clamp(place + size / 2.0 + 0.5001, 0.0, size + 0.0));
}

// The scales are samples to a scene unit, and negative to turn the picture round.
void fill_shape(Plane& plane, const Shape& shape, std::uint8_t value, double x_scale,
                double y_scale) {
  const int top = sample_at(shape.top * y_scale, plane.height);
  const int bottom = sample_at(shape.bottom * y_scale, plane.height);
  const double middle = (shape.left + shape.right) / 2 * x_scale;
  const double half_width = (shape.right - shape.left) / 2 * std::abs(x_scale);
  for (int y = std::min(top, bottom); y < std::max(top, bottom); ++y) {
    const double scene_y = (y + 0.5 - plane.height / 2.0) / y_scale;
    const double depth = std::clamp((scene_y - shape.top) / (shape.bottom - shape.top), 0.0, 1.0);
    const double reach = half_width * breadth(shape.outline, depth);
    std::fill(plane.row(y) + sample_at(middle - reach, plane.width),
              plane.row(y) + sample_at(middle + reach, plane.width), value);
  }
}

void paint(Plane& plane, int component, const std::vector<Shape>& shapes, const Look& look,
           bool high_definition) {
  const double scene_width = kSceneHeight * (high_definition ? 16.0 / 9 : 4.0 / 3);
  const double zoom = std::max(look.zoom, 1.0);
  const double x_scale = plane.width / scene_width * zoom * (look.mirror ? -1 : 1);
  const double y_scale = plane.height / kSceneHeight * zoom * (look.upside_down ? -1 : 1);
  for (const Shape& shape : shapes) {
    fill_shape(plane, shape, colour_of(shape.rgb, look, high_definition)[component], x_scale,
               y_scale);
  }
}

}  // namespace

void write_uyvy(const Picture& picture, std::uint8_t* bytes) {
  const std::uint8_t* y = picture[0].samples.data();
  const std::uint8_t* cb = picture[1].samples.data();
  const std::uint8_t* cr = picture[2].samples.data();
  const std::size_t pairs = picture[1].samples.size();
  for (std::size_t i = 0; i < pairs; ++i) {
    bytes[4 * i] = cb[i];
    bytes[4 * i + 1] = y[2 * i];
    bytes[4 * i + 2] = cr[i];
    bytes[4 * i + 3] = y[2 * i + 1];
  }
}

const Picture& Renderer::render(const Look& look, int width, int height, double seconds) {
  const bool same_size = picture_[0].width == width && picture_[0].height == height;
  if (look.frozen && !look.blank && shows_scene_ && same_size) {
    return picture_;
  }
  shows_scene_ = !look.blank;
  const std::vector<Shape> shapes = scene_at(seconds);
  const bool high_definition = height >= 720;
  // Painting small and enlarging is a blur whose cost does not grow with its radius.
  const double shrink = 1 + look.defocus * height / 40;
  for (int component = 0; component < 3; ++component) {
    Plane& plane = picture_[component];
    plane.resize(component == 0 ? width : width / 2, height);
    if (look.blank) {
      std::fill(plane.samples.begin(), plane.samples.end(), kBlack[component]);
    } else if (shrink < 1.5) {
      paint(plane, component, shapes, look, high_definition);
    } else {
      small_.resize(std::ceil(plane.width / shrink), std::ceil(height / shrink));
      paint(small_, component, shapes, look, high_definition);
      enlarge_softly(small_, plane);
    }
  }
  return picture_;
}

}  // namespace fcb::sim
