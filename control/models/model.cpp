// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/model.h"

#include <algorithm>
#include <stdexcept>

#include "control/models/fields.h"
#include "control/settings/setting_table.h"

namespace fcb {
namespace {

PacketPattern joined_pattern(std::initializer_list<std::string_view> pieces) {
  std::string text;
  for (const std::string_view piece : pieces) {
    if (!piece.empty()) {
      text.append(text.empty() ? "" : " ").append(piece);
    }
  }
  return PacketPattern(text);
}

std::vector<FieldSpec> fields_of_row(const TableRow& row) {
  std::vector<FieldSpec> fields(row.fields.begin(), row.fields.end());
  const size_t count = PacketPattern(row.data).field_count();
  if (fields.empty() && count == 1) {
    fields.emplace_back(row.id);
  }
  if (fields.size() != count) {
    throw std::invalid_argument(std::string("the fields do not fit the row for ") + row.code);
  }
  return fields;
}

std::optional<Effect> effect_of_generic_action(Id action) {
  switch (action) {
    case Id::kStep:
      return Effect::kUp;
    case Id::kResetSetting:
      return Effect::kReset;
    case Id::kToggle:
      return Effect::kToggle;
    default:
      return std::nullopt;
  }
}

}  // namespace

Model::Model(const ModelSpec& spec) : spec_(spec) {
  for (const TablePart* part : spec.parts) {
    for (const TableRow& row : part->rows) {
      add(row);
    }
    bind(*part);
    rules_.insert(rules_.end(), part->rules.begin(), part->rules.end());
  }
  // A shared row whose setting has been given no scale is one that this model lacks.
  const auto unbound = [this](const auto& row) {
    return row.fields.size() == 1 && cell_binding(row.fields.front().cell) == nullptr;
  };
  std::erase_if(commands_, unbound);
  std::erase_if(inquiries_, unbound);
  // The inquiry of an extended command is extended too.
  for (InquirySpec& inquiry : inquiries_) {
    for (const ModeRule& rule : rules_) {
      if (rule.condition.cell == Id::kExtendedMode && !rule.condition.admits(0) &&
          std::count(rule.subjects.begin(), rule.subjects.end(), inquiry.id) != 0) {
        inquiry.needs = rule.condition;
      }
    }
  }
  for (Binding ratio : bindings(Id::kZoomRatio)) {
    ratio.id = Id::kFieldOfView;
    bindings_.at(static_cast<size_t>(ratio.id)).push_back(ratio);
  }
  for (const Setting& row : setting_table()) {
    if (const Binding* own = cell_binding(row.id)) {
      initial_.set(row.id, own->initial);
    }
  }
}

void Model::add(const TableRow& row) {
  using Form = TableRow::Form;
  const std::vector<FieldSpec> fields = fields_of_row(row);
  const bool both = row.form == Form::kCommandAndInquiry;
  if (both || row.form == Form::kCommand || row.form == Form::kPelcoD) {
    const char* start = row.form == Form::kPelcoD ? "" : "01";
    commands_.push_back({row.id, row.effect, joined_pattern({start, row.code, row.data}), fields});
  }
  if (both || row.form == Form::kInquiry || row.form == Form::kBlock) {
    inquiries_.push_back(
        {row.id, joined_pattern({"09", row.code}), joined_pattern({"5.", row.data}), fields});
  }
  if (row.form == Form::kEvent) {
    events_.push_back({row.id, joined_pattern({"07", row.code, row.data}), fields});
  }
}

void Model::bind(const TablePart& part) {
  std::vector<Binding> added(part.bindings.begin(), part.bindings.end());
  for (const TableRow& row : part.rows) {
    if (row.scale.kind != Scale::Kind::kNone) {
      added.push_back({row.id, row.scale, row.initial});
    }
  }
  for (const Binding& binding : added) {
    bindings_.at(static_cast<size_t>(binding.id)).clear();
  }
  for (Binding& binding : added) {
    binding.cell = binding.cell == Id::kNone ? binding.id : binding.cell;
    bindings_.at(static_cast<size_t>(binding.id)).push_back(binding);
  }
}

const Binding* Model::binding(Id id, const RawState& state) const {
  for (const Binding& candidate : bindings(id)) {
    const Id mode = candidate.when.cell;
    if (mode == Id::kNone ||
        candidate.when.admits(state.get(mode).value_or(initial_.get(mode).value_or(0)))) {
      return &candidate;
    }
  }
  return bindings(id).empty() ? nullptr : &bindings(id).front();
}

const Binding* Model::cell_binding(Id cell) const {
  for (const Binding& candidate : bindings(cell)) {
    if (candidate.cell == cell) {
      return &candidate;
    }
  }
  return nullptr;
}

const CommandSpec* Model::command(Id id, Effect effect) const {
  for (const CommandSpec& candidate : commands_) {
    if (candidate.effect == effect &&
        (candidate.id == id || (effect == Effect::kSet && tells(candidate.fields, id)))) {
      return &candidate;
    }
  }
  return nullptr;
}

const InquirySpec* Model::inquiry(Id cell) const {
  const InquirySpec* block = nullptr;
  for (const InquirySpec& candidate : inquiries_) {
    if (candidate.id != cell && !tells(candidate.fields, cell)) {
      continue;
    }
    if (!candidate.is_block()) {
      return &candidate;
    }
    block = &candidate;
  }
  return block;
}

bool Model::has(Id property_or_action) const {
  const Id id = property_or_action;
  if (id < actions().front().id) {
    return can_read(id) || can_write(id);
  }
  if (const std::optional<Effect> effect = effect_of_generic_action(id)) {
    return std::any_of(commands_.begin(), commands_.end(),
                       [&](const CommandSpec& candidate) { return candidate.effect == effect; });
  }
  switch (id) {
    case Id::kSend:
      return !inquiries_.empty();
    case Id::kGetMaskPosition:
      return inquiry(id) != nullptr;
    case Id::kSetTitleLine:
      return has(Id::kShowTitleLine);
    default:
      return command(id, Effect::kAction) != nullptr;
  }
}

bool Model::can_read(Id property) const {
  const Binding* found = binding(property, initial_);
  return found != nullptr && inquiry(found->cell) != nullptr;
}

bool Model::can_write(Id property) const {
  const Binding* found = binding(property, initial_);
  return found != nullptr && !setting(property).has(kReadOnly) &&
         (found->scale.kind == Scale::Kind::kText || command(found->cell, Effect::kSet) != nullptr);
}

}  // namespace fcb
