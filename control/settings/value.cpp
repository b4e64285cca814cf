// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/value.h"

namespace fcb {

std::optional<double> as_number(const Value& value) {
  if (const auto* integer = std::get_if<int>(&value)) {
    return *integer;
  }
  if (const auto* real = std::get_if<double>(&value)) {
    return *real;
  }
  const auto* fraction = std::get_if<Fraction>(&value);
  if (fraction != nullptr && fraction->denominator != 0) {
    return static_cast<double>(fraction->numerator) / fraction->denominator;
  }
  return std::nullopt;
}

}  // namespace fcb
