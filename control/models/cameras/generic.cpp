// SPDX-License-Identifier: LGPL-2.1-or-later

// Any other VISCA camera: what all four manuals have in common, in raw positions.
#include "control/models/cameras/common.h"
#include "control/models/cameras/families.h"

namespace fcb::cameras {
namespace generic {

constexpr TableRow kRows[] = {
    lens_block({kFocusNearLimitPosition, Recode::kTruncated}),
    kBasicCameraBlock,
};

constexpr Binding kBindings[] = {
    {kStabilizer, first_named(kStabilizerNames, 2), kRawOff},
    {kMaskGrid, first_named(kMaskGridNames, 2), 3},
};

constexpr ModeRule kRules[] = {powered_except({kPower})};
constexpr TablePart kPart = {kRows, kBindings, kRules};

constexpr ModelSpec kModels[] = {{
    .name = "generic",
    .product = "generic VISCA camera",
    .identities = {},
    .parts = {&kCommonPart, &kPart},
}};

}  // namespace generic

std::span<const ModelSpec> generic_family() {
  return generic::kModels;
}

}  // namespace fcb::cameras
