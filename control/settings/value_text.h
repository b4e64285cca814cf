// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "control/settings/setting.h"

namespace fcb {

// Reads a value as people type it: 1/1000, F2.8, 5x, +6dB, on, 0x4000, in either case. Whether a
// model allows the value is checked later, by encode_set().
Checked<Value> parse_value(const Setting& setting, std::string_view text);

// The inverse, without a unit: "5", "1/1000", "true", "0x4000".
std::string format_value(const Setting& setting, const Value& value);

// With the unit: "5x", "F2.8", "6 dB".
std::string format_with_unit(const Setting& setting, const Value& value);

// "boolean", "integer", "double", "fraction", "enum" or "string".
const char* type_name(ValueType type);

// "step PROPERTY COUNT".
std::string action_synopsis(const Setting& action);

// Whole numbers separated by commas: "0, 0,16,8". Empty unless there are `count` of them.
std::vector<int> parse_integers(std::string_view text, size_t count);

}  // namespace fcb
