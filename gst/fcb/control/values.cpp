// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>

#include "control/models/catalog.h"
#include "gst/common/element_properties.h"
#include "gst/common/enum_builder.h"

namespace gstfcb {
namespace {

std::string enum_type_name(std::string_view name) {
  std::string type_name = "GstFcb";
  bool word_begins = true;
  for (const char letter : name) {
    if (letter != '-') {
      type_name += word_begins ? g_ascii_toupper(letter) : letter;
    }
    word_begins = letter == '-';
  }
  return type_name;
}

GType enum_type_of(const fcb::Setting& setting) {
  const std::string name = enum_type_name(setting.name);
  if (const GType registered = g_type_from_name(name.c_str())) {
    return registered;
  }
  EnumBuilder choices;
  for (std::size_t index = 0; index < setting.choices.size(); ++index) {
    choices.add(setting.choices[index], setting.choice_help[index]);
  }
  return choices.register_as(name);
}

int choice_index(const fcb::Setting& setting, const std::string& name) {
  const auto choice = std::find(setting.choices.begin(), setting.choices.end(), name);
  return choice != setting.choices.end() ? static_cast<int>(choice - setting.choices.begin())
                                         : static_cast<int>(setting.fallback);
}

GParamFlags flags_of(const fcb::Setting& setting) {
  const int access = setting.has(fcb::kReadOnly) ? kReadOnly : kSetAnyTime;
  return static_cast<GParamFlags>(access |
                                  (setting.has(fcb::kControllable) ? GST_PARAM_CONTROLLABLE : 0));
}

const char* blurb_of(const fcb::Setting& setting) {
  const std::string unit = setting.unit;
  const bool in_help = unit.empty() || unit == "x" || unit == "F";
  return interned(fmt::format("{}{} [{}]", setting.help, in_help ? "" : " (" + unit + ")",
                              fcb::model_names_with(setting.id)));
}

// Sets a GValue of the alternative's own type.
struct PlainSetter {
  void operator()(bool value) const { g_value_set_boolean(typed(G_TYPE_BOOLEAN), value); }
  void operator()(int value) const { g_value_set_int(typed(G_TYPE_INT), value); }
  void operator()(double value) const { g_value_set_double(typed(G_TYPE_DOUBLE), value); }
  void operator()(const fcb::Fraction& value) const {
    gst_value_set_fraction(typed(GST_TYPE_FRACTION), value.numerator, value.denominator);
  }
  void operator()(const std::string& value) const {
    g_value_set_string(typed(G_TYPE_STRING), value.c_str());
  }

  GValue* typed(GType type) const {
    return G_IS_VALUE(result) ? result : g_value_init(result, type);
  }

  GValue* result;
};

}  // namespace

GType type_of(const fcb::Setting& setting) {
  switch (setting.type) {
    case fcb::ValueType::kBool:
      return G_TYPE_BOOLEAN;
    case fcb::ValueType::kInt:
      return G_TYPE_INT;
    case fcb::ValueType::kDouble:
      return G_TYPE_DOUBLE;
    case fcb::ValueType::kFraction:
      return GST_TYPE_FRACTION;
    case fcb::ValueType::kEnum:
      return enum_type_of(setting);
    case fcb::ValueType::kText:
      return G_TYPE_STRING;
    case fcb::ValueType::kNone:
      break;
  }
  return G_TYPE_NONE;
}

GParamSpec* new_param_spec(const fcb::Setting& setting) {
  const char* name = setting.name;
  const char* blurb = blurb_of(setting);
  const GParamFlags flags = flags_of(setting);
  const fcb::Value fallback = fcb::fallback_value(setting);
  switch (setting.type) {
    case fcb::ValueType::kBool:
      return g_param_spec_boolean(name, name, blurb, std::get<bool>(fallback), flags);
    case fcb::ValueType::kInt:
      return g_param_spec_int(name, name, blurb, static_cast<int>(setting.minimum),
                              static_cast<int>(setting.maximum), std::get<int>(fallback), flags);
    case fcb::ValueType::kDouble:
      return g_param_spec_double(name, name, blurb, setting.minimum, setting.maximum,
                                 std::get<double>(fallback), flags);
    case fcb::ValueType::kFraction: {
      // The model judges the range, and says what it allows.
      const auto& initial = std::get<fcb::Fraction>(fallback);
      return gst_param_spec_fraction(name, name, blurb, 0, 1, G_MAXINT, 1, initial.numerator,
                                     initial.denominator, flags);
    }
    case fcb::ValueType::kEnum:
      return g_param_spec_enum(name, name, blurb, type_of(setting),
                               static_cast<int>(setting.fallback), flags);
    default:
      return g_param_spec_string(name, name, blurb, "", flags);
  }
}

fcb::Value from_gvalue(const fcb::Setting& setting, const GValue* value) {
  switch (setting.type) {
    case fcb::ValueType::kBool:
      return g_value_get_boolean(value) != FALSE;
    case fcb::ValueType::kInt:
      return g_value_get_int(value);
    case fcb::ValueType::kDouble:
      return g_value_get_double(value);
    case fcb::ValueType::kFraction:
      return fcb::Fraction{gst_value_get_fraction_numerator(value),
                           gst_value_get_fraction_denominator(value)};
    case fcb::ValueType::kEnum: {
      // GLib does not check a signal's arguments.
      const int index = g_value_get_enum(value);
      const bool known = index >= 0 && static_cast<std::size_t>(index) < setting.choices.size();
      return known ? std::string(setting.choices[index]) : std::to_string(index);
    }
    default: {
      const char* text = g_value_get_string(value);
      return std::string(text != nullptr ? text : "");
    }
  }
}

void to_gvalue(const fcb::Setting& setting, const fcb::Value& value, GValue* result) {
  if (setting.type == fcb::ValueType::kEnum) {
    g_value_set_enum(result, choice_index(setting, std::get<std::string>(value)));
  } else {
    std::visit(PlainSetter{result}, value);
  }
}

void set_field(GstStructure* fields, const char* name, const fcb::Value& value) {
  GValue field = G_VALUE_INIT;
  std::visit(PlainSetter{&field}, value);
  gst_structure_take_value(fields, name, &field);
}

}  // namespace gstfcb
