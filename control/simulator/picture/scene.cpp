// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/picture/scene.h"

#include <cmath>
#include <string_view>

namespace fcb::sim {
namespace {

constexpr std::uint32_t kInk = 0x1C2430;
constexpr std::uint32_t kPaper = 0xDCDCDC;

constexpr Shape kLandscape[] = {
    {Shape::kBox, -20, -10, 20, -5, 0x5C9CD8},
    {Shape::kBox, -20, -5, 20, -2, 0x78B0E0},
    {Shape::kBox, -20, -2, 20, 2.5, 0x98C4E4},
    {Shape::kOval, -11.5, -7.6, -8.5, -4.6, 0xF0D050},
    {Shape::kOval, 4, -7, 9, -5.6, kPaper},
    {Shape::kOval, 6, -7.7, 11, -5.9, kPaper},
    {Shape::kPeak, -9, -3.5, 3, 2.5, 0x70849C},
    {Shape::kPeak, -1, -4.8, 15, 2.5, 0x5C7088},
    {Shape::kPeak, 5.4, -4.8, 8.6, -3.34, kPaper},
    {Shape::kBox, -20, 2.5, 20, 10, 0x58984C},
    // The house.
    {Shape::kBox, -11.5, 0, -6, 4, 0xD8C8A4},
    {Shape::kPeak, -12.2, -2.6, -5.3, 0, 0xB04834},
    {Shape::kBox, -10.8, 1, -9.2, 2.4, 0x3C6490},
    {Shape::kBox, -8.2, 1.4, -6.9, 4, 0x64402C},
    // The trees.
    {Shape::kBox, 7.7, 1.5, 8.3, 4.2, 0x64402C},
    {Shape::kOval, 6.2, -1.6, 9.8, 2.4, 0x2C7038},
    {Shape::kBox, 11.8, 2, 12.3, 4.5, 0x64402C},
    {Shape::kPeak, 10.3, -2.5, 13.8, 3, 0x205830},
    // The road and the sign.
    {Shape::kBox, -20, 5.2, 20, 8.2, 0x505458},
    {Shape::kBox, -1.7, 1.4, -1.45, 4.2, 0x787878},
    {Shape::kBox, 1.45, 1.4, 1.7, 4.2, 0x787878},
    {Shape::kBox, -2.4, -1.5, 2.4, 1.5, kInk},
    {Shape::kBox, -2.3, -1.4, 2.3, 1.4, kPaper},
};

void add_lettering(std::vector<Shape>& shapes) {
  constexpr std::string_view kRows[] = {
      "####  ### ### ",  //
      "#    #    #  #",  //
      "###  #    ### ",  //
      "#    #    #  #",  //
      "#     ### ### ",
  };
  constexpr double kDot = 0.15;
  double top = -1.27;
  for (const std::string_view row : kRows) {
    double left = -kDot * row.size() / 2;
    for (const char dot : row) {
      if (dot == '#') {
        shapes.push_back({Shape::kBox, left, top, left + kDot, top + kDot, kInk});
      }
      left += kDot;
    }
    top += kDot;
  }
}

void add_colour_bars(std::vector<Shape>& shapes) {
  double left = -2.1;
  for (const std::uint32_t rgb :
       {0xBFBFBF, 0xBFBF00, 0x00BFBF, 0x00BF00, 0xBF00BF, 0xBF0000, 0x0000BF}) {
    shapes.push_back({Shape::kBox, left, 0.55, left + 0.6, 1.25, rgb});
    left += 0.6;
  }
}

// Its rings shrink far enough to leave detail at the end of the digital zoom.
void add_target(std::vector<Shape>& shapes) {
  for (int ring = 0; ring < 13; ++ring) {
    const double radius = 0.42 * std::pow(0.7, ring);
    shapes.push_back(
        {Shape::kOval, -radius, -radius, radius, radius, ring % 2 == 0 ? 0xC03028 : kPaper});
  }
}

void add_traffic(std::vector<Shape>& shapes, double seconds) {
  for (int left = -17; left < 17; left += 3) {
    shapes.push_back({Shape::kBox, left + 0.0, 6.6, left + 1.6, 6.8, kPaper});
  }
  const double x = std::fmod(8 + seconds * 5, 36) - 20;
  shapes.push_back({Shape::kOval, x + 0.6, 5.6, x + 2.9, 7.2, 0xB8D8E8});
  shapes.push_back({Shape::kBox, x, 6.4, x + 4, 7.3, 0xE08020});
  shapes.push_back({Shape::kOval, x + 0.4, 6.9, x + 1.3, 7.8, kInk});
  shapes.push_back({Shape::kOval, x + 2.7, 6.9, x + 3.6, 7.8, kInk});
}

}  // namespace

std::vector<Shape> scene_at(double seconds) {
  std::vector<Shape> shapes(std::begin(kLandscape), std::end(kLandscape));
  add_lettering(shapes);
  add_colour_bars(shapes);
  add_target(shapes);
  add_traffic(shapes, seconds);
  return shapes;
}

}  // namespace fcb::sim
