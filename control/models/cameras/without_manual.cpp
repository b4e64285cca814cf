// SPDX-License-Identifier: LGPL-2.1-or-later

// Cameras known only from other projects' code and logs. Each is the generic camera, plus the few
// facts that are established for it.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace without_manual {

constexpr const char* kOneSource = "one source";
constexpr const char* kNominalRates =
    "one source, which does not tell 60 from 59.94 or 30 from 29.97";

constexpr Binding noted(const char* caveat, Binding binding) {
  binding.caveat = caveat;
  return binding;
}

constexpr Scale kSonyVideoModes = first_named(kFullHdVideoModeNames, 15);
constexpr Binding kEv7520Ratios =
    view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kEv7520ZoomCurve));

constexpr Binding kEv9520lBindings[] = {
    noted("one source for the interlaced, 59.94 and 29.97 modes",
          {kVideoMode, kSonyVideoModes, 0x07}),
    noted(kOneSource, kEv7520Ratios),
    {kExposureMode, first_named(kExposureModeNames, 4), kAutoExposure},
    {kIcr, kNightSwitch, kRawOff},
    noted(kOneSource, view(kIcrMode, kIcr, named(kNightModeNames))),
};
constexpr Id kEv9520lLacks[] = {kBright};
constexpr TablePart kEv9520l = {.bindings = kEv9520lBindings, .lacks = kEv9520lLacks};

constexpr Binding kEv7500Bindings[] = {noted(kOneSource, {kVideoMode, kSonyVideoModes, 0x07}),
                                       kEv7520Ratios};
constexpr TablePart kEv7500 = {.bindings = kEv7500Bindings};
constexpr TablePart kEv7520a = {.bindings = std::span(kEv7500Bindings).first(1)};

constexpr ScaleName kEh6300VideoModes[] = {{0x06, "1080p30"}, {0x08, "1080p25"}, {0x01, "1080i60"},
                                           {0x09, "720p60"},  {0x0E, "720p30"},  {0x11, "720p25"}};
constexpr Binding kEh6300Bindings[] = {
    noted(kOneSource, {kVideoMode, named(kEh6300VideoModes), 0x06}),
    noted(kOneSource, {kSyncCodes, kZeroOne}),
};
constexpr TablePart kEh6300 = {.bindings = kEh6300Bindings};

constexpr Binding kLvdsModes = noted(kOneSource, {kLvdsMode, named(kLvdsModeNames)});

constexpr ScaleName kTamronVideoModes[] = {{0x07, "1080p60"}, {0x08, "1080p50"}, {0x01, "1080p30"},
                                           {0x02, "1080p25"}, {0x05, "720p60"},  {0x06, "720p50"},
                                           {0x0F, "720p30"},  {0x11, "720p25"}};
constexpr ScalePoint kTamronZoomCurve[] = {{0x0000, 1},  {0x18C3, 2},   {0x2430, 3},  {0x2B0C, 4},
                                           {0x3049, 5},  {0x3430, 6},   {0x37CF, 7},  {0x3AAA, 8},
                                           {0x3D86, 9},  {0x4000, 10},  {0x6000, 20}, {0x7000, 40},
                                           {0x7800, 80}, {0x7A80, 120}, {0x7C00, 160}};
constexpr ScalePoint kTamronIrises[] = {
    {0x04, 16},  {0x05, 14}, {0x06, 11},  {0x07, 9.6}, {0x08, 8},   {0x09, 6.8}, {0x0A, 5.6},
    {0x0B, 4.8}, {0x0C, 4},  {0x0D, 3.4}, {0x0E, 2.8}, {0x0F, 2.4}, {0x10, 2},   {0x11, 1.8}};
