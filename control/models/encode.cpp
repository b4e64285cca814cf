// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/encode.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "control/models/conditions.h"
#include "control/models/packet_fields.h"
#include "control/models/title.h"
#include "control/protocol/visca.h"
#include "control/settings/name_folding.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

Rejection not_on_model(const Model& model, Id id) {
  std::string instead;
  for (const Setting& other : properties()) {
    const std::string_view name = other.name;
    const bool raw_form = name == fmt::format("{}-position", setting(id).name) ||
                          (id == Id::kZoomRatio && other.id == Id::kZoomPosition);
    if (raw_form && model.can_write(other.id)) {
      instead = fmt::format("; use {}", name);
    }
  }
  return {fmt::format("{} is not available on the {} model{}", setting(id).name, model.name(),
                      instead)};
}

Checked<RawField> checked_field(const Model& model, Id id, const Value& value,
                                const RawState& state) {
  const Binding& binding = *model.binding(id, state);
  const Setting& row = setting(id);
  if (const std::optional<Raw> raw = binding.scale.to_raw(value)) {
    // A model file can give a position less range than its table has.
    const Scale& positions = model.cell_binding(binding.cell)->scale;
    if (binding.cell == id || positions.accepts(*raw)) {
      return RawField{binding.cell, *raw};
    }
    const Setting& position = setting(binding.cell);
    return Rejection{fmt::format("{}={} is out of range: the {} model allows a {} of {}", row.name,
                                 format_value(row, value), model.name(), position.name,
                                 positions.describe(position))};
  }
  return Rejection{fmt::format("{}={} is out of range: the {} model allows {}", row.name,
                               format_value(row, value), model.name(),
                               binding.scale.describe(row))};
}

void need_cell(const Model& model, Id cell, const RawState& state,
               std::vector<const InquirySpec*>& inquiries) {
  const InquirySpec* inquiry = cell == Id::kNone || state.get(cell) ? nullptr : model.inquiry(cell);
  if (inquiry != nullptr &&
      std::find(inquiries.begin(), inquiries.end(), inquiry) == inquiries.end()) {
    inquiries.push_back(inquiry);
  }
}

const std::string* text_argument(std::span<const Value> arguments) {
  return arguments.empty() ? nullptr : std::get_if<std::string>(&arguments.front());
}

// Loads the arguments into their cells. Free text has no cell, and is left to the caller.
Checked<RawState> with_arguments(const Model& model, const Setting& action,
                                 std::span<const Value> arguments, RawState state) {
  for (size_t i = 0; i < arguments.size(); ++i) {
    const Id parameter = action.parameters[i];
    if (parameter == Id::kArgText) {
      continue;
    }
    const Checked<RawField> field = checked_field(model, parameter, arguments[i], state);
    if (!field) {
      return Rejection{fmt::format("{}: {}", action.name, field.error())};
    }
    state.set(field->cell, field->raw);
  }
  return state;
}

Checked<Encoded> encode_mask_rectangles(const Model& model, std::string_view text,
                                        const RawState& state) {
  Encoded encoded;
  while (!trimmed(text).empty()) {
    const std::string_view entry = text.substr(0, text.find(';'));
    text.remove_prefix(std::min(entry.size() + 1, text.size()));
    const size_t equals = entry.find('=');
    const std::vector<int> numbers = parse_integers(entry.substr(equals + 1), 4);
    if (equals == std::string_view::npos || numbers.empty()) {
      return Rejection{
          fmt::format("mask-rectangles takes letter=x,y,half-width,half-height, such as "
                      "A=0,0,20,10, not \"{}\"",
                      entry)};
    }
    const Value arguments[] = {std::string(entry.substr(0, equals)), numbers[0], numbers[1],
                               numbers[2], numbers[3]};
    Setting named = setting(Id::kSetFixedMask);
    named.name = setting(Id::kMaskRectangles).name;
    const Checked<RawState> loaded = with_arguments(model, named, arguments, state);
    if (!loaded) {
      return loaded.rejection();
    }
    encoded.payloads.push_back(
        build_command(model, *model.command(named.id, Effect::kAction), *loaded));
  }
  return encoded;
}

