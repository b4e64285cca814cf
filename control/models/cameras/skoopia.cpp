// SPDX-License-Identifier: LGPL-2.1-or-later

// skoopia 21Z30S and its relatives. The manual has no mode conditions, so only the common ones
// apply.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace skoopia {

constexpr ScalePoint kLens[] = {
    {0x0000, 1},  {0x1538, 2},  {0x1F29, 3},  {0x253E, 4},  {0x2985, 5},  {0x2CBF, 6},
    {0x2F64, 7},  {0x3192, 8},  {0x3375, 9},  {0x3518, 10}, {0x3690, 11}, {0x37DD, 12},
    {0x3909, 13}, {0x3A16, 14}, {0x3B02, 15}, {0x3BCE, 16}, {0x3C84, 17}, {0x3D1B, 18},
    {0x3D9C, 19}, {0x3E07, 20}, {0x3E68, 21}, {0x3EBD, 22}, {0x3EFE, 23}, {0x3F3E, 24},
    {0x3F69, 25}, {0x3F94, 26}, {0x3FBF, 27}, {0x3FD5, 28}, {0x3FEA, 29}, {0x4000, 30}};
constexpr auto kZoomCurve = with_digital_zoom(kLens);
constexpr ScalePoint kWideLimits[] = {{0x00, 1}, {0xF0, 16}};
constexpr ScalePoint kTeleLimits[] = {{0x00, 30}, {0x0C, 26}, {0x10, 25}, {0x40, 19},
                                      {0xA0, 13}, {0xC0, 12}, {0xD0, 11}, {0xF0, 10}};
constexpr ScalePoint kNearLimits[] = {{0, 0.3}, {1, 1}, {2, 1.5}, {3, 2}, {4, 3}, {5, 5}, {6, 10}};
constexpr ScalePoint kIrises[] = {{0x00, 0},   {0x05, 14},  {0x06, 11},  {0x07, 9.6}, {0x08, 8},
                                  {0x09, 6.8}, {0x0A, 5.6}, {0x0B, 4.8}, {0x0C, 4},   {0x0D, 3.4},
                                  {0x0E, 2.8}, {0x0F, 2.4}, {0x10, 2},   {0x11, 1.5}};
constexpr ScalePoint kGains[] = {{0x01, 0},  {0x02, 7},  {0x03, 10}, {0x04, 13}, {0x05, 17},
                                 {0x06, 20}, {0x07, 23}, {0x08, 27}, {0x09, 30}, {0x0A, 33},
                                 {0x0B, 37}, {0x0C, 40}, {0x0D, 43}, {0x0E, 47}, {0x0F, 50}};

constexpr ScaleName kNoiseLevels[] = {
    {0, "off"}, {1, "level-1"}, {2, "level-2"}, {3, "level-3"}, {4, "auto"}};
constexpr ScaleName kGammas[] = {{0, "standard"}, {1, "straight"}, {2, "curve-2"}, {3, "curve-3"},
                                 {4, "curve-4"},  {5, "curve-5"},  {6, "curve-6"}, {7, "curve-7"},
                                 {8, "curve-8"},  {9, "curve-9"}};
constexpr ScaleName kHlcLevels[] = {{0, "off"}, {1, "on"}};
constexpr ScaleName kEnvironments[] = {{0, "indoor"}, {1, "outdoor"}};
constexpr ScaleName kMenuKeys[] = {
    {0x11, "up"}, {0x12, "down"}, {0x14, "left"}, {0x18, "right"}, {0x00, "back"}};

constexpr Scale kWindow = {Kind::kWindow, 0x3C, 0x28};
constexpr Raw kWholePicture = 0x00003C28;

constexpr TableRow kRows[] = {
    action(kZoomWithoutAf, "04 45", "0p 0p 0p 0p", {kZoomPosition}),
    action(kZoomFocusAtSpeed, "04 47", "0n 0p 0p 0p 0p 0q 0q 0q 0q",
           {kArgSpeed, kZoomPosition, kFocusPosition}),
    action(kFocusInfinity, "04 18 02"),
    kDigitalZoomToggle,
    read_only(group("04 11", "0p", {{kIrCorrection, Recode::kTwoOrThree}})),
    write_only(on_off(kFocusReports, "04 16")),
    read_only(value(kTitleVisible, "04 74", "0p")),
    read_only(value(kKeyLock, "04 17", "0p", {Kind::kSwitch, 0, 2})),
    on_off(kAlarm, "04 6B"),
    on_off(kMenu, "06 06"),
    action(kPressMenuKey, "06 06", "pp", {kArgKey}),
    value(kContrast, "7E 04 51", "0p 0p", range(0, 0x14), 0x0A),

    reg(kAfEnvironment, "04 24 4B", named(kEnvironments)),
    reg(kKeyInput, "04 24 70", kZeroOne),
    reg(kVideoOutput, "04 24 73", named(kVideoOutputNames), 7),

    // The manual prints these two replies unlike Sony's. Both shapes are understood.
    read_only(group("04 2D", ".. .. 0q 0r 0s .. .. 00 00",
                    {kWideDynamicBrightness, kWideDynamicTarget, kWideDynamicLevel})),
    read_only(value(kFocusOffset, "04 24 55", "00 pp")),

    lens_block(kNearLimitIndex),
    kHdCameraBlock,
    block("7E 7E 03", "0d 0d 0a 0a 0i 0i 0x 0y [.....mbf] [.cccc.++] rr [.ggghnnn] [.sssllll]",
          {kDigitalZoomPosition, kAfActiveTime, kAfInterval, kSpotAeX, kSpotAeY,
           bit(kMotionDetection), bit(kAlarm), bit(kFlip), kColorGain, kAeResponse, kGamma,
           bit(kHighSensitivity), kNoiseReduction, kChromaSuppress, kGainLimit}),
};

