// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/json_field.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "control/settings/name_folding.h"

namespace fcb {
namespace {

// Short, and in plain ASCII whatever the file holds.
std::string excerpt(const nlohmann::ordered_json& json) {
  constexpr size_t kLongest = 40;
  const std::string text = json.dump(-1, ' ', true);
  return text.size() <= kLongest ? text : text.substr(0, kLongest) + "...";
}

template <typename Number, typename... Base>
std::optional<Number> whole_text_as(std::string_view text, Base... base) {
  Number number = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, number, base...);
  return result.ec == std::errc() && result.ptr == end ? std::optional(number) : std::nullopt;
}

std::optional<Raw> code_in(const nlohmann::ordered_json& json) {
  if (json.is_number() && std::abs(json.get<double>()) < 1e9 && json == json.get<Raw>()) {
    return json.get<Raw>();
  }
  const std::string text = json.is_string() ? folded_name(json.get_ref<const std::string&>()) : "";
  if (text.starts_with("0x")) {
    return whole_text_as<Raw>(text.substr(2), 16);
  }
  return text.size() == 1 ? whole_text_as<Raw>(text) : std::nullopt;  // The same in either base.
}

}  // namespace

JsonField::JsonField(const JsonFile& file, std::vector<FileMistake>& mistakes)
    : file_(&file), mistakes_(&mistakes), json_(&file.root) {}

void JsonField::complain(std::string_view problem) const {
  const auto line = file_->lines.find(pointer_.to_string());
  mistakes_->push_back({line != file_->lines.end() ? line->second : 1,
                        fmt::format("{}{}{}", name_, name_.empty() ? "" : ": ", problem)});
}

void JsonField::expect(std::string_view what) const {
  complain(fmt::format("expected {}, not {}", what, excerpt(*json_)));
}

std::optional<JsonField> JsonField::find(std::string_view key) const {
  for (const JsonField& member : json_->is_object() ? members("") : std::vector<JsonField>()) {
    if (member.key() == key) {
      return member;
    }
  }
  return std::nullopt;
}

std::vector<JsonField> JsonField::members(std::string_view example) const {
  std::vector<JsonField> fields;
  if (!json_->is_object()) {
    expect(fmt::format("an object such as {}", example));
    return fields;
  }
  for (const auto& item : json_->items()) {
    std::string shown = excerpt(item.key());
    std::erase(shown, '"');
    fields.push_back(child(item.key(), item.value(), name_.empty() ? shown : name_ + "." + shown));
  }
  return fields;
}

std::vector<JsonField> JsonField::elements(std::string_view example) const {
  std::vector<JsonField> fields;
  if (!json_->is_array()) {
    expect(fmt::format("a list such as {}", example));
    return fields;
  }
  for (size_t i = 0; i < json_->size(); ++i) {
    fields.push_back(child(std::to_string(i), json_->at(i), fmt::format("{}[{}]", name_, i)));
  }
  return fields;
}

void JsonField::allow_only(std::initializer_list<std::string_view> keys) const {
  for (const JsonField& member : json_->is_object() ? members("") : std::vector<JsonField>()) {
    if (std::find(keys.begin(), keys.end(), member.key()) == keys.end()) {
      member.complain(fmt::format("no such key; there are {}", fmt::join(keys, ", ")));
    }
  }
}

std::optional<std::string> JsonField::text() const {
  if (!json_->is_string()) {
    expect("text in quotes");
    return std::nullopt;
  }
  return std::string(trimmed(json_->get_ref<const std::string&>()));
}

std::optional<double> JsonField::number(double lowest, double highest) const {
  std::optional<double> number;
  if (json_->is_number()) {
    number = json_->get<double>();
  } else if (json_->is_string()) {
    number = whole_text_as<double>(trimmed(json_->get_ref<const std::string&>()));
  }
  if (number && *number >= lowest && *number <= highest) {
    return number;
  }
  expect(fmt::format("a number from {} to {}", lowest, highest));
  return std::nullopt;
}

std::optional<Raw> JsonField::code(Raw lowest, Raw highest) const {
  return checked_code(*json_, lowest, highest);
}

std::optional<Raw> JsonField::whole_number(Raw lowest, Raw highest) const {
  const std::optional<Raw> number = code_in(*json_);
  if (number && *number >= lowest && *number <= highest) {
    return number;
  }
  expect(fmt::format("a whole number from {} to {}{}", lowest, highest,
                     json_->is_string() && !number ? ", without quotes" : ""));
  return std::nullopt;
}

std::optional<Raw> JsonField::key_as_code(Raw highest) const {
  return checked_code(key_, 0, highest);
}

JsonField JsonField::child(const std::string& key, const nlohmann::ordered_json& json,
                           std::string name) const {
  JsonField field = *this;
  field.json_ = &json;
  field.pointer_ /= key;
  field.key_ = folded_name(key);
  field.name_ = std::move(name);
  return field;
}

std::optional<Raw> JsonField::checked_code(const nlohmann::ordered_json& json, Raw lowest,
                                           Raw highest) const {
  const std::optional<Raw> code = code_in(json);
  if (code && *code >= lowest && *code <= highest) {
    return code;
  }
  complain(fmt::format(R"(expected a code from "0x{:02X}" to "0x{:02X}"{}, not {})", lowest,
                       highest, code ? "" : ", in hexadecimal with its 0x", excerpt(json)));
  return std::nullopt;
}

}  // namespace fcb
