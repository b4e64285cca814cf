// SPDX-License-Identifier: LGPL-2.1-or-later

// Sony FCB-EV9500L.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace ev9500l {

// The points between 1x and 2x come from the table of wide limits.
constexpr ScalePoint kLens[] = {
    {0x0000, 1},  {0x0620, 1.23}, {0x0C33, 1.53}, {0x1311, 2},  {0x1C33, 3},  {0x2202, 4},
    {0x2623, 5},  {0x294E, 6},    {0x2BDD, 7},    {0x2DFF, 8},  {0x2FD2, 9},  {0x3168, 10},
    {0x32CE, 11}, {0x340F, 12},   {0x3531, 13},   {0x3638, 14}, {0x372A, 15}, {0x3808, 16},
    {0x38D5, 17}, {0x3995, 18},   {0x3A47, 19},   {0x3AED, 20}, {0x3B8A, 21}, {0x3C1D, 22},
    {0x3CA8, 23}, {0x3D2C, 24},   {0x3DA9, 25},   {0x3E22, 26}, {0x3E98, 27}, {0x3F0D, 28},
    {0x3F85, 29}, {0x4000, 30}};
constexpr auto kZoomCurve = with_digital_zoom(kLens);
constexpr ScalePoint kWideLimits[] = {
    {0x00, 1},    {0x10, 1.02}, {0x20, 1.05}, {0x30, 1.08}, {0x40, 1.11}, {0x50, 1.13},
    {0x60, 1.16}, {0x70, 1.19}, {0x80, 1.23}, {0x90, 1.26}, {0xA0, 1.29}, {0xB0, 1.33},
    {0xC0, 1.37}, {0xD0, 1.4},  {0xE0, 1.44}, {0xF0, 1.49}, {0xFF, 1.53}};
constexpr ScalePoint kTeleLimits[] = {
    {0x00, 30},    {0x10, 28.38}, {0x20, 26.72}, {0x30, 25.08}, {0x40, 23.53}, {0x50, 22.1},
    {0x60, 20.77}, {0x70, 19.55}, {0x80, 18.41}, {0x90, 17.36}, {0xA0, 16.37}, {0xB0, 15.46},
    {0xC0, 14.61}, {0xD0, 13.82}, {0xE0, 13.08}, {0xF0, 12.39}, {0xFF, 11.78}};
constexpr ScalePoint kNearLimits[] = {{0x1000, 0},    {0x2000, 12},  {0x3000, 6},   {0x4000, 4},
                                      {0x5000, 3},    {0x6000, 2.4}, {0x7000, 2},   {0x8000, 1.7},
                                      {0x9000, 1.5},  {0xA000, 1.3}, {0xB000, 1.2}, {0xC000, 0.61},
                                      {0xD000, 0.33}, {0xE000, 0.2}, {0xF000, 0.1}};
constexpr ScalePoint kGains[] = {{0x01, 0},    {0x02, 3.6},  {0x03, 7.1},  {0x04, 10.7},
                                 {0x05, 14.3}, {0x06, 17.9}, {0x07, 21.4}, {0x08, 25},
                                 {0x09, 28.6}, {0x0A, 32.1}, {0x0B, 35.7}, {0x0C, 39.3},
                                 {0x0D, 42.9}, {0x0E, 46.4}, {0x0F, 50}};
constexpr ScalePoint kHighGains[] = {{0x01, 0},  {0x02, 5},  {0x03, 10}, {0x04, 15}, {0x05, 20},
                                     {0x06, 25}, {0x07, 30}, {0x08, 35}, {0x09, 40}, {0x0A, 45},
                                     {0x0B, 50}, {0x0C, 55}, {0x0D, 60}, {0x0E, 65}, {0x0F, 70}};

constexpr ScaleName kPictureEffects[] = {{0, "off"}, {4, "black-and-white"}};
constexpr ScaleName kStabilizerLevels[] = {{2, "super"}, {3, "super-plus"}};
constexpr ScaleName kFlickerFindings[] = {{0, "undecided"}, {1, "steady"}, {2, "flickering"}};

constexpr Condition kNormalSensitivity = is(kHighSensitivity, {kRawOff});
constexpr Condition kHighSensitivityOn = is(kHighSensitivity, {kRawOn});
constexpr Scale kMotionWindow = {Kind::kWindow, 16, 12};
constexpr Raw kWholePicture = 0x0000100C;

