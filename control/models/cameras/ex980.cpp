// SPDX-License-Identifier: LGPL-2.1-or-later

// Sony FCB-EX980 and its variants: P is PAL, and S has a stabilizer.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace ex980 {

constexpr ScalePoint kLens[] = {
    {0x0000, 1},  {0x1760, 2},  {0x214C, 3},  {0x2722, 4},  {0x2B22, 5},  {0x2E20, 6},
    {0x3080, 7},  {0x3278, 8},  {0x3426, 9},  {0x359E, 10}, {0x36EE, 11}, {0x381C, 12},
    {0x392E, 13}, {0x3A26, 14}, {0x3B08, 15}, {0x3BD4, 16}, {0x3C8C, 17}, {0x3D2E, 18},
    {0x3DBC, 19}, {0x3E38, 20}, {0x3EA2, 21}, {0x3F00, 22}, {0x3F4E, 23}, {0x3F92, 24},
    {0x3FCC, 25}, {0x4000, 26}};
constexpr auto kZoomCurve = with_digital_zoom(kLens);
constexpr ScalePoint kIrises[] = {{0x00, 0},   {0x01, 28},  {0x02, 22},  {0x03, 19},  {0x04, 16},
                                  {0x05, 14},  {0x06, 11},  {0x07, 9.6}, {0x08, 8},   {0x09, 6.8},
                                  {0x0A, 5.6}, {0x0B, 4.8}, {0x0C, 4},   {0x0D, 3.4}, {0x0E, 2.8},
                                  {0x0F, 2.4}, {0x10, 2},   {0x11, 1.6}};

constexpr ScaleName kAlarmModes[] = {{0x00, "focus"},
                                     {0x01, "focus-settling"},
                                     {0x02, "exposure"},
                                     {0x03, "exposure-settling"},
                                     {0x04, "focus-and-exposure"},
                                     {0x05, "focus-and-exposure-settling"},
                                     {0x06, "focus-settling-and-exposure"},
                                     {0x07, "focus-settling-and-exposure-settling"},
                                     {0x08, "focus-or-exposure"},
                                     {0x09, "focus-or-exposure-settling"},
                                     {0x0A, "focus-settling-or-exposure"},
                                     {0x0B, "focus-settling-or-exposure-settling"},
                                     {0x0C, "day-night"}};
constexpr ScaleName kDirections[] = {{0, "stop"}, {2, "up"}, {3, "down"}};

constexpr const char* kTenCharacters = ".. .. .. .. .. .. .. .. .. ..";
constexpr Scale kTwelveBits = range(0, 0xFFF);

constexpr TableRow kRows[] = {
    action(kCorrectPixels, "04 19 02"),
    command(kTitleStyle, Effect::kSet, "04 73 00", "mm nn pp qq 00 00 00 00 00 00",
            {kTitleRow, kTitleColumn, kTitleColor, kTitleBlink}),
    action(kTitleFirstHalf, "04 73 01", kTenCharacters),
    action(kTitleSecondHalf, "04 73 02", kTenCharacters),
    action(kTitleClear, "04 74 00"),
    on_off(kTitleVisible, "04 74"),
    value(kKeyLock, "04 17", "0p", {Kind::kSwitch, 0, 2}),

    value(kLineLock, "04 55", "0p", kZeroOne),
    level(kVPhase, "04 45", range(0, 0xFF), 0x80),
    action(kMoveVPhase, "04 05", "0p", {kArgDirection}),
    command(kVPhase, Effect::kUp, "04 05", "2p", {kArgSteps}),
    command(kVPhase, Effect::kDown, "04 05", "3p", {kArgSteps}),
    command(kVPhase, Effect::kReset, "04 05", "40"),
    value(kVPhaseInverted, "04 25", "0p", kZeroOne),

    on_off(kAlarm, "04 6B"),
    value(kAlarmMode, "04 6C", "pp", named(kAlarmModes)),
    write_only(group("04 6D", "0p 0p 0p 0q 0q 0q", {kAlarmDayLevel, kAlarmNightLevel})),
    read_only(group("04 6D", "0p 0p 0p 0q 0q 0q 0r 0r 0r",
                    {kAlarmDayLevel, kAlarmNightLevel, kAlarmLightLevel})),
    read_only(value(kAlarmActive, "04 6E", "0p", kZeroOne)),
    event(kAlarmActive, "04 6B", "0p"),

    basic_camera_block(),
    block("7E 7E 03", "0d 0d 0a 0a 0i 0i 0x 0y [......mf] [.....+++] .. .. ..",
          {kDigitalZoomPosition, kAfActiveTime, kAfInterval, kSpotAeX, kSpotAeY, bit(kAlarm),
           bit(kFlip)}),
    block("7E 7E 02",
          "[.....bkp] [.s.cfm..] [..zutd..] 0e .. .. 0i 0i 0i 0i [..++.+.h] [..nlvvvv] 0v",
          {bit(kAutoIcr),
           {kKeyLock, Recode::kDoubled},
           bit(kPower),
           bit(kStabilizer),
           bit(kIcr),
           bit(kFreeze),
           bit(kMirror),
           {kMasksEnabled, Recode::kNotZero},
           bit(kMute),
           bit(kTitleVisible),
           bit(kDisplay),
           kPictureEffect,
           kCameraId,
           kSystemFrequency,
           kVPhaseInverted,
           kLineLock,
           kVPhase}),
};

