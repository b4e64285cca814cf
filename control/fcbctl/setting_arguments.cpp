// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/fcbctl/setting_arguments.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "control/fcbctl/invocation.h"
#include "control/models/catalog.h"
#include "control/settings/name_folding.h"
#include "control/settings/value_text.h"

namespace fcb::ctl {
namespace {

size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const size_t replaced = std::exchange(diagonal, row[j]) + (letter == b[j - 1] ? 0 : 1);
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string hint_for(std::span<const Setting> rows, std::string_view name) {
  constexpr size_t kMostHints = 4;
  const std::string folded = folded_name(name);
  std::vector<std::string_view> similar;
  for (const Setting& row : rows) {
    const std::string_view known = row.name;
    if (similar.size() < kMostHints && !folded.empty() &&
        (edit_distance(folded, known) <= 1 + folded.size() / 6 || known.starts_with(folded))) {
      similar.push_back(known);
    }
  }
  return similar.empty() ? "see fcbctl list"
                         : fmt::format("did you mean {}?", fmt::join(similar, " or "));
}

}  // namespace

const Setting& property_named(std::string_view name) {
  if (const Setting* found = find_property(name)) {
    return *found;
  }
  throw FatalError(kWrongUsage, find_action(name) != nullptr
                                    ? fmt::format("{0} is an action; use: fcbctl do {0}", name)
                                    : fmt::format("there is no property \"{}\"; {}", name,
                                                  hint_for(properties(), name)));
}

const Setting& action_named(std::string_view name) {
  if (const Setting* found = find_action(name)) {
    return *found;
  }
  throw FatalError(
      kWrongUsage,
      find_property(name) != nullptr
          ? fmt::format("{0} is a property; use: fcbctl set {0}=VALUE", name)
          : fmt::format("there is no action \"{}\"; {}", name, hint_for(actions(), name)));
}

std::vector<Id> properties_named(std::span<const std::string> names) {
  std::vector<Id> ids;
  Mistakes mistakes;
  for (const std::string& name : names) {
    try {
      ids.push_back(property_named(name).id);
    } catch (const FatalError& error) {
      mistakes.add(error.what());
    }
  }
  mistakes.throw_if_any();
  return ids;
}

std::string built_in_model_names() {
  std::vector<std::string_view> names;
  for (const Model* model : models()) {
    names.push_back(model->name());
  }
  return fmt::format("{}", fmt::join(names, ", "));
}

std::vector<Id> readable_properties(const Model& model) {
  std::vector<Id> ids;
  for (const Setting& row : properties()) {
    if (model.can_read(row.id)) {
      ids.push_back(row.id);
    }
  }
  if (ids.empty()) {
    throw FatalError(kWrongUsage,
                     fmt::format("nothing can be read from the {} model", model.name()));
  }
  return ids;
}

void require_readable(const Model& model, std::span<const Id> ids) {
  Mistakes mistakes;
  for (const Id id : ids) {
    if (!model.can_read(id)) {
      mistakes.add(fmt::format("{} {} on the {} model", setting(id).name,
                               model.has(id) ? "can be set but not read" : "is not available",
                               model.name()));
    }
  }
  mistakes.throw_if_any();
}

std::vector<PropertyValue> parse_assignments(std::span<const std::string> words) {
  std::vector<PropertyValue> values;
  Mistakes mistakes;
  for (const std::string& word : words) {
    try {
      const size_t equals = word.find('=');
      if (equals == std::string::npos) {
        throw FatalError(kWrongUsage, fmt::format("\"{}\" is not of the form NAME=VALUE", word));
      }
      const Setting& property = property_named(word.substr(0, equals));
      const Checked<Value> value = parse_value(property, word.substr(equals + 1));
      if (!value || property.has(kReadOnly)) {
        throw FatalError(kWrongUsage,
                         value ? fmt::format("{} is read-only", property.name) : value.error());
      }
      std::erase_if(values,
                    [&](const PropertyValue& earlier) { return earlier.id == property.id; });
      values.push_back({property.id, *value});
    } catch (const FatalError& error) {
      mistakes.add(error.what());
    }
  }
  mistakes.throw_if_any();
  return values;
}

std::vector<Value> parse_arguments(const Setting& action, std::span<const std::string> words) {
  if (words.size() != action.parameters.size()) {
    throw FatalError(kWrongUsage,
                     fmt::format("wrong arguments; the form is: {}", action_synopsis(action)));
  }
  std::vector<Value> arguments;
  Mistakes mistakes;
  for (size_t i = 0; i < words.size(); ++i) {
    const Checked<Value> value = parse_value(setting(action.parameters[i]), words[i]);
    if (value) {
      arguments.push_back(*value);
    } else {
      mistakes.add(fmt::format("{}: {}", action.name, value.error()));
    }
  }
  mistakes.throw_if_any();
  return arguments;
}

void Mistakes::throw_if_any() const {
  if (!text_.empty()) {
    throw FatalError(kWrongUsage, text_);
  }
}

}  // namespace fcb::ctl
