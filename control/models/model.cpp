// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/model.h"

#include <algorithm>
#include <stdexcept>

#include "control/models/optics.h"
#include "control/models/packet_fields.h"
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

// The first of each pair is sent with the packets of the second, or means nothing without it.
constexpr std::pair<Id, Id> kDependencies[] = {
    {Id::kMaskRectangles, Id::kSetFixedMask},
    {Id::kTitle, Id::kTitleVisible},
    {Id::kTitleRow, Id::kTitle},
    {Id::kTitleColumn, Id::kTitle},
    {Id::kTitleColor, Id::kTitle},
    {Id::kTitleBlink, Id::kTitle},
    {Id::kShowTitleLine, Id::kTitle},
    {Id::kClearTitleLine, Id::kTitle},
    {Id::kShowTitleLine, Id::kSetTitleLine},
    {Id::kExposureCompensationFine, Id::kExtendedMode},
    {Id::kSharpnessFine, Id::kExtendedMode},
    {Id::kColorGainFine, Id::kExtendedMode},
    {Id::kColorHueFine, Id::kExtendedMode},
    {Id::kIcrThresholdFine, Id::kExtendedMode},
    {Id::kIcrOnLevel, Id::kExtendedMode},
};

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
    for (const Id lacking : part->lacks) {
      remove(lacking);
    }
  }
  drop_unusable_rows();
  qualify_inquiries();
  bind_optics();
  for (const Setting& row : setting_table()) {
    if (const Binding* own = cell_binding(row.id)) {
      initial_.set(row.id, own->initial);
    }
  }
}

void Model::remove(Id property_or_action) {
  const Id id = property_or_action;
  for (std::vector<Binding>& candidates : bindings_) {
    std::erase_if(candidates,
                  [id](const Binding& binding) { return binding.id == id || binding.cell == id; });
  }
  if (id >= actions().front().id) {
    const std::optional<Effect> effect = effect_of_generic_action(id);
    std::erase_if(commands_, [&](const CommandSpec& command) {
      return command.id == id || command.effect == effect ||
             (effect == Effect::kUp && command.effect == Effect::kDown);
    });
    std::erase_if(inquiries_, [id](const InquirySpec& inquiry) { return inquiry.id == id; });
  }
  for (const auto& [dependent, needed] : kDependencies) {
    if (needed == id) {
      remove(dependent);
    }
  }
}

// A shared row whose settings have been given no scale is one that this model lacks.
void Model::drop_unusable_rows() {
  const auto unbound = [this](const FieldSpec& field) {
    return cell_binding(field.cell) == nullptr;
  };
  const auto carries_nothing = [&](const auto& row) {
    return !row.fields.empty() && std::all_of(row.fields.begin(), row.fields.end(), unbound);
  };
  std::erase_if(commands_, [&](const CommandSpec& command) {
    if (command.effect == Effect::kAction) {
      return std::any_of(command.fields.begin(), command.fields.end(), unbound);
    }
    return command.effect == Effect::kSet ? carries_nothing(command) : unbound(command.id);
  });
  std::erase_if(inquiries_, carries_nothing);
  std::erase_if(events_, [&](const EventSpec& event) { return unbound(event.id); });
  std::erase_if(rules_, [&](const ModeRule& rule) { return unbound(rule.condition.cell); });
}

void Model::qualify_inquiries() {
  for (InquirySpec& inquiry : inquiries_) {
    // The inquiry of an extended command is extended too.
    for (const ModeRule& rule : rules_) {
      if (rule.condition.cell == Id::kExtendedMode && !rule.condition.admits(0) &&
          rule.subjects.contains(inquiry.id)) {
        inquiry.needs = rule.condition;
      }
    }
    for (size_t i = 0; inquiry.is_block() && i < inquiry.fields.size(); ++i) {
      FieldSpec& field = inquiry.fields[i];
      const Binding* own = cell_binding(field.cell);
      const bool narrow = own != nullptr && field.recode == Recode::kNone &&
                          own->scale.greatest_raw() >> inquiry.reply.field_bits(i) != 0;
      if (own == nullptr || narrow) {
        field.recode = Recode::kTruncated;
      }
    }
  }
}

// The ratio under StableZoom and the field of view both follow from the zoom curve.
void Model::bind_optics() {
  std::vector<Binding>& ratios = bindings_.at(static_cast<size_t>(Id::kZoomRatio));
  const Optics& optics = spec_.optics;
  if (!ratios.empty() && optics.stable_zoom != StableZoom::kUndescribed &&
      cell_binding(Id::kStableZoom) != nullptr) {
    ratios.front().when = {Id::kStableZoom, any_of({0})};
    Binding stable = ratios.front();
    stable_zoom_curve_ = with_stable_zoom(stable.scale.points, optics);
    stable.scale.points = stable_zoom_curve_;
    stable.when.allowed = any_of({1});
    ratios.push_back(stable);
  }
  for (Binding ratio : optics.wide_angle > 0 ? ratios : std::vector<Binding>()) {
    ratio.id = Id::kFieldOfView;
    bindings_.at(static_cast<size_t>(ratio.id)).push_back(ratio);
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
    const PacketPattern request = joined_pattern({"09", row.code});
    std::erase_if(inquiries_, [&](const InquirySpec& earlier) {
      return earlier.is_block() && earlier.request.text() == request.text();
    });
    inquiries_.push_back({row.id, request, joined_pattern({"5.", row.data}), fields});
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
      return has(Id::kShowTitleLine) && has(Id::kTitleColumn) && has(Id::kTitleColor) &&
             has(Id::kTitleBlink);
    default:
      return command(id, Effect::kAction) != nullptr;
  }
}

bool Model::needs_reset(Id property) const {
  return setting(property).has(kRegister) && !spec_.immediate_registers.contains(property);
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
