// SPDX-License-Identifier: LGPL-2.1-or-later

// Sony FCB-EH3400 and EH3410 (28x), and FCB-EH3300 and EH3310 (20x, without a stabilizer).
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace eh3400 {

constexpr ScalePoint kNearLimits[] = {
    {0x1000, 0},   {0x2000, 12},  {0x3000, 5.6}, {0x4000, 4},    {0x5000, 2.7},  {0x6000, 2},
    {0x7000, 1.5}, {0x8000, 0.8}, {0x9000, 0.3}, {0xA000, 0.19}, {0xB000, 0.09}, {0xC000, 0.01}};
constexpr ScalePoint kIrises[] = {{0x00, 0},   {0x03, 16}, {0x04, 14},  {0x05, 11},
                                  {0x06, 9.6}, {0x07, 8},  {0x08, 6.8}, {0x09, 5.6},
                                  {0x0A, 4.8}, {0x0B, 4},  {0x0C, 3.4}, {0x0D, 2.8},
                                  {0x0E, 2.4}, {0x0F, 2},  {0x10, 1.6}, {0x11, 1.35}};

// The whole and the fractional rates are the other way round than on the EV7520.
constexpr ScaleName kVideoModes[] = {
    {0x09, "720p60"}, {0x0A, "720p59.94"}, {0x0C, "720p50"}, {0x0E, "720p30"}, {0x0F, "720p29.97"},
    {0x11, "720p25"}, {0x0B, "ntsc"},      {0x10, "ntsc"},   {0x0D, "pal"},    {0x12, "pal"}};
constexpr ScaleName kWideDynamicModes[] = {
    {3, "off"}, {2, "on"}, {0, "auto"}, {1, "fixed-ratio"}, {4, "histogram"}};
constexpr ScaleName kWideDynamicViews[] = {
    {0, "combined"}, {2, "long-exposure"}, {3, "short-exposure"}};

constexpr TableRow kRows[] = {
    read_only(value(kIrCorrection, "04 11", "0p")),
    action(kRefreshWideDynamic, "04 10 0D"),
    group("04 2D", "0p 0q 0r 0s 0t 0t 00 00",
          {kWideDynamicView, kWideDynamicSensitivity, kWideDynamicShadows, kWideDynamicHighlights,
           kWideDynamicRatio}),
    on_off(kWideDynamicEvents, "04 3B"),
    event(kWideDynamicActive, "04 3B", "0p"),
    reg(kSyncCodes, "04 24 56", kZeroOne),
    reg(kVideoOutput, "04 24 73", first_named(kVideoOutputNames, 3), 3),

    kHdCameraBlock,
    block("7E 7E 02", "[....ab.p] [...cfm..] [..zutd..] 0e .. .. 0i 0i 0i 0i [...+.+.h] .. ..",
          {bit(kIcrEvents),
           bit(kAutoIcr),
           bit(kPower),
           bit(kIcr),
           bit(kFreeze),
           bit(kMirror),
           {kMasksEnabled, Recode::kNotZero},
           bit(kMute),
           bit(kTitleVisible),
           bit(kDisplay),
           kPictureEffect,
           kCameraId,
           kSystemFrequency}),
    kSonyHdDetailBlock,
    block("7E 7E 04", "0w [....vvdd] [....sshh] 0r 0r .. .. .. .. .. .. .. ..",
          {{kWideDynamic, Recode::kWideDynamicEh},
           kWideDynamicView,
           kWideDynamicSensitivity,
           kWideDynamicShadows,
           kWideDynamicHighlights,
           kWideDynamicRatio}),
};

constexpr Binding kBindings[] = {
    {kVideoMode, named(kVideoModes), 0x0E},
    {kCameraBaudRate, table(Kind::kExact, std::span(kBaudRatePoints).first(3))},
    {kFocusNearLimitPosition, near_limits(0xC000), 0x9000},
    view(kFocusNearLimit, kFocusNearLimitPosition, table(Kind::kDistance, kNearLimits)),
    {kShutterPosition, range(0, 0x15), 0x05},
    {kIrisPosition, zero_or(0x03, 0x11), 0x11},
    view(kIris, kIrisPosition, table(Kind::kStops, kIrises)),
    {kBright, zero_or(0x03, 0x1F), 0x11},
    {kGainLimit, gain_limits(kOlderGains), 0x0F},
    {kWideDynamic, named(kWideDynamicModes), kRawOff},
    {kWideDynamicView, named(kWideDynamicViews)},
    {kWideDynamicSensitivity, first_named(kLevelNames, 3), 1},
    {kWideDynamicShadows, named(kLevelNames), 1},
    {kWideDynamicHighlights, first_named(kLevelNames, 3), 1},
    {kWideDynamicRatio, range(1, 64), 16},
    {kWideDynamicActive, kOnOff, kRawOff},
    {kNoiseReduction, first_named(kNoiseLevelNames, 6), 3},
    {kGamma, named(kGammaNames)},
    {kColorEnhanceThreshold, range(1, 0xFE1), 0x200},
};

constexpr Subjects kSteadyPictureCommands = {kWideDynamicEvents, kIcrEvents, kColorEnhance,
                                             kChromaSuppress,    kColorGain, kColorHue};

constexpr ModeRule kRules[] = {
    {{kSlowShutter, kExposureCompensationEnabled, kExposureCompensation, kBacklight, kSpotAe,
      kSpotAeX},
     is(kWideDynamic, {kRawOff}),
     "wide-dynamic=off"},
    not_frozen(kSteadyPictureCommands),
    not_recalling(kSteadyPictureCommands),
};

constexpr TablePart kPart = {kRows, kBindings, kRules};

// The points between 1x and 2x come from the tables of wide limits.
constexpr ScalePoint kLens28[] = {
    {0x0000, 1},  {0x0587, 1.17}, {0x0B0E, 1.38}, {0x1096, 1.66}, {0x15CA, 2},  {0x1F65, 3},
    {0x2527, 4},  {0x2921, 5},    {0x2C22, 6},    {0x2E88, 7},    {0x3088, 8},  {0x3242, 9},
    {0x33C9, 10}, {0x3529, 11},   {0x366C, 12},   {0x3795, 13},   {0x38A8, 14}, {0x39A5, 15},
    {0x3A8E, 16}, {0x3B61, 17},   {0x3C1E, 18},   {0x3CC7, 19},   {0x3D5C, 20}, {0x3DDE, 21},
    {0x3E50, 22}, {0x3EB3, 23},   {0x3F09, 24},   {0x3F53, 25},   {0x3F94, 26}, {0x3FCD, 27},
    {0x4000, 28}};
constexpr auto kZoomCurve28 = with_digital_zoom(kLens28);
constexpr ScalePoint kWideLimits28[] = {
    {0x00, 1},    {0x10, 1.04}, {0x20, 1.08}, {0x30, 1.12}, {0x40, 1.17}, {0x50, 1.21},
    {0x60, 1.27}, {0x70, 1.32}, {0x80, 1.38}, {0x90, 1.44}, {0xA0, 1.51}, {0xB0, 1.58},
    {0xC0, 1.66}, {0xD0, 1.74}, {0xE0, 1.83}, {0xF0, 1.92}, {0xFF, 2.02}};
constexpr ScalePoint kTeleLimits28[] = {
    {0x00, 28},   {0x10, 22.8}, {0x20, 19.8}, {0x30, 17.6}, {0x40, 15.9}, {0x50, 14.4},
    {0x60, 13.1}, {0x70, 11.9}, {0x80, 10.8}, {0x90, 9.8},  {0xA0, 8.9},  {0xB0, 8.1},
    {0xC0, 7.4},  {0xD0, 6.8},  {0xE0, 6.2},  {0xF0, 5.7},  {0xFF, 5.3}};

constexpr Binding kBindings28[] = {
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve28)),
    {kZoomWideLimit, table(Kind::kRatio, kWideLimits28)},
    {kZoomTeleLimit, table(Kind::kRatio, kTeleLimits28)},
    {kStabilizer, named(kStabilizerNames), kRawOff},
};

