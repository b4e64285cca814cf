// SPDX-License-Identifier: LGPL-2.1-or-later

// Sony FCB-EV7520 and FCB-CV7520.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace ev7520 {

// The points between 1x and 2x come from the table of wide limits.
constexpr ScalePoint kLens[] = {
    {0x0000, 1},  {0x0620, 1.18}, {0x0C33, 1.41}, {0x16A1, 2},  {0x2063, 3},  {0x2628, 4},
    {0x2A1D, 5},  {0x2D13, 6},    {0x2F6D, 7},    {0x3161, 8},  {0x330D, 9},  {0x3486, 10},
    {0x35D7, 11}, {0x3709, 12},   {0x3820, 13},   {0x3920, 14}, {0x3A0A, 15}, {0x3ADD, 16},
    {0x3B9C, 17}, {0x3C46, 18},   {0x3CDC, 19},   {0x3D60, 20}, {0x3DD4, 21}, {0x3E39, 22},
    {0x3E90, 23}, {0x3EDC, 24},   {0x3F1E, 25},   {0x3F57, 26}, {0x3F8A, 27}, {0x3FB6, 28},
    {0x3FDC, 29}, {0x4000, 30}};
constexpr auto kZoomCurve = with_digital_zoom(kLens);
constexpr ScalePoint kWideLimits[] = {
    {0x00, 1},    {0x10, 1.02}, {0x20, 1.04}, {0x30, 1.06}, {0x40, 1.08}, {0x50, 1.11},
    {0x60, 1.13}, {0x70, 1.15}, {0x80, 1.18}, {0x90, 1.2},  {0xA0, 1.23}, {0xB0, 1.26},
    {0xC0, 1.28}, {0xD0, 1.31}, {0xE0, 1.34}, {0xF0, 1.38}, {0xFF, 1.41}};
constexpr ScalePoint kTeleLimits[] = {
    {0x00, 30},   {0x10, 25.5}, {0x20, 22.7}, {0x30, 20.7}, {0x40, 19.1}, {0x50, 17.8},
    {0x60, 16.7}, {0x70, 15.7}, {0x80, 14.8}, {0x90, 14},   {0xA0, 13.2}, {0xB0, 12.5},
    {0xC0, 11.8}, {0xD0, 11.2}, {0xE0, 10.6}, {0xF0, 10},   {0xFF, 9.5}};
constexpr ScalePoint kNearLimits[] = {{0x1000, 0},    {0x2000, 20},   {0x3000, 10},  {0x4000, 6},
                                      {0x5000, 4.2},  {0x6000, 3.1},  {0x7000, 2.5}, {0x8000, 2},
                                      {0x9000, 1.65}, {0xA000, 1.4},  {0xB000, 1.2}, {0xC000, 0.8},
                                      {0xD000, 0.3},  {0xE000, 0.11}, {0xF000, 0.01}};
constexpr ScalePoint kIrises[] = {{0x00, 0},   {0x05, 14},  {0x06, 11},  {0x07, 9.6}, {0x08, 8},
                                  {0x09, 6.8}, {0x0A, 5.6}, {0x0B, 4.8}, {0x0C, 4},   {0x0D, 3.4},
                                  {0x0E, 2.8}, {0x0F, 2.4}, {0x10, 2},   {0x11, 1.6}};
constexpr ScalePoint kGains[] = {{0x01, 0},    {0x02, 3.6},  {0x03, 7.1},  {0x04, 10.7},
                                 {0x05, 14.3}, {0x06, 17.8}, {0x07, 21.4}, {0x08, 25},
                                 {0x09, 28.6}, {0x0A, 32.1}, {0x0B, 35.7}, {0x0C, 39.3},
                                 {0x0D, 42.8}, {0x0E, 46.4}, {0x0F, 50}};
constexpr ScalePoint kFineColorGains[] = {{0x00, 0}, {0x80, 100}, {0xFF, 200}};
constexpr ScalePoint kFineColorHues[] = {{0x00, -14}, {0x80, 0}, {0xFF, 14}};

constexpr Scale kByte = range(0, 0xFF);
constexpr Scale kSevenBits = range(0, 0x7F);

