// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "control/models/packet_pattern.h"
#include "control/settings/json_file.h"

namespace fcb {

struct FileMistake {
  int line;
  std::string text;
};

// One value in a JSON file, which knows its place. A reading that does not fit notes a mistake and
// gives nothing, so that one pass finds them all.
class JsonField {
 public:
  JsonField(const JsonFile& file, std::vector<FileMistake>& mistakes);

  const std::string& key() const { return key_; }
  const nlohmann::ordered_json& json() const { return *json_; }
  void complain(std::string_view problem) const;
  // "expected ..., not ...".
  void expect(std::string_view what) const;

  // Ignores case, and takes '_' for '-'.
  std::optional<JsonField> find(std::string_view key) const;
  // `example` shows the user what was expected.
  std::vector<JsonField> members(std::string_view example) const;
  std::vector<JsonField> elements(std::string_view example) const;
  void allow_only(std::initializer_list<std::string_view> keys) const;

  std::optional<std::string> text() const;
  std::optional<double> number(double lowest, double highest) const;
  // A whole number, or text such as "0x4000". Other text could be meant as decimal or hexadecimal.
  std::optional<Raw> code(Raw lowest, Raw highest) const;
  // The same, for what users count in decimal.
  std::optional<Raw> whole_number(Raw lowest, Raw highest) const;
  std::optional<Raw> key_as_code(Raw highest) const;

 private:
  JsonField child(const std::string& key, const nlohmann::ordered_json& json,
                  std::string name) const;
  std::optional<Raw> checked_code(const nlohmann::ordered_json& json, Raw lowest,
                                  Raw highest) const;

  const JsonFile* file_;
  std::vector<FileMistake>* mistakes_;
  const nlohmann::ordered_json* json_;
  nlohmann::ordered_json::json_pointer pointer_;
  std::string key_;
  std::string name_;  // identities[0].vendor
};

}  // namespace fcb
