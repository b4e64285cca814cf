// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "control/settings/value.h"

namespace fcb {

struct JsonFile {
  nlohmann::ordered_json root;
  std::map<std::string, int> lines;  // where each member and element stands, by its JSON pointer
};

// A small JSON file that a user may have edited: in any form of Unicode, and with comments. A key
// that appears twice is a mistake. The rejection names the file.
Checked<JsonFile> read_json_file(const std::string& path);

}  // namespace fcb
