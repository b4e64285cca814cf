// SPDX-License-Identifier: LGPL-2.1-or-later

// What the high-definition cameras share.
#include "control/models/cameras/common.h"

namespace fcb::cameras {
namespace hd {

constexpr ScaleName kIrCorrections[] = {{0, "standard"}, {1, "ir-light"}};

// Every window covers the whole picture at first.
constexpr TableRow motion_window(Id id, const char* code) {
  return value(id, code, "pp pp pp pp", {Kind::kWindow, 16, 8}, 0x00001008);
}

constexpr TableRow kRows[] = {
    // The inquiry is the models' own.
    write_only(value(kIrCorrection, "04 11", "0p", named(kIrCorrections))),
    action(kResetCamera, "04 19 03"),
    value(kGainLimit, "04 2C", "0p"),
    value(kAeResponse, "04 5D", "pp", range(1, 0x30), 1),
    value(kWideDynamic, "04 3D", "0p"),
    on_off(kHighResolution, "04 52"),
    value(kNoiseReduction, "04 53", "pp"),
    value(kGamma, "04 5B", "0p"),
    on_off(kHighSensitivity, "04 5E"),
    level(kIcrThreshold, "04 21", range(0, 0x1C), 0x0E),
    on_off(kIcrEvents, "04 31"),
    event(kIcr, "04 31", "0p"),
    on_off(kColorEnhance, "04 50"),
    value(kChromaSuppress, "04 5F", "pp", named(kOffOrLevelNames), 2),
    value(kColorGain, "04 49", "00 00 00 0p", kColorGainSteps, 4),
    value(kColorHue, "04 4F", "00 00 00 0p", kColorHueSteps, 7),
    read_only(level(kTemperature, "04 68", signed_byte(-128, 127), 35)),

    command(kTitleStyle, Effect::kSet, "04 73", "1l 00 nn pp qq 00 00 00 00 00 00",
            {kArgLine, kTitleColumn, kTitleColor, kTitleBlink}),
    action(kTitleFirstHalf, "04 73", "2l .. .. .. .. .. .. .. .. .. ..", {kArgLine}),
    action(kTitleSecondHalf, "04 73", "3l .. .. .. .. .. .. .. .. .. ..", {kArgLine}),
    action(kTitleClear, "04 74 1F"),
    action(kClearTitleLine, "04 74", "1l", {kArgLine}),
    write_only(value(kTitleVisible, "04 74", "pF", kOnOff, kRawOff)),
    action(kShowTitleLine, "04 74", "pl", {kArgVisible, kArgLine}),

    on_off(kMotionDetection, "04 1B"),
    group("04 1C", "0m 0n 0p 0p 0r 0r",
          {kMotionDisplay, kMotionWindows, kMotionThreshold, kMotionInterval}),
    motion_window(kMotionWindow0, "04 1D 00"),
    motion_window(kMotionWindow1, "04 1D 01"),
    motion_window(kMotionWindow2, "04 1D 02"),
    motion_window(kMotionWindow3, "04 1D 03"),
    event(kMotionDetected, "04 1B", "0p"),

    on_off(kZoomReports, "04 69"),
    level(kZoomReportInterval, "04 6A", range(0, 0xFF), 0x3C),
    event(kZoomPosition, "04 69", "0p 0p 0q 0q 0q 0q", {kDigitalZoomPosition, kZoomPosition}),

    reg(kCameraBaudRate, "04 24 00", table(Kind::kExact, kBaudRatePoints)),
    reg(kZoomWideLimit, "04 24 50"),
    reg(kZoomTeleLimit, "04 24 51"),
    reg(kDigitalZoomLimit, "04 24 52", table(Kind::kRatio, kDigitalRatios), 0xEB),
    reg(kStableZoom, "04 24 53", kZeroOne),
    reg(kFocusTrace, "04 24 54", kZeroOne, 1),
    reg(kFocusOffset, "04 24 55", range(0, 0xFF)),
    reg(kVideoMode, "04 24 72"),

    block("7E 7E 05", "0h .. .. .. .. .. .. .. .. .. .. .. ..", {kColorHue}),
};

constexpr Binding kBindings[] = {
    {kWhiteBalance, first_named(kWhiteBalanceNames, 9)},
    {kTitle, kFreeText},
    {kTitleColumn, range(0, 0x1F)},
    {kTitleColor, named(kTitleColorNames)},
    {kTitleBlink, kZeroOne},
    {kArgLine, range(0, 10)},
    {kArgVisible, kOnOff},
    {kMotionDisplay, kZeroOne},
    {kMotionWindows, range(0, 0x0F)},
    {kMotionThreshold, range(0, 0xFF), 0x10},
    {kMotionInterval, range(0, 0xFF), 1},
    {kMotionDetected, range(0, 0x0F)},
};

constexpr ScaleName kWideDynamicModes[] = {{3, "off"}, {2, "on"}, {6, "visibility-enhancer"}};
constexpr ScaleName kBrightnessTargets[] = {
    {0, "very-dark"}, {1, "dark"}, {2, "standard"}, {3, "bright"}};

constexpr TableRow kFullHdRows[] = {
    group("04 2D", ".. 0q 0r 0s .. .. 00 00",
          {kWideDynamicBrightness, kWideDynamicTarget, kWideDynamicLevel}),
    value(kDefog, "04 37", "0p 0p"),
    on_off(kMinShutterEnabled, "04 12"),
    level(kMinShutter, "04 13"),
    group("04 14", "0p 0q", {kHlc, kHlcMask}),
    value(kGammaOffset, "04 1E", "00 00 00 0p 0p 0p"),
    event(kFocusPosition, "04 16", "00 00 0p 0p 0p 0p"),
    reg(kSlowShutterLimit, "04 24 59",
        table(Kind::kShutter, std::span(kSlowShutterLimits).subspan(1)), 4),
    reg(kLvdsMode, "04 24 74", named(kLvdsModeNames)),

    block("7E 7E 02", "[....ab.p] [.sscfm..] [..zutd..] 0e .. .. 0i 0i 0i 0i [...+.++h] .. ..",
          {bit(kIcrEvents),
           bit(kAutoIcr),
           bit(kPower),
           {kStabilizer, Recode::kStabilizer},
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
    block("7E 7E 04", "0w .. 0b 0t 0l [.......d] [......dd] .. .. .. .. .. ..",
          {{kWideDynamic, Recode::kWideDynamicEv},
           kWideDynamicBrightness,
           kWideDynamicTarget,
           kWideDynamicLevel,
           {kDefog, Recode::kDefog}}),
};

constexpr Binding kFullHdBindings[] = {
    {kIrisPosition, zero_or(0x05, 0x11), 0x11},
    {kBright, zero_or(0x05, 0x1F), 0x11},
    {kWideDynamic, named(kWideDynamicModes), kRawOff},
    {kWideDynamicBrightness, range(0, 6), 3},
    {kWideDynamicTarget, named(kBrightnessTargets), 2},
    {kWideDynamicLevel, first_named(kLevelNames, 3), 1},
    {kHlcMask, range(0, 0x0F)},
    {kStabilizer, named(kStabilizerNames), kRawOff},
    {kMaskColor, named(kMaskColorNames)},
    {kMaskAlternateColor, named(kMaskColorNames)},
};

constexpr ScaleName kEnhanceColors[] = {{0, "yellow"}, {1, "cyan"},    {2, "green"},
                                        {3, "white"},  {4, "magenta"}, {5, "red"},
                                        {6, "blue"},   {7, "black"},   {8, "gray"}};

constexpr TableRow kColorEnhanceRows[] = {
    group("04 20", "0p 0p 0p 0q 0r", {kColorEnhanceThreshold, kColorEnhanceHigh, kColorEnhanceLow}),
};

constexpr Binding kColorEnhanceBindings[] = {
    {kColorEnhanceHigh, named(kEnhanceColors), 2},
    {kColorEnhanceLow, named(kEnhanceColors), 3},
};

}  // namespace hd

constinit const TablePart kHdPart = {hd::kRows, hd::kBindings};
constinit const TablePart kFullHdPart = {hd::kFullHdRows, hd::kFullHdBindings};
constinit const TablePart kNamedColorEnhancePart = {hd::kColorEnhanceRows,
                                                    hd::kColorEnhanceBindings};

}  // namespace fcb::cameras