Checked<Encoded> encode_raw_packet(const std::string& text) {
  std::optional<Packet> bytes = parse_hex(text);
  if (!bytes) {
    return Rejection{fmt::format("send takes bytes such as 81 09 04 00 FF, not \"{}\"", text)};
  }
  if (bytes->back() == visca::kTerminator) {
    bytes->pop_back();
  }
  if (!bytes->empty() && bytes->front() == visca::kBroadcast) {
    return Rejection{"send: broadcasts are the link's own; start the packet with 81"};
  }
  if (!bytes->empty() && (bytes->front() & 0xF8) == 0x80) {
    bytes->erase(bytes->begin());
  }
  constexpr size_t kLongest = visca::kMaxPacketSize - 2;
  if (bytes->empty() || bytes->size() > kLongest ||
      std::find(bytes->begin(), bytes->end(), visca::kTerminator) != bytes->end()) {
    return Rejection{fmt::format(
        "send takes one packet: 1 to {} bytes between its header and its only FF", kLongest)};
  }
  return Encoded{.payloads = {*std::move(bytes)}};
}

const CommandSpec* adjusting_command(const Model& model, Id property, Effect effect,
                                     const RawState& state) {
  const Binding* binding = model.binding(property, state);
  return binding != nullptr && model.can_write(property) ? model.command(binding->cell, effect)
                                                         : nullptr;
}

Rejection not_adjustable(const Model& model, Id action, const std::string& name, Effect effect,
                         const RawState& state) {
  std::vector<std::string_view> names;
  for (const Setting& property : properties()) {
    if (adjusting_command(model, property.id, effect, state) != nullptr) {
      names.emplace_back(property.name);
    }
  }
  return {fmt::format("{} does not work on \"{}\": the {} model allows {}", setting(action).name,
                      name, model.name(), fmt::join(names, ", "))};
}

// step, reset-setting and toggle.
Checked<Encoded> encode_adjustment(const Model& model, Id action, std::span<const Value> arguments,
                                   const RawState& state) {
  const int count = action == Id::kStep ? std::get<int>(arguments[1]) : 1;
  const Setting& counts = setting(Id::kArgSteps);
  if (count < counts.minimum || count > counts.maximum) {
    return Rejection{fmt::format("step takes a count from {} to {}, not {}", counts.minimum,
                                 counts.maximum, count)};
  }
  const Effect effect = action == Id::kResetSetting ? Effect::kReset
                        : action == Id::kToggle     ? Effect::kToggle
                        : count < 0                 ? Effect::kDown
                                                    : Effect::kUp;
  const std::string& name = *text_argument(arguments);
  const Setting* property = find_property(name);
  const CommandSpec* command =
      property != nullptr ? adjusting_command(model, property->id, effect, state) : nullptr;
  if (command == nullptr) {
    return not_adjustable(model, action, name, effect, state);
  }
  const Raw stride = command->fields.empty() ? 1 : model.cell_binding(Id::kArgSteps)->scale.last;
  Encoded encoded = {.stale = {command->id}};
  for (Raw left = std::abs(count); left > 0; left -= stride) {
    const Raw steps[] = {std::min(left, stride)};
    encoded.payloads.push_back(command->pattern.build(steps));
  }
  return encoded;
}

bool fits_parameter(const Setting& parameter, const Value& value) {
  return parameter.type == ValueType::kDouble ? as_number(value).has_value()
                                              : value.index() == fallback_value(parameter).index();
}

bool fit_parameters(const Setting& action, std::span<const Value> arguments) {
  return std::equal(
      action.parameters.begin(), action.parameters.end(), arguments.begin(), arguments.end(),
      [](Id parameter, const Value& value) { return fits_parameter(setting(parameter), value); });
}

std::vector<Id> cells_changed_by(Id action) {
  switch (action) {
    case Id::kZoomWithoutAf:
      return {Id::kZoomPosition};
    case Id::kZoomFocus:
    case Id::kZoomFocusAtSpeed:
      return {Id::kZoomPosition, Id::kFocusPosition};
    case Id::kOnePushFocus:
    case Id::kFullScanFocus:
      return {Id::kFocusPosition};
    case Id::kFocusInfinity:
      return {Id::kFocusMode, Id::kFocusPosition};
    case Id::kOnePushWhiteBalance:
      return {Id::kRedGain, Id::kBlueGain};
    case Id::kMoveVPhase:
      return {Id::kVPhase};
    default:
      return {};
  }
}

}  // namespace

std::vector<const InquirySpec*> inquiries_before_set(const Model& model, Id property,
                                                     const RawState& state) {
  std::vector<const InquirySpec*> inquiries;
  if (!model.can_write(property)) {
    return inquiries;
  }
  const Binding& binding = *model.binding(property, state);
  need_cell(model, binding.when.cell, state, inquiries);
  if (const CommandSpec* command = model.command(binding.cell, Effect::kSet)) {
    for (const FieldSpec& field : command->fields) {
      if (field.cell != binding.cell || setting(property).has(kEeprom)) {
        need_cell(model, field.cell, state, inquiries);
      }
    }
  }
  return inquiries;
}

