// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/conditions.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "control/models/camera_side.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

// Rules name a command by the first of its cells.
Id rule_subject(const Model& model, Id cell_or_action) {
  const CommandSpec* command = model.command(cell_or_action, Effect::kSet);
  return command != nullptr ? command->id : cell_or_action;
}

bool governs(const ModeRule& rule, Id subject, std::optional<Raw> raw) {
  const bool listed = rule.subjects.contains(subject);
  const Condition barred = {subject, rule.only_for};
  return listed == (rule.scope == ModeRule::Scope::kListed) &&
         (rule.only_for == 0 || (raw && barred.admits(*raw)));
}

// The rules that could have been broken unseen. A passing state is named only for want of a mode.
std::vector<const ModeRule*> doubtful_rules(const Model& model, Id subject, std::optional<Raw> raw,
                                            const RawState& state) {
  std::vector<const ModeRule*> modes;
  std::vector<const ModeRule*> moves;
  for (const ModeRule& rule : model.rules()) {
    const Id cell = rule.condition.cell;
    if (governs(rule, subject, raw) && !state.get(cell) && cell != Id::kPower &&
        cell != Id::kFreeze && cell != Id::kRecalling) {
      (cell == Id::kDirectMove ? moves : modes).push_back(&rule);
    }
  }
  return modes.empty() ? moves : modes;
}

}  // namespace

const ModeRule* broken_rule(const Model& model, Id cell_or_action, std::optional<Raw> raw,
                            const RawState& state) {
  const Id subject = rule_subject(model, cell_or_action);
  for (const ModeRule& rule : model.rules()) {
    const std::optional<Raw> mode = state.get(rule.condition.cell);
    if (mode && !rule.condition.admits(*mode) && governs(rule, subject, raw)) {
      return &rule;
    }
  }
  return nullptr;
}

std::vector<PropertyValue> mode_detours(const Model& model, std::span<const PropertyValue> due,
                                        std::span<const PropertyValue> restored, RawState state) {
  const RawState& factory = model.initial_state();
  const auto may_leave = [&](const Condition& needed) {
    const auto is_mode = [&](const PropertyValue& entry) { return entry.id == needed.cell; };
    return std::any_of(restored.begin(), restored.end(), is_mode) &&
           setting(needed.cell).has(kSaved) && !setting(needed.cell).has(kEeprom) &&
           needed.admits(factory.get(needed.cell).value_or(-1));
  };
  std::vector<PropertyValue> detours;
  for (const PropertyValue& entry : due) {
    while (const Binding* binding = model.binding(entry.id, state)) {
      const ModeRule* rule =
          broken_rule(model, binding->cell, binding->scale.to_raw(entry.value), state);
      if (rule == nullptr || !may_leave(rule->condition)) {
        break;
      }
      const Id mode = rule->condition.cell;
      state.set(mode, factory.get(mode).value_or(0));
      detours.push_back({mode, value_of(model, mode, state).value_or(Value())});
    }
  }
  return detours;
}

bool exceeds_mask_tilt(const Model& model, Id action, const RawState& state) {
  const bool anchors = action == Id::kSetMask && state.get(Id::kArgAnchor) == 1;
  if (!anchors && action != Id::kSetMaskPosition) {
    return false;
  }
  const Value tilt = value_of(model, anchors ? Id::kMaskTilt : Id::kArgTilt, state).value_or(0.0);
  return std::abs(std::get<double>(tilt)) > model.spec().mask_tilt_limit;
}

std::string explain_refusal(const Model& model, Id id, PayloadView payload, const RawState& state) {
  const std::optional<DecodedCommand> command = decode_command(model, payload);
  if (!command) {
    return {};
  }
  const Id subject = command->spec->id;
  const std::optional<Raw> raw = command->field(subject);
  const ModeRule* broken = broken_rule(model, subject, raw, state);
  const std::vector<const ModeRule*> rules =
      broken != nullptr ? std::vector{broken} : doubtful_rules(model, subject, raw, state);
  if (rules.empty()) {
    return {};
  }
  const bool indirect = id == Id::kSend || command->spec->effect > Effect::kAction;
  const Setting& row = setting(indirect ? subject : id);
  std::string name = row.name;
  const Binding* own = model.cell_binding(subject);
  if (rules.front()->only_for != 0 && raw && own != nullptr) {
    name += fmt::format("={}", format_value(row, own->scale.to_value(row.type, *raw).value_or(0)));
  }
  std::vector<std::string_view> needs(rules.size());
  std::transform(rules.begin(), rules.end(), needs.begin(),
                 [](const ModeRule* rule) { return rule->needs; });
  return fmt::format("{} needs {}", name, fmt::join(needs, ", and "));
}

}  // namespace fcb