// Register 5F has a bit for each function that can take the extended form in place of the normal.
constexpr Condition extended(int bit_value, bool set = true) {
  Condition condition = {kExtendedMode};
  for (int mode = 0; mode < 16; ++mode) {
    condition.allowed |= ((mode & bit_value) != 0) == set ? any_of({mode}) : 0;
  }
  return condition;
}

constexpr Condition normal(int bit_value) {
  return extended(bit_value, false);
}

constexpr TableRow kRows[] = {
    read_only(value(kIrCorrection, "04 11", "0p")),
    group("05 53", "0p 0q", {kNoiseReduction2d, kNoiseReduction3d}),
    write_only(value(kContrast, "05 5D 01", "0p 0p", kByte, 0x80)),
    read_only(value(kContrast, "05 5D", "0p 0p")),
    group("04 20", "mm 00 pp qq rr ss tt uu",
          {kColorEnhanceThreshold, kColorEnhanceHighY, kColorEnhanceHighCr, kColorEnhanceHighCb,
           kColorEnhanceLowY, kColorEnhanceLowCr, kColorEnhanceLowCb}),
    on_off(kFocusReports, "04 16"),
    level(kFocusReportInterval, "04 1A", kByte, 0x3C),

    level(kExposureCompensationFine, "04 1F 4E", kByte, 0x80),
    reset(kExposureCompensationFine, "04 1F 0E 00"),
    command(kExposureCompensationFine, Effect::kUp, "04 1F 0E 02", "pp", {kArgSteps}),
    command(kExposureCompensationFine, Effect::kDown, "04 1F 0E 03", "pp", {kArgSteps}),
    level(kSharpnessFine, "04 1F 42", kByte, 0xAA),
    reset(kSharpnessFine, "04 1F 02 00"),
    command(kSharpnessFine, Effect::kUp, "04 1F 02 02", "pp", {kArgSteps}),
    command(kSharpnessFine, Effect::kDown, "04 1F 02 03", "pp", {kArgSteps}),
    write_only(value(kIcrThresholdFine, "04 1F 21 00", "00 0p 0p", kByte, 0x0E)),
    read_only(level(kIcrThresholdFine, "04 1F 21 00")),
    write_only(value(kIcrOnLevel, "04 1F 21 01", "00 0p 0p", range(0, 0x1C), 0x1C)),
    read_only(level(kIcrOnLevel, "04 1F 21 01")),
    write_only(level(kColorGainFine, "04 1F 49", kByte, 0x80)),
    read_only(value(kColorGainFine, "04 1F 49 00", "0p 0p")),
    write_only(level(kColorHueFine, "04 1F 4F", kByte, 0x80)),
    read_only(value(kColorHueFine, "04 1F 4F 00", "0p 0p")),

    reg(kAdaptExposure, "04 24 58", kZeroOne, 1),
    reg(kNormalShutterLimit, "04 24 5A", table(Kind::kShutter, kSlowShutterLimits)),
    reg(kDefogLowLimit, "04 24 5B", kByte, 0xFF),
    reg(kDefogMidLimit, "04 24 5C", kByte, 0xFF),
    reg(kDefogHighLimit, "04 24 5D", kByte, 0xFF),
    reg(kExtendedMode, "04 24 5F", range(0, 0x0F)),

    hd_camera_block(kSharpness),
    kSonyHdDetailBlock,
};

