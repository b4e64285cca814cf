// SPDX-License-Identifier: LGPL-2.1-or-later

// Pelco-D as the skoopia's manual gives it. It has one speed, and one stop for every motor.
#include "control/models/cameras/families.h"
#include "control/models/cameras/notation.h"

namespace fcb::cameras {
namespace pelco_d {

// Every speed in one direction is the same command, which reads back as the highest.
constexpr auto speeds(Raw negative, Raw positive) {
  std::array<ScalePoint, 17> points{};
  for (int i = 0; i < 8; ++i) {
    points[1 + i] = {positive, 8.0 - i};
    points[9 + i] = {negative, i - 8.0};
  }
  return points;
}

constexpr auto kZoomSpeeds = speeds(0x0040, 0x0020);
constexpr auto kFocusSpeeds = speeds(0x0080, 0x0100);

constexpr ScaleName kMenuKeys[] = {{0x00080000, "up"},       {0x00100000, "down"},
                                   {0x00040000, "left"},     {0x00020000, "right"},
                                   {0x40000000, "toggle"},   {0x0023005F, "pattern-95"},
                                   {0x00030062, "preset-98"}};

constexpr TableRow kRows[] = {
    in_form(Form::kPelcoD, value(kZoomSpeed, "", "pp pp 00 00", table(Kind::kExact, kZoomSpeeds))),
    in_form(Form::kPelcoD,
            value(kFocusSpeed, "", "pp pp 00 00", table(Kind::kExact, kFocusSpeeds))),
    in_form(Form::kPelcoD, action(kZoomTele, "00 20 00 00")),
    in_form(Form::kPelcoD, action(kZoomWide, "00 40 00 00")),
    in_form(Form::kPelcoD, action(kFocusNear, "01 00 00 00")),
    in_form(Form::kPelcoD, action(kFocusFar, "00 80 00 00")),
    in_form(Form::kPelcoD, action(kPressMenuKey, "", "pp pp pp pp", {kArgKey})),
};

constexpr Binding kBindings[] = {{kArgKey, named(kMenuKeys), 0x40000000}};
constexpr TablePart kPart = {kRows, kBindings};

constexpr ModelSpec kModels[] = {{
    .name = "pelco-d",
    .product = "Pelco-D camera",
    .identities = {},
    .parts = {&kPart},
}};

}  // namespace pelco_d

std::span<const ModelSpec> pelco_d_family() {
  return pelco_d::kModels;
}

}  // namespace fcb::cameras