// Sony's block has four bits for the gain, and whether this camera widens it is not known.
constexpr TableRow kTamronRows[] = {basic_camera_block({kGainPosition, Recode::kTruncated})};
constexpr Binding kTamronBindings[] = {
    noted(kNominalRates, {kVideoMode, named(kTamronVideoModes), 0x01}),
    kLvdsModes,
    noted(kOneSource, {kZoomPosition, range(0, 0x7C00)}),
    noted(kOneSource, view(kZoomRatio, kZoomPosition, table(Kind::kRatio, kTamronZoomCurve))),
    noted(kOneSource, view(kIris, kIrisPosition, table(Kind::kStops, kTamronIrises))),
    noted(kOneSource, {kGainPosition, range(0, 0x1C), 0x01}),
};
constexpr TablePart kTamron = {kTamronRows, kTamronBindings};

constexpr ScaleName k0466VideoModes[] = {{0x13, "1080p60"}, {0x14, "1080p50"}, {0x06, "1080p30"},
                                         {0x08, "1080p25"}, {0x09, "720p60"},  {0x0C, "720p50"},
                                         {0x0E, "720p30"},  {0x11, "720p25"}};
constexpr Binding k0466Bindings[] = {
    noted(kNominalRates, {kVideoMode, named(k0466VideoModes), 0x06}),
    kLvdsModes,
};
constexpr TablePart k0466 = {.bindings = k0466Bindings};

constexpr ModelSpec camera(const char* name, const char* product,
                           decltype(ModelSpec::identities) identities, const TablePart* part,
                           const char* evidence, double zoom = 0, int sockets = 2) {
  return {.name = name,
          .product = product,
          .identities = identities,
          .parts = {&kCommonPart, &kGenericPart, &kRegisterPart, part},
          .optics = {zoom},
          .evidence = evidence,
          .formerly = "generic",
          .sockets = sockets};
}

constexpr ModelSpec with_nominal_rates(ModelSpec spec) {
  spec.nominal_rates = true;
  return spec;
}

constexpr ModelSpec kModels[] = {
    camera("ev9520l", "FCB-EV9520L", {{0x0020, 0x0711}}, &kEv9520l,
           "other projects; one source for its lens, its third ICR value and its lack of a bright "
           "mode",
           30),
    camera("ev7500", "FCB-EV7500", {{0x0020, 0x0467}}, &kEv7500,
           "other projects; one source for its video modes", 30),
    camera("ev7520a", "FCB-EV7520A/CV7520A", {{0x0020, 0x0640}, {0x0020, 0x0641}}, &kEv7520a,
           "other projects; one source for its video modes"),
    camera("eh6300", "FCB-EH6300", {{0x0020, 0x045F}}, &kEh6300, "one source, for its ID too"),
    with_nominal_rates(camera("mp3010m", "Tamron MP3010M-EV", {{0x0023, 0xF017}}, &kTamron,
                              "other projects; one source for all but its ID", 10)),
    with_nominal_rates(camera(
        "block-0466", "Harrier 10x or Videology block", {{0x0020, 0x0466}}, &k0466,
        "other projects; one source for its registers. The ID does not tell the lens", 0, 3)),
};

constexpr ScalePoint kEr8530BaudRates[] = {{3, 57600}, {4, 115200}};
constexpr Binding kEr8530Bindings[] = {{kCameraBaudRate, table(Kind::kExact, kEr8530BaudRates)}};
constexpr TablePart kEr8530 = {.bindings = kEr8530Bindings};
constexpr TablePart kNothing = {};

constexpr ModelSpec kIdentifiedOnly[] = {
    camera("ew9500h", "FCB-EW9500H", {{0x0020, 0x070F}}, &kNothing, "other projects"),
    camera("er8530", "FCB-ER8530", {{0x0020, 0x0709}}, &kEr8530, kOneSource),
    camera("er8550", "FCB-ER8550", {{0x0020, 0x070A}}, &kNothing, kOneSource),
};

}  // namespace without_manual

std::span<const ModelSpec> cameras_without_manual() {
  return without_manual::kModels;
}

std::span<const ModelSpec> cameras_without_tables() {
  return without_manual::kIdentifiedOnly;
}

}  // namespace fcb::cameras
