// SPDX-License-Identifier: LGPL-2.1-or-later

// What the FCB-EV7520 and the FCB-EV9500L share.
#include "control/models/cameras/common.h"

namespace fcb::cameras {
namespace ev_series {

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
};

constexpr Binding kBindings[] = {
    {kGainPosition, range(0x01, 0x0F), 0x01},
    {kMinShutter, min_shutters(kShutter60, 0x14), 0x09, kMinShutter, kAt60Hz},
    {kMinShutter, min_shutters(kShutter50, 0x14), 0x09, kMinShutter, kAt50Hz},
    {kWhiteBalance, named(kWhiteBalanceNames)},
    {kDefog, first_named(kDefogNames, 4), 0x30},
    {kHlc, named(kOffOrLevelNames)},
    {kNoiseReduction, named(kNoiseLevelNames), 3},
    {kNoiseReduction2d, range(0, 5)},
    {kNoiseReduction3d, range(0, 5)},
    {kGamma, first_named(kGammaNames, 2)},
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

constexpr ModeRule kRules[] = {
    powered_except({kPower, kIcrEvents}),
    {{kExposureMode}, kWideDynamicNotOn, kWideDynamicOff, ~any_of({kAutoExposure})},
    {{kShutterPosition, kIrisPosition, kGainPosition, kBright}, kWideDynamicNotOn, kWideDynamicOff},
    {{kWideDynamic}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto", any_of({kRawOn})},
    not_recalling({kMinShutterEnabled, kUserMemory0, kUserMemory1, kUserMemory2, kUserMemory3,
                   kUserMemory4, kUserMemory5, kUserMemory6, kUserMemory7}),
    {{kContrast}, is(kGamma, {0}), "gamma=standard"},
    {{kContrast}, is(kWideDynamic, {kRawOff}), "wide-dynamic=off"},
    {{kContrast}, is(kHlc, {0}), "hlc=off"},

    {{kExposureCompensation}, normal(1), "an extended-mode without 1"},
    {{kExposureCompensationFine}, extended(1), "an extended-mode that includes 1"},
    {{kSharpness}, normal(2), "an extended-mode without 2"},
    {{kSharpnessFine}, extended(2), "an extended-mode that includes 2"},
    {{kColorGain, kColorHue}, normal(4), "an extended-mode without 4"},
    {{kColorGainFine, kColorHueFine}, extended(4), "an extended-mode that includes 4"},
    {{kIcrThreshold}, normal(8), "an extended-mode without 8"},
    {{kIcrThresholdFine, kIcrOnLevel}, extended(8), "an extended-mode that includes 8"},
};

}  // namespace ev_series

constinit const TablePart kEvSeriesPart = {ev_series::kRows, ev_series::kBindings,
                                           ev_series::kRules};

}  // namespace fcb::cameras
