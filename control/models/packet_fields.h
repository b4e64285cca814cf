// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <span>

#include "control/models/model.h"

// Moves numbers between a packet's fields and the cells that they belong to.
namespace fcb {

// Cells missing from `state` are sent as 0.
Payload build_from(const PacketPattern& pattern, std::span<const FieldSpec> fields,
                   const RawState& state);

// Leaves out the fields that do not tell their cell's number.
std::optional<RawFields> match_fields(const PacketPattern& pattern,
                                      std::span<const FieldSpec> fields, PayloadView payload);

// Whether one of the fields always tells the cell's number.
bool tells(std::span<const FieldSpec> fields, Id cell);

// Unknown cells are sent with their initial numbers.
Payload build_command(const Model& model, const CommandSpec& command, const RawState& state);

}  // namespace fcb
