// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "control/models/decode.h"
#include "control/models/model.h"

// The manuals' mode conditions: what a camera refuses, and when.
namespace fcb {

// The first rule that bars a command in this state, or null. Unknown cells bar nothing. `raw` is
// the number being set, if there is one.
const ModeRule* broken_rule(const Model& model, Id cell_or_action, std::optional<Raw> raw,
                            const RawState& state);

// The modes that bar some of `due`, each with the factory value that lets them through. Only modes
// that `restored` holds are named, so that setting those afterwards ends the detour.
std::vector<PropertyValue> mode_detours(const Model& model, std::span<const PropertyValue> due,
                                        std::span<const PropertyValue> restored, RawState state);

// Whether a set-mask or set-mask-position would place its mask beyond the model's tilt limit.
// `state` holds the action's arguments too.
bool exceeds_mask_tilt(const Model& model, Id action, const RawState& state);

// Why the camera refused a payload: "shutter needs exposure-mode=manual or shutter-priority". `id`
// is the property or action behind it. If `state` breaks no rule, this names the modes that the
// command depends on and `state` does not hold. Empty where the tables do not tell.
std::string explain_refusal(const Model& model, Id id, PayloadView payload, const RawState& state);

}  // namespace fcb
