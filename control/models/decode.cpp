// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/decode.h"

#include <algorithm>

#include "control/models/conditions.h"
#include "control/models/optics.h"
#include "control/models/packet_fields.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

constexpr Raw kSeparateDigitalZoom = 1;

void add_cell(std::vector<Id>& cells, Id cell) {
  if (cell != Id::kNone && std::find(cells.begin(), cells.end(), cell) == cells.end()) {
    cells.push_back(cell);
  }
}

// The modes that select a table come first, so that no value is shown by the wrong one.
std::vector<Id> cells_behind(const Model& model, std::span<const Id> properties) {
  std::vector<Id> cells;
  for (const Id property : properties) {
    for (const Binding& binding : model.bindings(property)) {
      add_cell(cells, binding.when.cell);
      if (const InquirySpec* inquiry = model.inquiry(binding.cell)) {
        add_cell(cells, inquiry->needs.cell);
      }
    }
  }
  for (const Id property : properties) {
    for (const Binding& binding : model.bindings(property)) {
      add_cell(cells, binding.cell);
    }
    if (property == Id::kFieldOfView && model.has(property)) {
      add_cell(cells, Id::kDigitalZoomMode);
      add_cell(cells, Id::kDigitalZoomPosition);
    }
  }
  return cells;
}

const InquirySpec* best_inquiry(const Model& model, const std::vector<Id>& cells, BlockUse blocks) {
  const auto yield = [&](const InquirySpec& inquiry) {
    return std::count_if(cells.begin(), cells.end(),
                         [&](Id cell) { return tells(inquiry.fields, cell); });
  };
  const InquirySpec* best = model.inquiry(cells.front());
  if (best == nullptr || blocks == BlockUse::kNever) {
    return best != nullptr && !best->is_block() ? best : nullptr;
  }
  for (const InquirySpec& inquiry : model.inquiries()) {
    if (tells(inquiry.fields, cells.front()) && yield(inquiry) > yield(*best)) {
      best = &inquiry;
    }
  }
  return best;
}

std::vector<const InquirySpec*> inquiries_for_cells(const Model& model, std::vector<Id> cells,
                                                    BlockUse blocks) {
  std::vector<const InquirySpec*> inquiries;
  while (!cells.empty()) {
    const InquirySpec* inquiry = best_inquiry(model, cells, blocks);
    cells.erase(cells.begin());
    if (inquiry != nullptr) {
      inquiries.push_back(inquiry);
      std::erase_if(cells, [&](Id cell) { return tells(inquiry->fields, cell); });
    }
  }
  return inquiries;
}

// `ratio` is the whole magnification at the zoom position.
std::optional<Value> view_at(const Model& model, Raw position, double ratio,
                             const RawState& state) {
  const Optics& optics = model.spec().optics;
  const Scale& lens = model.bindings(Id::kZoomRatio).front().scale;
  const std::optional<Value> lens_ratio =
      lens.to_value(ValueType::kDouble, std::min(position, optics.tele_position));
  const double optical = std::get<double>(lens_ratio.value_or(1.0));
  double digital = ratio / optical;
  if (state.get(Id::kDigitalZoomMode) == kSeparateDigitalZoom &&
      state.get(Id::kDigitalZoom) != kRawOff &&
      state.get(Id::kDigitalZoomPosition).value_or(0) != 0) {
    const std::optional<Value> separate = value_of(model, Id::kDigitalZoomRatio, state);
    if (!separate) {
      return std::nullopt;
    }
    digital *= std::get<double>(*separate);
  }
  return field_of_view(optics, optical, digital);
}

// Settings that another one takes out of the user's hands, though no mode condition says so.
bool is_overruled(const Model& model, Id property, const RawState& state) {
  if (property == Id::kNoiseReduction2d || property == Id::kNoiseReduction3d) {
    return value_of(model, Id::kNoiseReduction, state) != Value(std::string("independent"));
  }
  return (property == Id::kIcr || property == Id::kIcrMode) &&
         value_of(model, Id::kAutoIcr, state) == Value(true);
}

const char* event_type(Id id) {
  switch (id) {
    case Id::kMotionDetected:
      return "motion";
    case Id::kIcr:
      return "icr";
    case Id::kWideDynamicActive:
      return "wide-dynamic";
    case Id::kAlarmActive:
      return "alarm";
    default:
      return "";
  }
}

}  // namespace

std::vector<const InquirySpec*> inquiries_for(const Model& model, std::span<const Id> properties,
                                              BlockUse blocks) {
  return inquiries_for_cells(model, cells_behind(model, properties), blocks);
}

