// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "control/models/decode.h"

// From the user's words to settings and values. All of these throw FatalError, having found every
// mistake.
namespace fcb::ctl {

const Setting& property_named(std::string_view name);
const Setting& action_named(std::string_view name);
std::vector<Id> properties_named(std::span<const std::string> names);

// "ev7520, eh3400, ...".
std::string built_in_model_names();

std::vector<Id> readable_properties(const Model& model);
void require_readable(const Model& model, std::span<const Id> ids);

// NAME=VALUE. Where a property comes twice, the later counts.
std::vector<PropertyValue> parse_assignments(std::span<const std::string> words);
std::vector<Value> parse_arguments(const Setting& action, std::span<const std::string> words);

// Gathers mistakes in usage, so that one run reports them all.
class Mistakes {
 public:
  void add(std::string_view message) { text_.append(text_.empty() ? "" : "\n").append(message); }
  void throw_if_any() const;

 private:
  std::string text_;
};

}  // namespace fcb::ctl
