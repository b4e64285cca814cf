// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>

#include "control/fcbctl/invocation.h"
#include "control/models/decode.h"

namespace fcb::ctl {

using Json = nlohmann::ordered_json;

// Numbers and booleans stay so; fractions and names become strings.
Json to_json(const Value& value);
Json to_json(std::span<const PropertyValue> values);

// To standard output, at once. Throws FatalError if that fails.
void print_line(std::string_view line);
// On one line, with the schema's version first.
void print_json(const Json& members);
// The text alone, or under --json as the member `key`.
void print_answer(const Invocation& invocation, const char* key, const std::string& text);

// To standard error, each line under the program's name.
void print_note(std::string_view message) noexcept;
// The same, and under --json also as an object on standard output.
void print_failure(const Invocation& invocation, std::string_view message) noexcept;

// Prints the values as NAME=VALUE lines or as JSON, and the errors. Returns the exit status.
ExitStatus print_values(const Invocation& invocation, std::span<const PropertyValue> values,
                        const std::vector<std::string>& errors);

}  // namespace fcb::ctl