constexpr ScalePoint kLens20[] = {
    {0x0000, 1},  {0x0587, 1.15}, {0x0B0E, 1.33}, {0x1096, 1.57}, {0x17C5, 2},  {0x21CD, 3},
    {0x27B5, 4},  {0x2BC4, 5},    {0x2ED4, 6},    {0x314A, 7},    {0x335C, 8},  {0x352B, 9},
    {0x36C8, 10}, {0x383E, 11},   {0x3994, 12},   {0x3ACB, 13},   {0x3BE3, 14}, {0x3CDB, 15},
    {0x3DB3, 16}, {0x3E6C, 17},   {0x3F0A, 18},   {0x3F8F, 19},   {0x4000, 20}};
constexpr auto kZoomCurve20 = with_digital_zoom(kLens20);
constexpr ScalePoint kWideLimits20[] = {
    {0x00, 1},    {0x10, 1.03}, {0x20, 1.07}, {0x30, 1.11}, {0x40, 1.15}, {0x50, 1.19},
    {0x60, 1.23}, {0x70, 1.28}, {0x80, 1.33}, {0x90, 1.39}, {0xA0, 1.44}, {0xB0, 1.51},
    {0xC0, 1.57}, {0xD0, 1.64}, {0xE0, 1.72}, {0xF0, 1.8},  {0xFF, 1.88}};
constexpr ScalePoint kTeleLimits20[] = {
    {0x00, 20},   {0x10, 17.3}, {0x20, 15.4}, {0x30, 14},  {0x40, 12.7}, {0x50, 11.6},
    {0x60, 10.6}, {0x70, 9.7},  {0x80, 8.9},  {0x90, 8.1}, {0xA0, 7.4},  {0xB0, 6.8},
    {0xC0, 6.2},  {0xD0, 5.7},  {0xE0, 5.3},  {0xF0, 4.9}, {0xFF, 4.5}};

constexpr Binding kBindings20[] = {
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve20)),
    {kZoomWideLimit, table(Kind::kRatio, kWideLimits20)},
    {kZoomTeleLimit, table(Kind::kRatio, kTeleLimits20)},
};

constexpr TablePart kPart28 = {.bindings = kBindings28};
constexpr TablePart kPart20 = {.bindings = kBindings20};

constexpr decltype(ModelSpec::parts) with_lens(const TablePart* lens) {
  return {&kCommonPart, &kUnitsPart, &kSonyPart, &kOlderSonyPart, &kHdPart, &kNamedColorEnhancePart,
          &kPart,       lens};
}

constexpr ModelSpec kModels[] = {
    {.name = "eh3400",
     .product = "FCB-EH3400/EH3410",
     .identities = {{0x0020, 0x045D}, {0x0020, 0x0464}},
     .parts = with_lens(&kPart28),
     .optics = {28, 55.9, 2.1, 2.6, 0.8},
     .mask_tilt_limit = 70,
     .volatile_presets = true},
    {.name = "eh3300",
     .product = "FCB-EH3300/EH3310",
     .identities = {{0x0020, 0x045E}, {0x0020, 0x0465}},
     .parts = with_lens(&kPart20),
     .optics = {20, 55.9, 2.9, 2.3, 0.8},
     .mask_tilt_limit = 70,
     .volatile_presets = true},
};

}  // namespace eh3400

std::span<const ModelSpec> eh3400_family() {
  return eh3400::kModels;
}

}  // namespace fcb::cameras