constexpr TableRow spot_window(Id id, const char* code) {
  return value(id, code, "pp pp pp pp", {Kind::kCorners, 8, 6}, 0x03020504);
}

constexpr FieldSpec packed(Id spot_window) {
  return {spot_window, Recode::kSpotWindow};
}

constexpr TableRow kRows[] = {
    action(kFullScanFocus, "04 18 03"),
    on_off(kSpotFocus, "05 08"),
    spot_window(kSpotFocusWindow, "05 69 00"),
    on_off(kSpotFocusDisplay, "05 15"),
    spot_window(kSpotAeWindow, "05 6A 00"),
    on_off(kSpotAeDisplay, "05 16"),
    on_off(kSpotWhiteBalance, "05 09"),
    spot_window(kSpotWhiteBalanceWindow, "05 6B 00"),
    on_off(kSpotWhiteBalanceDisplay, "05 17"),
    value(kStabilizerLevel, "7E 04 34", "0p", named(kStabilizerLevels), 2),
    on_off(kFlickerReduction, "04 32"),
    read_only(value(kFlickerDetection, "05 41 01", "0p", named(kFlickerFindings))),
    reg(kSpotLightAvoidance, "04 24 20", kZeroOne),

    block("7E 7E 01", "0r 0r 0b 0b .w .a ee [.j.kcdfg] [.m.sssss] [...iiiii] .h .. .x",
          {kRedGain, kBlueGain, kWhiteBalance, kSharpness, kExposureMode, bit(kSpotFocus),
           FieldSpec(kWideDynamic, Recode::kNotOff), bit(kSpotAe), bit(kBacklight),
           bit(kExposureCompensationEnabled), bit(kSlowShutter), bit(kSpotWhiteBalance),
           kShutterPosition, kIrisPosition, kGainPosition, kExposureCompensation}),
    block("7E 7E 02", "[....abbp] [.sscfmll] [..zutd..] 0e .. .. 0i 0i 0i 0i [...+.++h] .. ..",
          {bit(kIcrEvents), FieldSpec(kAutoIcr, Recode::kAutoIcr), bit(kPower),
           FieldSpec(kStabilizer, Recode::kStabilizer), bit(kIcr), bit(kFreeze), bit(kMirror),
           kStabilizerLevel, FieldSpec(kMasksEnabled, Recode::kNotZero), bit(kMute),
           bit(kTitleVisible), bit(kDisplay), kPictureEffect, kCameraId, kSystemFrequency}),
    block("7E 7E 03",
          "0d 0d 0a 0a 0i 0i .. .. [.....m.f] [.cccc+.+] [...rrrrr] [.ggg.nnn] [.sssllll]",
          {kDigitalZoomPosition, kAfActiveTime, kAfInterval, bit(kMotionDetection), bit(kFlip),
           kColorGain, kAeResponse, kGamma, FieldSpec(kNoiseReduction, Recode::kNoiseLevel),
           kChromaSuppress, kGainLimit}),
    block("7E 7E 05",
          "0h [0eeeeeee] [0eeeeeee] [0fffffff] [0fffffff] [0wwwwwww] [0wwwwwww] .. .. .. .. .. ..",
          {kColorHue, packed(kSpotAeWindow), packed(kSpotFocusWindow),
           packed(kSpotWhiteBalanceWindow)}),
};

