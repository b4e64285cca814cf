// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <vector>

#include "control/models/model.h"

// The controller's side: from values to payloads.
namespace fcb {

struct Encoded {
  // To be sent in order, each after the one before has completed. A payload that starts with 09 is
  // an inquiry (send, get-mask-position). Empty if an EEPROM setting has the value already.
  std::vector<Payload> payloads;
  // Apply these to the state once all have completed.
  RawFields writes;
  // Cells that now hold something unknown (after a step or a toggle): forget or read them again.
  std::vector<Id> stale;
  // Properties that share a packet with the one being set, and can be neither read nor left out.
  // The state lacks them, so the payloads overwrite them with their factory values: warn of that.
  std::vector<Id> assumed;
  // For this long after the completion, the camera may refuse commands that it takes later.
  double busy_seconds = 0;
};

// What has to be read before encode_set() can be right: the other settings that share the packet,
// the mode that selects a table (50 or 60 Hz, register 5F), and an EEPROM setting's present value.
// Empty if `state` holds all that.
std::vector<const InquirySpec*> inquiries_before_set(const Model& model, Id property,
                                                     const RawState& state);
std::vector<const InquirySpec*> inquiries_before_action(const Model& model, Id action,
                                                        std::span<const Value> arguments,
                                                        const RawState& state);

// Rejects what the model lacks and what is out of its range, naming the property, the model and
// what is allowed. Cells missing from `state` count as having their initial values. Mode conditions
// are left to the camera: see explain_refusal().
Checked<Encoded> encode_set(const Model& model, Id property, const Value& value,
                            const RawState& state);

// `arguments` follow setting(action).parameters. `send` takes hexadecimal text, with or without
// header and terminator.
Checked<Encoded> encode_action(const Model& model, Id action, std::span<const Value> arguments,
                               const RawState& state);

}  // namespace fcb