std::vector<const InquirySpec*> frame_inquiries(const Model& model, const RawState& state,
                                                BlockUse blocks) {
  std::vector<Id> flagged;
  for (const Setting& property : properties()) {
    if (property.has(kFrameMeta)) {
      flagged.push_back(property.id);
    }
  }
  std::vector<Id> cells = cells_behind(model, flagged);
  if (state.get(Id::kDigitalZoomMode) != kSeparateDigitalZoom) {
    std::erase(cells, Id::kDigitalZoomPosition);
  }
  // These select a table, and change only when they are set.
  for (const Id mode : {Id::kStableZoom, Id::kHighSensitivity}) {
    if (state.get(mode)) {
      std::erase(cells, mode);
    }
  }
  return inquiries_for_cells(model, std::move(cells), blocks);
}

std::vector<size_t> reply_sizes(const Model& model, PayloadView inquiry) {
  std::vector<size_t> sizes;
  for (const InquirySpec& candidate : model.inquiries()) {
    const size_t size = candidate.reply.size() + 2;
    if (candidate.request.match(inquiry) && std::count(sizes.begin(), sizes.end(), size) == 0) {
      sizes.push_back(size);
    }
  }
  return sizes;
}

std::optional<RawFields> decode_reply(const Model& model, const InquirySpec& inquiry,
                                      PayloadView reply) {
  // Where a manual leaves the shape of a reply in doubt, the model lists the inquiry twice.
  for (const InquirySpec& candidate : model.inquiries()) {
    if (candidate.request.text() == inquiry.request.text()) {
      if (std::optional<RawFields> fields =
              match_fields(candidate.reply, candidate.fields, reply)) {
        return fields;
      }
    }
  }
  return std::nullopt;
}

std::optional<std::string> decode_action_result(const Model& model, Id action, PayloadView reply) {
  const InquirySpec* inquiry = model.inquiry(action);
  const std::optional<RawFields> fields =
      inquiry != nullptr ? decode_reply(model, *inquiry, reply) : std::nullopt;
  if (!fields) {
    return std::nullopt;
  }
  RawState state;
  state.apply(*fields);
  std::string result;
  for (const RawField& field : *fields) {
    result += result.empty() ? "" : ",";
    result += format_value(setting(field.cell), value_of(model, field.cell, state).value_or(0));
  }
  return result;
}

std::optional<DecodedEvent> decode_event(const Model& model, PayloadView payload) {
  for (const EventSpec& spec : model.events()) {
    std::optional<RawFields> fields = match_fields(spec.pattern, spec.fields, payload);
    if (!fields) {
      continue;
    }
    const Raw raw = fields->front().raw;
    if (spec.id == Id::kMotionDetected) {
      return DecodedEvent{event_type(spec.id), "windows", static_cast<int>(raw), *fields};
    }
    const bool active = raw == model.cell_binding(spec.id)->scale.last;
    return DecodedEvent{event_type(spec.id), "active", active, *fields};
  }
  return std::nullopt;
}

std::optional<Value> value_of(const Model& model, Id property, const RawState& state) {
  const Binding* binding = model.binding(property, state);
  const std::optional<Raw> raw = binding != nullptr ? state.get(binding->cell) : std::nullopt;
  std::optional<Value> value =
      raw ? binding->scale.to_value(setting(property).type, *raw) : std::nullopt;
  if (value && property == Id::kFieldOfView) {
    return view_at(model, *raw, std::get<double>(*value), state);
  }
  return value;
}

std::vector<Id> changed_properties(const Model& model, const RawState& before,
                                   const RawState& after) {
  std::vector<Id> changed;
  for (const Setting& property : properties()) {
    const Binding* binding = model.binding(property.id, after);
    if (binding == nullptr ||
        (property.id != Id::kFieldOfView && binding == model.binding(property.id, before) &&
         before.get(binding->cell) == after.get(binding->cell))) {
      continue;
    }
    const std::optional<Value> value = value_of(model, property.id, after);
    if (after.get(binding->cell) && value != value_of(model, property.id, before)) {
      changed.push_back(property.id);
    }
  }
  return changed;
}

std::vector<PropertyValue> saved_values(const Model& model, const RawState& state) {
  // What passes by itself, or is not saved, must not keep a setting out.
  RawState at_rest = state;
  for (const Id passing : {Id::kPower, Id::kFreeze, Id::kRecalling, Id::kDirectMove}) {
    at_rest.forget(passing);
  }
  std::vector<PropertyValue> values;
  std::vector<Id> cells;
  for (const Setting& property : properties()) {
    const std::optional<Value> value = value_of(model, property.id, state);
    if (!property.has(kSaved) || !value || !model.can_write(property.id) ||
        is_overruled(model, property.id, state)) {
      continue;
    }
    const Binding& binding = *model.binding(property.id, state);
    const std::optional<Raw> raw = binding.scale.to_raw(*value);
    const bool says_all = binding.cell == property.id && !binding.scale.also_on;
    const bool exact = raw && (says_all || raw == state.get(binding.cell));
    if (exact && std::find(cells.begin(), cells.end(), binding.cell) == cells.end() &&
        broken_rule(model, binding.cell, raw, at_rest) == nullptr) {
      cells.push_back(binding.cell);
      values.push_back({property.id, *value});
    }
  }
  return values;
}

}  // namespace fcb