std::vector<const InquirySpec*> inquiries_before_action(const Model& model, Id action,
                                                        std::span<const Value> arguments,
                                                        const RawState& state) {
  std::vector<const InquirySpec*> inquiries;
  const std::span<const Id> parameters = setting(action).parameters;
  const std::string* name = text_argument(arguments);
  if (name != nullptr && !parameters.empty() && parameters.front() == Id::kArgSetting) {
    const Setting* property = find_property(*name);
    if (const Binding* binding = property ? model.binding(property->id, state) : nullptr) {
      need_cell(model, binding->when.cell, state, inquiries);
    }
  }
  if (action == Id::kSetMask && model.has(action)) {
    need_cell(model, Id::kMaskTilt, state, inquiries);
  }
  return inquiries;
}

Checked<Encoded> encode_set(const Model& model, Id property, const Value& value,
                            const RawState& state) {
  const Setting& row = setting(property);
  if (!model.has(property)) {
    return not_on_model(model, property);
  }
  if (!model.can_write(property)) {
    return Rejection{fmt::format("{} is read-only on the {} model", row.name, model.name())};
  }
  if (const auto* text = std::get_if<std::string>(&value)) {
    if (property == Id::kTitle) {
      return encode_title(model, *text, state);
    }
    if (property == Id::kMaskRectangles) {
      return encode_mask_rectangles(model, *text, state);
    }
  }
  const Checked<RawField> field = checked_field(model, property, value, state);
  if (!field) {
    return field.rejection();
  }
  const Scale& scale = model.binding(property, state)->scale;
  const std::optional<Raw> present = state.get(field->cell);
  if (row.has(kEeprom) && present &&
      scale.to_value(row.type, *present) == scale.to_value(row.type, field->raw)) {
    return Encoded{};
  }
  Encoded encoded = {.writes = {*field}};
  RawState next = state;
  next.apply(encoded.writes);
  const CommandSpec& command = *model.command(field->cell, Effect::kSet);
  for (const FieldSpec& other : command.fields) {
    if (!next.get(other.cell) && other.cell != Id::kArgLine && model.has(other.cell)) {
      encoded.assumed.push_back(other.cell);
    }
  }
  if (property == Id::kWideDynamic &&
      (!present || (*present == kRawOn) != (field->raw == kRawOn))) {
    encoded.busy_seconds = model.spec().wide_dynamic_seconds;
  }
  encoded.payloads = command.id == Id::kTitleStyle
                         ? encode_title_style(model, next)
                         : std::vector<Payload>{build_command(model, command, next)};
  return encoded;
}

Checked<Encoded> encode_action(const Model& model, Id action, std::span<const Value> arguments,
                               const RawState& state) {
  const Setting& row = setting(action);
  if (!model.has(action)) {
    return not_on_model(model, action);
  }
  if (!fit_parameters(row, arguments)) {
    return Rejection{fmt::format("wrong arguments; the form is: {}", action_synopsis(row))};
  }
  if (action == Id::kSend) {
    return encode_raw_packet(*text_argument(arguments));
  }
  if (!row.parameters.empty() && row.parameters.front() == Id::kArgSetting) {
    return encode_adjustment(model, action, arguments, state);
  }
  const Checked<RawState> loaded = with_arguments(model, row, arguments, state);
  if (!loaded) {
    return loaded.rejection();
  }
  if (exceeds_mask_tilt(model, action, *loaded)) {
    return Rejection{fmt::format(
        "{0}: {1} is out of range: the {2} model places masks at a tilt of -{3} to {3} degrees",
        row.name, action == Id::kSetMask ? "mask-tilt" : "tilt", model.name(),
        model.spec().mask_tilt_limit)};
  }
  if (action == Id::kSetTitleLine) {
    return encode_title_line(model, std::get<std::string>(arguments[1]), *loaded);
  }
  if (action == Id::kGetMaskPosition) {
    const FieldSpec mask[] = {Id::kArgMask};
    return Encoded{.payloads = {build_from(model.inquiry(action)->request, mask, *loaded)}};
  }
  return Encoded{
      .payloads = {build_command(model, *model.command(action, Effect::kAction), *loaded)},
      .stale = cells_changed_by(action)};
}

}  // namespace fcb
