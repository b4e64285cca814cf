// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "control/models/model.h"

// The controller's side: from payloads to values.
namespace fcb {

enum class BlockUse : uint8_t { kWhereShorter, kNever };

// A short list of inquiries after which value_of() can tell each of the readable `properties`.
// kNever is for clones that refuse block inquiries.
std::vector<const InquirySpec*> inquiries_for(const Model& model, std::span<const Id> properties,
                                              BlockUse blocks = BlockUse::kWhereShorter);

// What to poll for the properties flagged kFrameMeta. It depends on the modes in `state`, so
// ask again for each round.
std::vector<const InquirySpec*> frame_inquiries(const Model& model, const RawState& state,
                                                BlockUse blocks = BlockUse::kWhereShorter);

// The lengths that an answer may have, header and terminator included. Empty if the tables lack the
// inquiry.
std::vector<size_t> reply_sizes(const Model& model, PayloadView inquiry);

// Empty if the reply has not the shape of an answer to this inquiry.
std::optional<RawFields> decode_reply(const Model& model, const InquirySpec& inquiry,
                                      PayloadView reply);

// The result of get-mask-position: "pan,tilt,zoom". Empty for other actions and misshapen replies.
std::optional<std::string> decode_action_result(const Model& model, Id action, PayloadView reply);

struct DecodedEvent {
  // "motion", "icr", "wide-dynamic" or "alarm"; empty for a lens position, which is only state.
  std::string type;
  // "windows" (an int, a bit for each) for motion, and otherwise "active" (a bool).
  std::string detail_name;
  Value detail;
  RawFields fields;
};

std::optional<DecodedEvent> decode_event(const Model& model, PayloadView payload);

// Empty if the model lacks the property or `state` does not tell. Text that cannot be read back
// (title, mask-rectangles) is never known.
std::optional<Value> value_of(const Model& model, Id property, const RawState& state);

// The properties whose numbers `after` holds, and whose values were others in `before`. A number
// outside its table has no value.
std::vector<Id> changed_properties(const Model& model, const RawState& before,
                                   const RawState& after);

struct PropertyValue {
  Id id;
  Value value;
};

// What a dump or a preset holds: the known kSaved properties that can be set again in this mode (so
// no shutter under automatic exposure), and one property for each cell.
std::vector<PropertyValue> saved_values(const Model& model, const RawState& state);

}  // namespace fcb
