// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/camera_side.h"

#include <algorithm>

#include "control/models/conditions.h"
#include "control/models/packet_fields.h"

namespace fcb {
namespace {

bool all_in_range(const Model& model, const RawFields& fields) {
  return std::all_of(fields.begin(), fields.end(), [&](const RawField& field) {
    const Binding* binding = model.cell_binding(field.cell);
    return binding == nullptr || binding->scale.accepts(field.raw);
  });
}

}  // namespace

std::optional<Raw> DecodedCommand::field(Id cell) const {
  for (const RawField& candidate : fields) {
    if (candidate.cell == cell) {
      return candidate.raw;
    }
  }
  return std::nullopt;
}

std::optional<DecodedCommand> decode_command(const Model& model, PayloadView payload) {
  for (const CommandSpec& spec : model.commands()) {
    std::optional<RawFields> fields = match_fields(spec.pattern, spec.fields, payload);
    if (fields && all_in_range(model, *fields)) {
      return DecodedCommand{&spec, *std::move(fields)};
    }
  }
  return std::nullopt;
}

const ModeRule* broken_rule(const Model& model, const DecodedCommand& command,
                            const RawState& state) {
  return broken_rule(model, command.spec->id, command.field(command.spec->id), state);
}

RawFields writes_of(const Model& model, const DecodedCommand& command, const RawState& state) {
  const Effect effect = command.spec->effect;
  if (effect == Effect::kAction) {
    return {};
  }
  if (effect == Effect::kSet) {
    RawFields fields = command.fields;
    for (RawField& field : fields) {
      const Binding* own = model.cell_binding(field.cell);
      field.raw -= own != nullptr ? field.raw % own->scale.grain : 0;
    }
    return fields;
  }
  const Id cell = command.spec->id;
  const Binding& binding = *model.cell_binding(cell);
  const Raw raw = state.get(cell).value_or(binding.initial);
  if (effect == Effect::kReset) {
    return {{cell, binding.initial}};
  }
  if (effect == Effect::kToggle) {
    constexpr int kAllTheWay = 255;
    const Raw lowest = binding.scale.stepped(raw, -kAllTheWay);
    return {{cell, raw == lowest ? binding.scale.stepped(raw, kAllTheWay) : lowest}};
  }
  const int steps = std::max(static_cast<int>(command.field(Id::kArgSteps).value_or(1)), 1);
  return {{cell, binding.scale.stepped(raw, effect == Effect::kUp ? steps : -steps)}};
}

const InquirySpec* match_inquiry(const Model& model, PayloadView payload) {
  for (const InquirySpec& spec : model.inquiries()) {
    const std::optional<std::vector<Raw>> mask = spec.request.match(payload);
    if (mask && (mask->empty() || all_in_range(model, {{Id::kArgMask, mask->front()}}))) {
      return &spec;
    }
  }
  return nullptr;
}

Payload encode_reply(const InquirySpec& inquiry, const RawState& state) {
  return build_from(inquiry.reply, inquiry.fields, state);
}

std::optional<Payload> encode_event(const Model& model, Id id, const RawState& state) {
  for (const EventSpec& spec : model.events()) {
    if (spec.id == id) {
      return build_from(spec.pattern, spec.fields, state);
    }
  }
  return std::nullopt;
}

}  // namespace fcb
