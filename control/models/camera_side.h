// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>

#include "control/models/model.h"

// The tables read backwards, for the simulator.
namespace fcb {

struct DecodedCommand {
  const CommandSpec* spec;
  RawFields fields;

  std::optional<Raw> field(Id cell) const;
};

// Empty for what a camera calls a syntax error: an unknown command, or a number out of range.
std::optional<DecodedCommand> decode_command(const Model& model, PayloadView payload);

// Null if the mode conditions let the command run.
const ModeRule* broken_rule(const Model& model, const DecodedCommand& command,
                            const RawState& state);

// The cells that a set, reset, step or toggle writes, with their new numbers. Empty for an action.
RawFields writes_of(const Model& model, const DecodedCommand& command, const RawState& state);

// Null for an unknown inquiry. The version inquiry belongs to the protocol, not to a model.
const InquirySpec* match_inquiry(const Model& model, PayloadView payload);
// For get-mask-position, first put the mask's kArgPan, kArgTilt and kArgZoom into `state`.
Payload encode_reply(const InquirySpec& inquiry, const RawState& state);

// `id` is as in EventSpec. Empty if the model sends no such packet.
std::optional<Payload> encode_event(const Model& model, Id id, const RawState& state);

}  // namespace fcb
