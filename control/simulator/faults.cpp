// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/faults.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "control/simulator/order_syntax.h"

namespace fcb::sim {

FaultRates FaultRates::parse(std::string_view text) {
  FaultRates result;
  for (const std::string_view item : split_words(text, ", \t")) {
    const std::size_t equals = item.find('=');
    const std::string_view name = item.substr(0, equals);
    const double most = name == "delay" ? 10 : 1;
    const double rate =
        equals == std::string_view::npos ? 1 : parse_number(item.substr(equals + 1), 0, most, name);
    const auto* known = std::find(kFaultNames.begin(), kFaultNames.end(), name);
    if (known != kFaultNames.end()) {
      result.rates_.at(known - kFaultNames.begin()) = rate;
    } else if (name == "all") {
      std::fill_n(result.rates_.begin(), kMishapCount, rate);
    } else {
      throw std::invalid_argument(fmt::format("there is no fault '{}'; choose from all, {}", name,
                                              fmt::join(kFaultNames, ", ")));
    }
  }
  return result;
}

bool FaultDice::strikes(Fault fault) {
  const bool struck = rates_[fault] > 0 && random_() < rates_[fault] * 0x1p32;
  strike_count_ += struck ? 1 : 0;
  return struck;
}

Duration FaultDice::delay() {
  return std::chrono::duration_cast<Duration>(std::chrono::duration<double>(rates_[Fault::kDelay]));
}

int FaultDice::between(int low, int high) {
  return low + static_cast<int>(random_() % (high - low + 1));
}

}  // namespace fcb::sim
