// SPDX-License-Identifier: LGPL-2.1-or-later

// Sony FCB-EV7520 and FCB-CV7520.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace ev7520 {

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
constexpr ScalePoint kGains[] = {{0x01, 0},    {0x02, 3.6},  {0x03, 7.1},  {0x04, 10.7},
                                 {0x05, 14.3}, {0x06, 17.8}, {0x07, 21.4}, {0x08, 25},
                                 {0x09, 28.6}, {0x0A, 32.1}, {0x0B, 35.7}, {0x0C, 39.3},
                                 {0x0D, 42.8}, {0x0E, 46.4}, {0x0F, 50}};

constexpr Scale kSevenBits = range(0, 0x7F);

constexpr TableRow kRows[] = {
    group("04 20", "mm 00 pp qq rr ss tt uu",
          {kColorEnhanceThreshold, kColorEnhanceHighY, kColorEnhanceHighCr, kColorEnhanceHighCb,
           kColorEnhanceLowY, kColorEnhanceLowCr, kColorEnhanceLowCb}),
    kDigitalZoomToggle,
    kHdCameraBlock,
    kSonyHdDetailBlock,
};

constexpr Binding kBindings[] = {
    {kVideoMode, named(kFullHdVideoModeNames), 0x01},
    {kZoomWideLimit, table(Kind::kRatio, kWideLimits)},
    {kZoomTeleLimit, table(Kind::kRatio, kTeleLimits)},
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kEv7520ZoomCurve)),
    view(kFocusNearLimit, kFocusNearLimitPosition, table(Kind::kDistance, kNearLimits)),
    view(kIris, kIrisPosition, table(Kind::kStops, kEvIrises)),
    view(kGain, kGainPosition, table(Kind::kNearest, kGains)),
    {kGainLimit, gain_limits(kGains), 0x0F},
    {kGammaOffset, {Kind::kSignMagnitude, -0x10, 0x40}},
    {kColorEnhanceThreshold, kSevenBits, 0x30},
    {kColorEnhanceHighY, kSevenBits, 0x00},
    {kColorEnhanceHighCr, kSevenBits, 0x40},
    {kColorEnhanceHighCb, kSevenBits, 0x40},
    {kColorEnhanceLowY, kSevenBits, 0x64},
    {kColorEnhanceLowCr, kSevenBits, 0x47},
    {kColorEnhanceLowCb, kSevenBits, 0x14},
};

constexpr ModeRule kRules[] = {
    {{kDefog}, is(kExposureMode, {kAutoExposure}), "exposure-mode=auto"},
    kFocusDriveWaits,
};

constexpr TablePart kPart = {kRows, kBindings, kRules};

constexpr ModelSpec kModels[] = {{
    .name = "ev7520",
    .product = "FCB-EV7520/CV7520",
    .identities = {{0x0020, 0x046F}},
    .parts = {&kCommonPart, &kUnitsPart, &kSonyPart, &kHdPart, &kFullHdPart, &kEvSeriesPart,
              &kPart},
    .optics = {30, 63.7, 2.3, 4.6, 1.1, StableZoom::kGradual},
    .mask_tilt_limit = 70,
    .volatile_presets = true,
}};

}  // namespace ev7520

std::span<const ModelSpec> ev7520_family() {
  return ev7520::kModels;
}

}  // namespace fcb::cameras
