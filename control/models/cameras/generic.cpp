// SPDX-License-Identifier: LGPL-2.1-or-later

// Any other VISCA camera: what all four manuals have in common, in raw positions.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace generic {

constexpr TableRow kRows[] = {
    lens_block({kFocusNearLimitPosition, Recode::kTruncated}),
    basic_camera_block(),
    kDigitalZoomToggle,
};

constexpr Binding kBindings[] = {
    {kStabilizer, first_named(kStabilizerNames, 2), kRawOff},
    {kMaskGrid, first_named(kMaskGridNames, 2), 3},
};

constexpr ModeRule kRules[] = {powered_except({kPower})};

constexpr TableRow kRegisterRows[] = {
    action(kResetCamera, "04 19 03"), reg(kCameraBaudRate, "04 24 00"), reg(kSyncCodes, "04 24 56"),
    reg(kVideoMode, "04 24 72"),      reg(kLvdsMode, "04 24 74"),
};

constexpr ModelSpec kModels[] = {{
    .name = "generic",
    .product = "generic VISCA camera",
    .identities = {},
    .parts = {&kCommonPart, &kGenericPart},
    .evidence = "the commands that four manuals share",
}};

}  // namespace generic

constinit const TablePart kGenericPart = {generic::kRows, generic::kBindings, generic::kRules};
constinit const TablePart kRegisterPart = {generic::kRegisterRows};

std::span<const ModelSpec> generic_family() {
  return generic::kModels;
}

}  // namespace fcb::cameras
