// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/cameras/common.h"

namespace fcb::cameras {
namespace common {

constexpr ScalePoint kZoomSpeeds[] = {{0x00, 0},  {0x20, 1},  {0x21, 2},  {0x22, 3},  {0x23, 4},
                                      {0x24, 5},  {0x25, 6},  {0x26, 7},  {0x27, 8},  {0x30, -1},
                                      {0x31, -2}, {0x32, -3}, {0x33, -4}, {0x34, -5}, {0x35, -6},
                                      {0x36, -7}, {0x37, -8}};
constexpr ScalePoint kFocusSpeeds[] = {{0x00, 0},  {0x20, -1}, {0x21, -2}, {0x22, -3}, {0x23, -4},
                                       {0x24, -5}, {0x25, -6}, {0x26, -7}, {0x27, -8}, {0x30, 1},
                                       {0x31, 2},  {0x32, 3},  {0x33, 4},  {0x34, 5},  {0x35, 6},
                                       {0x36, 7},  {0x37, 8}};

constexpr ScaleName kDigitalZoomModes[] = {{0, "combined"}, {1, "separate"}};
constexpr ScaleName kFocusModes[] = {{2, "auto"}, {3, "manual"}};
constexpr ScaleName kAfSensitivities[] = {{2, "normal"}, {3, "low"}};
constexpr ScaleName kAfModes[] = {{0, "normal"}, {1, "interval"}, {2, "zoom-trigger"}};
constexpr ScaleName kPictureEffects[] = {{0, "off"}, {2, "negative"}, {4, "black-and-white"}};

constexpr Scale kByte = range(0, 0xFF);
constexpr Scale kWord = range(0, 0xFFFF);
constexpr Scale kMaskSet = {Kind::kLetters};
// Twelve bits make a turn. Angles from 180 to 360 degrees read back as negative.
constexpr Scale kAngle = {Kind::kLinear, -0x800, 0xFFF, 0, 360.0 / 0x1000, 12};
constexpr const char* kMaskBits = "[00pppppp] [00pppppp] [00pppppp] [00pppppp]";

constexpr TableRow kRows[] = {
    on_off(kPower, "04 00", kRawOn),

    write_only(value(kZoomSpeed, "04 07", "pp", table(Kind::kExact, kZoomSpeeds))),
    action(kZoomTele, "04 07 02"),
    action(kZoomWide, "04 07 03"),
    word(kZoomPosition, "04 47", range(0, 0x7AC0)),
    on_off(kDigitalZoom, "04 06", kRawOn),
    value(kDigitalZoomMode, "04 36", "0p", named(kDigitalZoomModes)),
    write_only(value(kDigitalZoomSpeed, "04 06", "pp", table(Kind::kExact, kZoomSpeeds))),
    level(kDigitalZoomPosition, "04 46", range(0, 0xEB)),

    write_only(value(kFocusSpeed, "04 08", "pp", table(Kind::kExact, kFocusSpeeds))),
    action(kFocusFar, "04 08 02"),
    action(kFocusNear, "04 08 03"),
    word(kFocusPosition, "04 48", range(0x1000, 0xF000), 0x1000),
    value(kFocusMode, "04 38", "0p", named(kFocusModes), 2),
    toggle(kFocusMode, "04 38"),
    action(kOnePushFocus, "04 18 01"),
    word(kFocusNearLimitPosition, "04 28", range(0x1000, 0xF000), 0xD000),
    value(kAfSensitivity, "04 58", "0p", named(kAfSensitivities), 2),
    value(kAfMode, "04 57", "0p", named(kAfModes)),
    group("04 27", "0p 0p 0q 0q", {kAfActiveTime, kAfInterval}),
    action(kZoomFocus, "04 47", "0p 0p 0p 0p 0q 0q 0q 0q", {kZoomPosition, kFocusPosition}),
    action(kInitializeLens, "04 19 01"),

    value(kWhiteBalance, "04 35", "0p", first_named(kWhiteBalanceNames, 6)),
    action(kOnePushWhiteBalance, "04 10 05"),
    level(kRedGain, "04 43", kByte, 0x80),
    reset(kRedGain, "04 03"),
    up(kRedGain, "04 03"),
    down(kRedGain, "04 03"),
    level(kBlueGain, "04 44", kByte, 0x80),
    reset(kBlueGain, "04 04"),
    up(kBlueGain, "04 04"),
    down(kBlueGain, "04 04"),

    value(kExposureMode, "04 39", "0p", named(kExposureModeNames), kAutoExposure),
    on_off(kSlowShutter, "04 5A"),
    level(kShutterPosition, "04 4A", range(0, 0x7F), 0x06),
    reset(kShutterPosition, "04 0A"),
    up(kShutterPosition, "04 0A"),
    down(kShutterPosition, "04 0A"),
    level(kIrisPosition, "04 4B", range(0, 0x7F), 0x11),
    reset(kIrisPosition, "04 0B"),
    up(kIrisPosition, "04 0B"),
    down(kIrisPosition, "04 0B"),
    level(kGainPosition, "04 4C", range(0, 0x7F), 0x01),
    reset(kGainPosition, "04 0C"),
    up(kGainPosition, "04 0C"),
    down(kGainPosition, "04 0C"),
    level(kBright, "04 4D", range(0, 0x7F), 0x11),
    reset(kBright, "04 0D"),
    up(kBright, "04 0D"),
    down(kBright, "04 0D"),
    on_off(kExposureCompensationEnabled, "04 3E"),
    level(kExposureCompensation, "04 4E", kCompensationSteps, 7),
    reset(kExposureCompensation, "04 0E"),
    up(kExposureCompensation, "04 0E"),
    down(kExposureCompensation, "04 0E"),
    on_off(kBacklight, "04 33"),
    on_off(kSpotAe, "04 59"),
    group("04 29", "0p 0p 0q 0q", {kSpotAeX, kSpotAeY}),

    level(kSharpness, "04 42", range(0, 0x0F), 0x0A),
    reset(kSharpness, "04 02"),
    up(kSharpness, "04 02"),
    down(kSharpness, "04 02"),
    on_off(kMirror, "04 61"),
    on_off(kFreeze, "04 62"),
    value(kPictureEffect, "04 63", "0p", named(kPictureEffects)),
    on_off(kFlip, "04 66"),
    on_off(kIcr, "04 01"),
    on_off(kAutoIcr, "04 51"),
    // Only the models that have a stabilizer give it a scale.
    value(kStabilizer, "04 34", "0p"),
    on_off(kDisplay, "04 15"),
    toggle(kDisplay, "04 15"),
    on_off(kMute, "04 75"),
    toggle(kMute, "04 75"),

    action(kResetPreset, "04 3F 00", "0p", {kArgPreset}),
    action(kSavePreset, "04 3F 01", "0p", {kArgPreset}),
    action(kRecallPreset, "04 3F 02", "0p", {kArgPreset}),
    action(kResetCustomPreset, "04 3F 00 7F"),
    action(kSaveCustomPreset, "04 3F 01 7F"),
    action(kRecallCustomPreset, "04 3F 02 7F"),
    read_only(value(kLastPreset, "04 3F", "pp", range(0, 0x7F))),
    word(kCameraId, "04 22", kWord),
    word(kUserMemory0, "04 23 00", kWord),
    word(kUserMemory1, "04 23 01", kWord),
    word(kUserMemory2, "04 23 02", kWord),
    word(kUserMemory3, "04 23 03", kWord),
    word(kUserMemory4, "04 23 04", kWord),
    word(kUserMemory5, "04 23 05", kWord),
    word(kUserMemory6, "04 23 06", kWord),
    word(kUserMemory7, "04 23 07", kWord),

    action(kSetMask, "04 76", "mm 0n 0r 0r 0s 0s", {kArgMask, kArgAnchor, kArgWidth, kArgHeight}),
    value(kMasksEnabled, "04 77", kMaskBits, kMaskSet),
    write_only(group("04 78", "[00pppppp] [00pppppp] [00pppppp] [00pppppp] qq rr",
                     {kMasksAlternate, kMaskColor, kMaskAlternateColor})),
    group("04 79", "0p 0p 0p 0q 0q 0q", {kMaskPan, kMaskTilt}),
    action(kSetMaskPosition, "04 7B", "mm 0p 0p 0p 0q 0q 0q 0r 0r 0r 0r",
           {kArgMask, kArgPan, kArgTilt, kArgZoom}),
    {kGetMaskPosition,
     "04 7B mm",
     "0p 0p 0p 0q 0q 0q 0r 0r 0r 0r",
     Form::kInquiry,
     {kArgPan, kArgTilt, kArgZoom}},
    action(kSetFixedMask, "04 6F", "mm 0p 0p 0q 0q 0r 0r 0s 0s",
           {kArgMask, kArgX, kArgY, kArgWidth, kArgHeight}),
    read_only(value(kMasksInView, "04 6F", kMaskBits, kMaskSet)),
    write_only(value(kMaskGrid, "04 7C", "0p", named(kMaskGridNames), 3)),
};

constexpr Binding kBindings[] = {
    {kZoomMoving, kOnOff, kRawOff},
    {kFocusMoving, kOnOff, kRawOff},
    {kLowContrast, kOnOff, kRawOff},
    {kRecalling, kOnOff, kRawOff},
    {kDirectMove, range(kNoDirectMove, kZoomFocusDirectMove)},
    {kSystemFrequency, table(Kind::kExact, kFrequencyPoints)},
    {kAfActiveTime, kByte, 5},
    {kAfInterval, kByte, 5},
    {kSpotAeX, range(0, 15), 8},
    {kSpotAeY, range(0, 15), 8},
    {kMaskRectangles, kFreeText},
    {kMasksAlternate, kMaskSet},
    {kMaskColor, first_named(kMaskColorNames, 14)},
    {kMaskAlternateColor, first_named(kMaskColorNames, 14)},
    {kMaskPan, kAngle},
    {kMaskTilt, kAngle},
    {kArgPreset, range(0, 5)},
    {kArgMask, {Kind::kLetter}},
    {kArgAnchor, kZeroOne},
    {kArgX, signed_byte(-0x50, 0x50)},
    {kArgY, signed_byte(-0x2D, 0x2D)},
    {kArgWidth, range(0, 0x50)},
    {kArgHeight, range(0, 0x2D)},
    {kArgPan, kAngle},
    {kArgTilt, kAngle},
    {kArgZoom, range(0, 0x4000)},
};

constexpr ModeRule kRules[] = {
    {{kFocusSpeed, kFocusNear, kFocusFar, kFocusPosition, kOnePushFocus, kFullScanFocus, kZoomFocus,
      kZoomFocusAtSpeed},
     is(kFocusMode, {3}),
     "focus-mode=manual"},
    {{kDigitalZoomSpeed, kDigitalZoomPosition},
     is(kDigitalZoomMode, {1}),
     "digital-zoom-mode=separate"},
    {{kOnePushWhiteBalance}, is(kWhiteBalance, {3}), "white-balance=one-push"},
    {{kRedGain, kBlueGain}, is(kWhiteBalance, {5}), "white-balance=manual"},
    {{kShutterPosition},
     is(kExposureMode, {kManualExposure, kShutterPriority}),
     "exposure-mode=manual or shutter-priority"},
    {{kIrisPosition},
     is(kExposureMode, {kManualExposure, kIrisPriority}),
     "exposure-mode=manual or iris-priority"},
    {{kGainPosition}, is(kExposureMode, {kManualExposure}), "exposure-mode=manual"},
    {{kBright}, is(kExposureMode, {kBrightExposure}), "exposure-mode=bright"},
};

constexpr Binding kUnitBindings[] = {
    {kShutterPosition, range(0, 0x15), 0x06},
    view(kShutter, kShutterPosition, table(Kind::kShutter, kShutter60), kAt60Hz),
    view(kShutter, kShutterPosition, table(Kind::kShutter, kShutter50), kAt50Hz),
    view(kDigitalZoomRatio, kDigitalZoomPosition, table(Kind::kRatio, kDigitalRatios)),
    {kGainPosition, range(0, 0x0F), 0x01},
};

constexpr TableRow kSonyRows[] = {
    // A second spelling, which the controller does not send.
    value(kDisplay, "06 06", "0p"),
    toggle(kDisplay, "06 06"),
    lens_block({kFocusNearLimitPosition, Recode::kHighByte}),
};

constexpr Binding kSonyBindings[] = {{kFocusNearLimitPosition, near_limits(0xF000), 0xD000}};

constexpr ModeRule kSonyRules[] = {
    {{kExposureMode},
     is(kExposureMode, {kAutoExposure, kShutterPriority, kBrightExposure}),
     "exposure-mode=auto or shutter-priority first",
     any_of({kBrightExposure})},
    {{kBacklight}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto"},
    {{kZoomSpeed, kZoomTele, kZoomWide, kDigitalZoom, kDigitalZoomMode},
     is(kDirectMove, {kNoDirectMove, kFocusDirectMove}),
     kMoveToFinish},
    {{kZoomPosition, kFocusPosition, kFocusSpeed, kFocusNear, kFocusFar},
     {kDirectMove, ~any_of({kZoomFocusDirectMove})},
     kMoveToFinish},
    {{kZoomFocus}, is(kDirectMove, {kNoDirectMove, kZoomFocusDirectMove}), kMoveToFinish},
    {{kFocusMode, kOnePushFocus, kFullScanFocus, kFocusInfinity, kFocusNearLimitPosition},
     is(kDirectMove, {kNoDirectMove, kZoomDirectMove}),
     kMoveToFinish},
    {{kSavePreset, kResetPreset, kRecallPreset, kInitializeLens, kCorrectPixels},
     is(kDirectMove, {kNoDirectMove}),
     kMoveToFinish},
    not_recalling(kLensCommands),
    not_recalling(kExposureCommands),
    not_recalling(kPictureCommands),
    not_recalling({kFreeze, kSavePreset, kResetPreset, kInitializeLens, kCorrectPixels}),
};

constexpr TableRow kOlderRows[] = {action(kFocusInfinity, "04 18 02"), kDigitalZoomToggle};

constexpr Binding kOlderBindings[] = {
    {kFocusPosition, range(0x1000, 0xC000), 0x1000},
    view(kGain, kGainPosition, table(Kind::kNearest, kOlderGains)),
};

constexpr ModeRule kOlderRules[] = {
    powered_except({kPower}),     kFocusDriveWaits,
    not_frozen(kLensCommands),    not_frozen(kExposureCommands),
    not_frozen(kPictureCommands),
};

}  // namespace common

constinit const TablePart kCommonPart = {common::kRows, common::kBindings, common::kRules};
constinit const TablePart kUnitsPart = {.bindings = common::kUnitBindings};
constinit const TablePart kSonyPart = {common::kSonyRows, common::kSonyBindings,
                                       common::kSonyRules};
constinit const TablePart kOlderSonyPart = {common::kOlderRows, common::kOlderBindings,
                                            common::kOlderRules};

}  // namespace fcb::cameras