constexpr Binding kBindings[] = {
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kZoomCurve)),
    {kFocusNearLimitPosition, near_limits(0xC000), 0x8000},
    {kIrisPosition, range(0, 0x11), 0x11},
    view(kIris, kIrisPosition, table(Kind::kStops, kIrises)),
    {kBright, range(0, 0x1F), 0x11},
    {kSharpness, range(0, 0x0F), 5},
    {kTitle, kFreeText},
    {kTitleRow, range(0, 0x0A)},
    {kTitleColumn, range(0, 0x17)},
    {kTitleColor, named(kTitleColorNames)},
    {kTitleBlink, kZeroOne},
    {kMaskColor, first_named(kMaskColorNames, 28)},
    {kMaskAlternateColor, first_named(kMaskColorNames, 28)},
    {kAlarmDayLevel, kTwelveBits},
    {kAlarmNightLevel, kTwelveBits},
    {kAlarmLightLevel, kTwelveBits},
    {kArgY, signed_byte(-0x3C, 0x3C)},
    {kArgHeight, range(0, 0x3C)},
    {kArgSteps, range(1, 7)},
    {kArgDirection, named(kDirections)},
};

constexpr ModeRule kRules[] = {not_frozen({kStabilizer}), not_recalling({kStabilizer})};
constexpr TablePart kPart = {kRows, kBindings, kRules};

constexpr Binding kPalBindings[] = {{kSystemFrequency, table(Kind::kExact, kFrequencyPoints), 1}};
constexpr Binding kStabilizerBindings[] = {
    {kStabilizer, first_named(kStabilizerNames, 2), kRawOff}};
constexpr TablePart kPalPart = {.bindings = kPalBindings};
constexpr TablePart kStabilizerPart = {.bindings = kStabilizerBindings};
constexpr TablePart kNoPart = {};

constexpr ModelSpec variant(const char* name, const char* product, uint16_t id, bool pal,
                            bool stabilizer) {
  return {.name = name,
          .product = product,
          .identities = {{0x0020, id}},
          .parts = {&kCommonPart, &kUnitsPart, &kSonyPart, &kOlderSonyPart, &kPart,
                    pal ? &kPalPart : &kNoPart, stabilizer ? &kStabilizerPart : &kNoPart},
          .optics = stabilizer ? Optics{26, 42, 1.6, 4, 1.3} : Optics{26, 54.2, 2.2, 4, 1.3},
          .fixed_video_mode = pal ? "pal" : "ntsc",
          .title_characters = TitleCharacters::kOldCurrencies,
          .mask_tilt_limit = 70,
          .volatile_presets = true};
}

constexpr ModelSpec kModels[] = {
    variant("ex980", "FCB-EX980", 0x0430, false, false),
    variant("ex980p", "FCB-EX980P", 0x0431, true, false),
    variant("ex980s", "FCB-EX980S", 0x042E, false, true),
    variant("ex980sp", "FCB-EX980SP", 0x042F, true, true),
};

}  // namespace ex980

std::span<const ModelSpec> ex980_family() {
  return ex980::kModels;
}

}  // namespace fcb::cameras