constexpr Binding kBindings[] = {
    {kVideoMode, first_named(kFullHdVideoModeNames, 15), 0x07},
    {kFocusPosition, range(0x1000, 0xC000), 0x1000},
    {kFocusNearLimitPosition, range(0x1000, 0xC000), 0xC000},
    {kNearLimitIndex, range(0, 6)},
    view(kFocusNearLimit, kNearLimitIndex, table(Kind::kStops, kNearLimits)),
    // The manual gives both intervals the same command.
    view(kFocusReportInterval, kZoomReportInterval, range(0, 0xFF)),
    view(kIris, kIrisPosition, table(Kind::kStops, kIrises)),
    view(kGain, kGainPosition, table(Kind::kNearest, kGains)),
    {kGainLimit, gain_limits(kGains), 0x0F},
    {kMinShutter, min_shutters(kShutter60, 0x15), 0x09, kMinShutter, kAt60Hz},
    {kMinShutter, min_shutters(kShutter50, 0x15), 0x09, kMinShutter, kAt50Hz},
    {kDefog, named(kDefogNames), 0x30},
    {kHlc, named(kHlcLevels)},
    {kSharpness, range(0, 0x14), 0x0A},
    {kNoiseReduction, named(kNoiseLevels), 2},
    {kGamma, named(kGammas)},
    {kGammaOffset, {Kind::kSignMagnitude, -0x40, 0x40}},
    {kColorEnhanceThreshold, range(0, 0xFFF), 0x200},
    {kIcrThreshold, range(0, 0x14), 0x0E},
    {kTitleColor, first_named(kTitleColorNames, 4)},
    {kMotionWindow0, kWindow, kWholePicture},
    {kMotionWindow1, kWindow, kWholePicture},
    {kMotionWindow2, kWindow, kWholePicture},
    {kMotionWindow3, kWindow, kWholePicture},
    {kMotionThreshold, range(0, 0x14), 0x10},
    {kMotionInterval, range(0, 0x0F), 1},
    {kArgPreset, range(0, 6)},
    {kArgSpeed, linear(7, 1, 1)},
    {kArgKey, named(kMenuKeys)},
};

constexpr ModeRule kRules[] = {powered_except({kPower})};
constexpr TablePart kPart = {kRows, kBindings, kRules};

constexpr Binding kLensBindings[] = {
    {kZoomWideLimit, table(Kind::kCurve, kWideLimits)},
    {kZoomTeleLimit, table(Kind::kCurve, kTeleLimits)},
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve)),
};
constexpr TablePart kLensPart = {.bindings = kLensBindings};

constexpr TableRow kUnknownLensRows[] = {
    reg(kZoomWideLimitPosition, "04 24 50", range(0, 0xFF)),
    reg(kZoomTeleLimitPosition, "04 24 51", range(0, 0xFF)),
};
constexpr TablePart kUnknownLensPart = {kUnknownLensRows};

constexpr ModelSpec kModels[] = {{
    .name = "skoopia-21z30s",
    .product = "skoopia 21Z30S",
    .identities = {{0x002B, 0x3020}, {0x00BC, 0x3020}},
    .parts = {&kCommonPart, &kUnitsPart, &kHdPart, &kFullHdPart, &kNamedColorEnhancePart, &kPart,
              &kLensPart},
    .optics = {30, 60.5, 2.3},
    .title_characters = TitleCharacters::kPlain,
}};

constexpr ModelSpec kRelatives[] = {{
    .name = "skoopia",
    .product = "skoopia 10x, 20x or 36x",
    .identities = {{0x002B, 0x1020},
                   {0x002B, 0x2021},
                   {0x002B, 0x3520},
                   {0x00BC, 0x1020},
                   {0x00BC, 0x2021},
                   {0x00BC, 0x3520}},
    .parts = {&kCommonPart, &kUnitsPart, &kHdPart, &kFullHdPart, &kNamedColorEnhancePart, &kPart,
              &kUnknownLensPart},
    .evidence = "the 21Z30S's manual, which lists their IDs but not their lenses",
    .formerly = "skoopia-21z30s",
    .title_characters = TitleCharacters::kPlain,
}};

}  // namespace skoopia

std::span<const ModelSpec> skoopia_family() {
  return skoopia::kModels;
}

std::span<const ModelSpec> skoopia_relatives() {
  return skoopia::kRelatives;
}

}  // namespace fcb::cameras