constexpr Binding kBindings[] = {
    {kVideoMode, named(kFullHdVideoModeNames), 0x01},
    {kZoomWideLimit, table(Kind::kRatio, kWideLimits)},
    {kZoomTeleLimit, table(Kind::kRatio, kTeleLimits)},
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve)),
    view(kFocusNearLimit, kFocusNearLimitPosition, table(Kind::kStops, kNearLimits)),
    view(kIris, kIrisPosition, table(Kind::kStops, kIrises)),
    {kGainPosition, range(0x01, 0x0F), 0x01},
    view(kGain, kGainPosition, table(Kind::kNearest, kGains)),
    {kGainLimit, gain_limits(kGains), 0x0F},
    {kMinShutter, min_shutters(kShutter60, 0x14), 0x09, kMinShutter, kAt60Hz},
    {kMinShutter, min_shutters(kShutter50, 0x14), 0x09, kMinShutter, kAt50Hz},
    {kWhiteBalance, named(kWhiteBalanceNames)},
    {kDefog, first_named(kDefogNames, 4), 0x30},
    {kHlc, named(kOffOrLevelNames)},
    {kNoiseReduction, named(kNoiseLevelNames), 3},
    {kNoiseReduction2d, range(0, 5)},
    {kNoiseReduction3d, range(0, 5)},
    {kGamma, first_named(kGammaNames, 2)},
    {kGammaOffset, {Kind::kSignMagnitude, -0x10, 0x40}},
    {kColorEnhanceThreshold, kSevenBits, 0x30},
    {kColorEnhanceHighY, kSevenBits, 0x00},
    {kColorEnhanceHighCr, kSevenBits, 0x40},
    {kColorEnhanceHighCb, kSevenBits, 0x40},
    {kColorEnhanceLowY, kSevenBits, 0x64},
    {kColorEnhanceLowCr, kSevenBits, 0x47},
    {kColorEnhanceLowCb, kSevenBits, 0x14},
    {kMaskGrid, first_named(kMaskGridNames, 2), 3},
    {kArgPreset, range(0, 0x0F)},
    {kArgSteps, kSevenBits},

    {kExposureCompensation, kCompensationSteps, 7, kExposureCompensation, normal(1)},
    view(kExposureCompensation, kExposureCompensationFine, linear(0xFF, -25.6, 0.2), extended(1)),
    {kSharpness, range(0, 0x0F), 0x0A, kSharpness, normal(2)},
    view(kSharpness, kSharpnessFine, linear(0xFF, 0, 15.0 / 0xFF), extended(2)),
    {kColorGain, kColorGainSteps, 4, kColorGain, normal(4)},
    view(kColorGain, kColorGainFine, table(Kind::kCurve, kFineColorGains), extended(4)),
    {kColorHue, kColorHueSteps, 7, kColorHue, normal(4)},
    view(kColorHue, kColorHueFine, table(Kind::kCurve, kFineColorHues), extended(4)),
    {kIcrThreshold, range(0, 0x1C), 0x0E, kIcrThreshold, normal(8)},
    view(kIcrThreshold, kIcrThresholdFine, kByte, extended(8)),
};

constexpr Condition kWideDynamicNotOn = is(kWideDynamic, {kRawOff, 6});
constexpr const char* kWideDynamicOff = "wide-dynamic=off or visibility-enhancer";

constexpr ModeRule kRules[] = {
    powered_except({kPower, kIcrEvents}),
    {{kExposureMode}, kWideDynamicNotOn, kWideDynamicOff, ~any_of({kAutoExposure})},
    {{kShutterPosition, kIrisPosition, kGainPosition, kBright}, kWideDynamicNotOn, kWideDynamicOff},
    {{kDefog}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto"},
    {{kWideDynamic}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto", any_of({kRawOn})},
    not_recalling({kMinShutterEnabled, kUserMemory0, kUserMemory1, kUserMemory2, kUserMemory3,
                   kUserMemory4, kUserMemory5, kUserMemory6, kUserMemory7}),

    {{kExposureCompensation}, normal(1), "an extended-mode without 1"},
    {{kExposureCompensationFine}, extended(1), "an extended-mode that includes 1"},
    {{kSharpness}, normal(2), "an extended-mode without 2"},
    {{kSharpnessFine}, extended(2), "an extended-mode that includes 2"},
    {{kColorGain, kColorHue}, normal(4), "an extended-mode without 4"},
    {{kColorGainFine, kColorHueFine}, extended(4), "an extended-mode that includes 4"},
    {{kIcrThreshold}, normal(8), "an extended-mode without 8"},
    {{kIcrThresholdFine, kIcrOnLevel}, extended(8), "an extended-mode that includes 8"},
};

constexpr TablePart kPart = {kRows, kBindings, kRules};

constexpr ModelSpec kModels[] = {{
    .name = "ev7520",
    .product = "FCB-EV7520/CV7520",
    .identities = {{0x0020, 0x046F}},
    .parts = {&kCommonPart, &kUnitsPart, &kSonyPart, &kHdPart, &kFullHdPart, &kPart},
    .optics = {30, 63.7, 2.3, 4.6, 1.1},
    .volatile_presets = true,
}};

}  // namespace ev7520

std::span<const ModelSpec> ev7520_family() {
  return ev7520::kModels;
}

}  // namespace fcb::cameras
