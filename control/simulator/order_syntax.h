// SPDX-License-Identifier: LGPL-2.1-or-later
// The words and numbers in which users give the simulator its orders.
#pragma once

#include <string_view>
#include <vector>

#include "control/models/decode.h"

namespace fcb::sim {

std::vector<std::string_view> split_words(std::string_view text, std::string_view separators);

// Throws std::invalid_argument, which names `purpose` and the range.
double parse_number(std::string_view text, double low, double high, std::string_view purpose);

// These throw std::invalid_argument too.
const Setting& parse_property(std::string_view name);
PropertyValue parse_assignment(std::string_view text);  // NAME=VALUE.

}  // namespace fcb::sim