constexpr Binding kBindings[] = {
    {kVideoMode, first_named(kFullHdVideoModeNames, 15), 0x13},
    {kZoomWideLimit, table(Kind::kRatio, kWideLimits)},
    {kZoomTeleLimit, table(Kind::kRatio, kTeleLimits)},
    {kDefogLowLimit, range(0, 0xFF), 0x55},
    {kDefogMidLimit, range(0, 0xFF), 0xAA},
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve)),
    view(kFocusNearLimit, kFocusNearLimitPosition, table(Kind::kDistance, kNearLimits)),
    {kExposureMode, first_named(kExposureModeNames, 4), kAutoExposure},
    // The iris does not close.
    {kIrisPosition, range(0x05, 0x11), 0x11},
    view(kIris, kIrisPosition, table(Kind::kStops, std::span(kEvIrises).subspan(1))),
    view(kGain, kGainPosition, table(Kind::kNearest, kGains), kNormalSensitivity),
    view(kGain, kGainPosition, table(Kind::kNearest, kHighGains), kHighSensitivityOn),
    {kGainLimit, gain_limits(kGains), 0x0F, kGainLimit, kNormalSensitivity},
    {kGainLimit, gain_limits(kHighGains), 0x0F, kGainLimit, kHighSensitivityOn},
    {kHlcMask, range(0, 3)},
    {kGammaOffset, {Kind::kSignMagnitude, -0x40, 0x40}},
    {kPictureEffect, named(kPictureEffects)},
    {kAutoIcr, kNightSwitch, kRawOff},
    view(kAutoIcrMode, kAutoIcr, named(kNightModeNames)),
    {kMaskColor, first_named(kMaskColorNames, 14)},
    {kMaskAlternateColor, first_named(kMaskColorNames, 14)},
    {kMotionWindow0, kMotionWindow, kWholePicture},
    {kMotionWindow1, kMotionWindow, kWholePicture},
    {kMotionWindow2, kMotionWindow, kWholePicture},
    {kMotionWindow3, kMotionWindow, kWholePicture},
};

constexpr ModeRule kRules[] = {
    {{kBacklight, kSpotAe, kSpotAeWindow, kMinShutterEnabled, kHlc, kFlickerReduction},
     kWideDynamicNotOn,
     kWideDynamicOff},
    {{kBacklight, kSpotAe, kSpotAeWindow}, is(kHlc, {0}), "hlc=off"},
    {{kMinShutterEnabled},
     is(kExposureMode, {kAutoExposure, kManualExposure, kIrisPriority}),
     "exposure-mode=auto, manual or iris-priority"},
    {{kFlickerReduction}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto"},
    {{kDigitalZoomMode}, is(kStableZoom, {0}), "stable-zoom=false", any_of({1})},
    {{kStableZoom}, is(kDigitalZoomMode, {0}), "digital-zoom-mode=combined", any_of({1})},
    {{kStabilizerLevel},
     is(kVideoMode, {0x01, 0x02, 0x04, 0x06, 0x07, 0x08, 0x13, 0x14, 0x15}),
     "a video-mode of 1080 lines",
     any_of({3})},
    not_recalling({kSpotFocus, kSpotFocusWindow, kSpotWhiteBalance, kSpotWhiteBalanceWindow,
                   kSpotAeWindow, kIcrThreshold}),
    not_recalling({kVideoMode, kLvdsMode, kZoomWideLimit, kZoomTeleLimit, kDigitalZoomLimit,
                   kStableZoom, kFocusTrace, kFocusOffset, kSpotLightAvoidance, kAdaptExposure,
                   kSlowShutterLimit, kNormalShutterLimit, kDefogLowLimit, kDefogMidLimit,
                   kDefogHighLimit, kExtendedMode, kCameraBaudRate}),
};

constexpr Id kLacks[] = {kBright, kSpotAeX, kSpotAeY, kHighResolution, kColorEnhance};
constexpr TablePart kPart = {kRows, kBindings, kRules, kLacks};

constexpr ModelSpec kModels[] = {{
    .name = "ev9500l",
    .product = "FCB-EV9500L",
    .identities = {{0x0020, 0x070E}},
    .parts = {&kCommonPart, &kUnitsPart, &kSonyPart, &kHdPart, &kFullHdPart, &kEvSeriesPart,
              &kPart},
    .optics = {30, 58.1, 2.3, 5.3, 1.4, StableZoom::kAtWideEnd},
    .formerly = "generic",
    .mask_tilt_limit = 70,
    .volatile_presets = true,
    .immediate_registers = {kStableZoom, kSpotLightAvoidance, kAdaptExposure, kSlowShutterLimit,
                            kNormalShutterLimit, kDefogLowLimit, kDefogMidLimit, kDefogHighLimit,
                            kExtendedMode},
    .wide_dynamic_seconds = 2,
    .shares_frame_memory = true,
}};

}  // namespace ev9500l

std::span<const ModelSpec> ev9500l_family() {
  return ev9500l::kModels;
}

}  // namespace fcb::cameras
