// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/setting_table.h"

#include <algorithm>

#include "control/settings/action_rows.h"
#include "control/settings/property_rows.h"

namespace fcb {
namespace setting_rows {

// Cells and commands that users never name.
constexpr Setting kInternalRows[] = {
    internal(kDirectMove, "direct-move"),
    internal(kMotionDetected, "motion-detected"),
    internal(kWideDynamicActive, "wide-dynamic-active"),
    internal(kIcrThresholdFine, "icr-threshold"),
    internal(kNearLimitIndex, "focus-near-limit"),
    internal(kTitleStyle, "title"),
    internal(kTitleFirstHalf, "title"),
    internal(kTitleSecondHalf, "title"),
    internal(kTitleClear, "title"),
};

constexpr auto kRows = [] {
  std::array<Setting, kIdCount> rows{};
  auto* next = rows.data();
  for (const auto part : std::initializer_list<std::span<const Setting>>{
           kPropertyRows, kActionRows, kParameterRows, kInternalRows}) {
    next = std::copy(part.begin(), part.end(), next);
  }
  return rows;
}();

constexpr bool rows_follow_ids() {
  for (size_t i = 0; i < kRows.size(); ++i) {
    if (static_cast<size_t>(kRows[i].id) != i) {
      return false;
    }
  }
  return true;
}
static_assert(rows_follow_ids());

}  // namespace setting_rows

std::span<const Setting> setting_table() {
  return setting_rows::kRows;
}

}  // namespace fcb
