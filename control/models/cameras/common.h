// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/models/cameras/notation.h"

// What several cameras share.
namespace fcb::cameras {

// The commands of all four manuals, in raw positions.
extern const TablePart kCommonPart;
// Shutter and digital zoom in real units.
extern const TablePart kUnitsPart;
// What Sony's own cameras add.
extern const TablePart kSonyPart;
// What the EH and EX families add to that.
extern const TablePart kOlderSonyPart;
// What the high-definition cameras add.
extern const TablePart kHdPart;
// What the EV series and the skoopia add to that.
extern const TablePart kFullHdPart;
// What the EV7520 and the EV9500L add to that.
extern const TablePart kEvSeriesPart;
// What a camera without tables of its own adds to the common part.
extern const TablePart kGenericPart;
// The reset, and registers 00, 56, 72 and 74 for a later part to give their codes.
extern const TablePart kRegisterPart;
// Two-color enhancement by names of colors.
extern const TablePart kNamedColorEnhancePart;

inline constexpr Condition kAt60Hz = is(kSystemFrequency, {0});
inline constexpr Condition kAt50Hz = is(kSystemFrequency, {1});

// Denominators.
inline constexpr ScalePoint kShutter60[] = {
    {0x00, 1},    {0x01, 2},    {0x02, 4},    {0x03, 8},    {0x04, 15},   {0x05, 30},
    {0x06, 60},   {0x07, 90},   {0x08, 100},  {0x09, 125},  {0x0A, 180},  {0x0B, 250},
    {0x0C, 350},  {0x0D, 500},  {0x0E, 725},  {0x0F, 1000}, {0x10, 1500}, {0x11, 2000},
    {0x12, 3000}, {0x13, 4000}, {0x14, 6000}, {0x15, 10000}};
inline constexpr ScalePoint kShutter50[] = {
    {0x00, 1},    {0x01, 2},    {0x02, 3},    {0x03, 6},    {0x04, 12},   {0x05, 25},
    {0x06, 50},   {0x07, 75},   {0x08, 100},  {0x09, 120},  {0x0A, 150},  {0x0B, 215},
    {0x0C, 300},  {0x0D, 425},  {0x0E, 600},  {0x0F, 1000}, {0x10, 1250}, {0x11, 1750},
    {0x12, 2500}, {0x13, 3500}, {0x14, 6000}, {0x15, 10000}};

// In dB, on the EH and EX families.
inline constexpr ScalePoint kOlderGains[] = {
    {0x00, -3}, {0x01, 0},  {0x02, 2},  {0x03, 4},  {0x04, 6},  {0x05, 8},  {0x06, 10}, {0x07, 12},
    {0x08, 14}, {0x09, 16}, {0x0A, 18}, {0x0B, 20}, {0x0C, 22}, {0x0D, 24}, {0x0E, 26}, {0x0F, 28}};

// The points between 1x and 2x come from the table of wide limits.
inline constexpr ScalePoint kEv7520Lens[] = {
    {0x0000, 1},  {0x0620, 1.18}, {0x0C33, 1.41}, {0x16A1, 2},  {0x2063, 3},  {0x2628, 4},
    {0x2A1D, 5},  {0x2D13, 6},    {0x2F6D, 7},    {0x3161, 8},  {0x330D, 9},  {0x3486, 10},
    {0x35D7, 11}, {0x3709, 12},   {0x3820, 13},   {0x3920, 14}, {0x3A0A, 15}, {0x3ADD, 16},
    {0x3B9C, 17}, {0x3C46, 18},   {0x3CDC, 19},   {0x3D60, 20}, {0x3DD4, 21}, {0x3E39, 22},
    {0x3E90, 23}, {0x3EDC, 24},   {0x3F1E, 25},   {0x3F57, 26}, {0x3F8A, 27}, {0x3FB6, 28},
    {0x3FDC, 29}, {0x4000, 30}};
inline constexpr auto kEv7520ZoomCurve = with_digital_zoom(kEv7520Lens);
inline constexpr ScalePoint kEvIrises[] = {
    {0x00, 0},   {0x05, 14}, {0x06, 11},  {0x07, 9.6}, {0x08, 8},   {0x09, 6.8}, {0x0A, 5.6},
    {0x0B, 4.8}, {0x0C, 4},  {0x0D, 3.4}, {0x0E, 2.8}, {0x0F, 2.4}, {0x10, 2},   {0x11, 1.6}};

// Each model has the first so many of these.
inline constexpr ScaleName kWhiteBalanceNames[] = {
    {0, "auto"},         {1, "indoor"},
    {2, "outdoor"},      {3, "one-push"},
    {4, "atw"},          {5, "manual"},
    {6, "outdoor-auto"}, {7, "sodium-lamp-auto"},
    {8, "sodium-lamp"},  {9, "sodium-lamp-outdoor-auto"}};
inline constexpr ScaleName kExposureModeNames[] = {{0x00, "auto"},
                                                   {0x03, "manual"},
                                                   {0x0A, "shutter-priority"},
                                                   {0x0B, "iris-priority"},
                                                   {0x0D, "bright"}};
inline constexpr ScaleName kNightModeNames[] = {
    {kRawOff, "off"}, {kRawOn, "on"}, {kRawOnInColor, "color"}};
inline constexpr ScaleName kLvdsModeNames[] = {{0, "single"}, {1, "double"}};
inline constexpr ScaleName kStabilizerNames[] = {{3, "off"}, {2, "on"}, {0, "hold"}};
inline constexpr ScaleName kTitleColorNames[] = {
    {0, "white"}, {1, "yellow"}, {2, "violet"}, {3, "red"}, {4, "cyan"}, {5, "green"}, {6, "blue"}};
inline constexpr ScaleName kMaskGridNames[] = {{3, "off"}, {4, "center-line"}, {2, "grid"}};
inline constexpr ScaleName kMaskColorNames[] = {{0x00, "black"},
                                                {0x01, "gray-1"},
                                                {0x02, "gray-2"},
                                                {0x03, "gray-3"},
                                                {0x04, "gray-4"},
                                                {0x05, "gray-5"},
                                                {0x06, "gray-6"},
                                                {0x07, "white"},
                                                {0x08, "red"},
                                                {0x09, "green"},
                                                {0x0A, "blue"},
                                                {0x0B, "cyan"},
                                                {0x0C, "yellow"},
                                                {0x0D, "magenta"},
                                                {0x10, "translucent-black"},
                                                {0x11, "translucent-gray-1"},
                                                {0x12, "translucent-gray-2"},
                                                {0x13, "translucent-gray-3"},
                                                {0x14, "translucent-gray-4"},
                                                {0x15, "translucent-gray-5"},
                                                {0x16, "translucent-gray-6"},
                                                {0x17, "translucent-white"},
                                                {0x18, "translucent-red"},
                                                {0x19, "translucent-green"},
                                                {0x1A, "translucent-blue"},
                                                {0x1B, "translucent-cyan"},
                                                {0x1C, "translucent-yellow"},
                                                {0x1D, "translucent-magenta"},
                                                {0x7F, "mosaic"}};
inline constexpr ScaleName kLevelNames[] = {{0, "low"}, {1, "mid"}, {2, "high"}, {3, "super"}};
inline constexpr ScaleName kOffOrLevelNames[] = {{0, "off"}, {1, "low"}, {2, "mid"}, {3, "high"}};
inline constexpr ScaleName kNoiseLevelNames[] = {
    {0, "off"},     {1, "level-1"}, {2, "level-2"},       {3, "level-3"},
    {4, "level-4"}, {5, "level-5"}, {0x7F, "independent"}};
inline constexpr ScaleName kGammaNames[] = {
    {0, "standard"}, {1, "straight"}, {2, "s-curve-low"}, {3, "s-curve-mid"}, {4, "s-curve-high"}};
inline constexpr ScaleName kDefogNames[] = {
    {0x30, "off"}, {0x21, "low"}, {0x22, "mid"}, {0x23, "high"}, {0x20, "auto"}};
inline constexpr ScaleName kVideoOutputNames[] = {
    {1, "analog"},      {2, "digital"}, {3, "analog-digital"}, {4, "sdi"}, {5, "analog-sdi"},
    {6, "digital-sdi"}, {7, "all"}};
inline constexpr ScaleName kFullHdVideoModeNames[] = {
    {0x15, "1080p60"},    {0x13, "1080p59.94"}, {0x14, "1080p50"},   {0x07, "1080p30"},
    {0x06, "1080p29.97"}, {0x08, "1080p25"},    {0x02, "1080i60"},   {0x01, "1080i59.94"},
    {0x04, "1080i50"},    {0x0A, "720p60"},     {0x09, "720p59.94"}, {0x0C, "720p50"},
    {0x0F, "720p30"},     {0x0E, "720p29.97"},  {0x11, "720p25"},    {0x03, "ntsc"},
    {0x05, "pal"}};
inline constexpr ScalePoint kFrequencyPoints[] = {{0, 60}, {1, 50}};
inline constexpr ScalePoint kBaudRatePoints[] = {{0, 9600}, {1, 19200}, {2, 38400}, {3, 115200}};
inline constexpr ScalePoint kSlowShutterLimits[] = {{0, 0}, {1, 30}, {2, 15}, {3, 8},
                                                    {4, 4}, {5, 2},  {6, 1}};

constexpr Scale first_named(std::span<const ScaleName> names, size_t count) {
  return named(names.first(count));
}

// The gain limit has the gain's steps from position 4 on.
constexpr Scale gain_limits(std::span<const ScalePoint> gains) {
  return table(Kind::kNearest, gains.last(12));
}

constexpr Scale min_shutters(std::span<const ScalePoint> shutters, size_t last) {
  return table(Kind::kShutter, shutters.subspan(5, last - 4));
}

// The low byte is always 00, and the lens block leaves it out.
constexpr Scale near_limits(Raw last) {
  return {.kind = Kind::kLinear, .first = 0x1000, .last = last, .grain = 0x100};
}

inline constexpr Scale kNightSwitch = {
    .kind = Kind::kSwitch, .first = kRawOff, .last = kRawOn, .also_on = kRawOnInColor};
inline constexpr Scale kCompensationSteps = linear(14, -10.5, 1.5);
inline constexpr Scale kColorGainSteps = linear(14, 60, 10);
inline constexpr Scale kColorHueSteps = linear(14, -14, 2);

inline constexpr Raw kAutoExposure = 0x00;
inline constexpr Raw kManualExposure = 0x03;
inline constexpr Raw kShutterPriority = 0x0A;
inline constexpr Raw kIrisPriority = 0x0B;
inline constexpr Raw kBrightExposure = 0x0D;

inline constexpr Condition kWideDynamicNotOn = is(kWideDynamic, {kRawOff, 6});
inline constexpr const char* kWideDynamicOff = "wide-dynamic=off or visibility-enhancer";
inline constexpr const char* kMoveToFinish = "the lens to reach the position that it was sent to";

// The EV9500L alone lets these take over from a move to a focus position.
inline constexpr ModeRule kFocusDriveWaits = {
    {kFocusSpeed, kFocusNear, kFocusFar},
    is(kDirectMove, {kNoDirectMove, kZoomDirectMove, kZoomFocusDirectMove}),
    kMoveToFinish};

// The groups of commands in the mode conditions.
inline constexpr Subjects kLensCommands = {
    kZoomSpeed,       kZoomTele,         kZoomWide,
    kZoomPosition,    kZoomFocus,        kDigitalZoom,
    kDigitalZoomMode, kDigitalZoomSpeed, kDigitalZoomPosition,
    kFocusSpeed,      kFocusNear,        kFocusFar,
    kFocusPosition,   kFocusMode,        kOnePushFocus,
    kFullScanFocus,   kFocusInfinity,    kFocusNearLimitPosition,
    kAfSensitivity,   kAfMode,           kAfActiveTime};
inline constexpr Subjects kExposureCommands = {kWhiteBalance,
                                               kOnePushWhiteBalance,
                                               kRedGain,
                                               kBlueGain,
                                               kExposureMode,
                                               kShutterPosition,
                                               kIrisPosition,
                                               kGainPosition,
                                               kBright,
                                               kSlowShutter,
                                               kExposureCompensationEnabled,
                                               kExposureCompensation,
                                               kBacklight,
                                               kSpotAe,
                                               kSpotAeX};
inline constexpr Subjects kPictureCommands = {kSharpness, kMirror, kPictureEffect, kIcr, kAutoIcr};

// Between 1x and the greatest digital zoom, which the EV9500L lacks.
inline constexpr TableRow kDigitalZoomToggle = toggle(kDigitalZoomPosition, "04 06");

// Block inquiries that most cameras answer alike.

constexpr TableRow lens_block(FieldSpec near_limit) {
  return block("7E 7E 00", "0z 0z 0z 0z 0n 0n 0f 0f 0f 0f .. [..abbcde] [....ghij]",
               {kZoomPosition, near_limit, kFocusPosition, kDigitalZoomMode, kAfMode,
                bit(kAfSensitivity), bit(kDigitalZoom), bit(kFocusMode), bit(kLowContrast),
                bit(kRecalling), bit(kFocusMoving), bit(kZoomMoving)});
}

constexpr TableRow basic_camera_block(FieldSpec gain = kGainPosition) {
  return block("7E 7E 01", "0r .r 0b 0b .w .a ee [....cdfg] ss ii hh tt .x",
               {kRedGain, kBlueGain, kWhiteBalance, kSharpness, kExposureMode, bit(kSpotAe),
                bit(kBacklight), bit(kExposureCompensationEnabled), bit(kSlowShutter),
                kShutterPosition, kIrisPosition, gain, kBright, kExposureCompensation});
}

inline constexpr TableRow kHdCameraBlock =
    block("7E 7E 01", "0r 0r 0b 0b .w .a ee [..jkcdfg] [...sssss] [...iiiii] .h [...ttttt] .x",
          {kRedGain, kBlueGain, kWhiteBalance, kSharpness, kExposureMode, bit(kHighResolution),
           FieldSpec(kWideDynamic, Recode::kNotOff), bit(kSpotAe), bit(kBacklight),
           bit(kExposureCompensationEnabled), bit(kSlowShutter), kShutterPosition, kIrisPosition,
           kGainPosition, kBright, kExposureCompensation});

inline constexpr TableRow kSonyHdDetailBlock = block(
    "7E 7E 03", "0d 0d 0a 0a 0i 0i 0x 0y [.....m.f] [.cccc+.+] [...rrrrr] [.ggghnnn] [.sssllll]",
    {kDigitalZoomPosition,
     kAfActiveTime,
     kAfInterval,
     kSpotAeX,
     kSpotAeY,
     bit(kMotionDetection),
     bit(kFlip),
     kColorGain,
     kAeResponse,
     kGamma,
     bit(kHighSensitivity),
     {kNoiseReduction, Recode::kNoiseLevel},
     kChromaSuppress,
     kGainLimit});

}  // namespace fcb::cameras
