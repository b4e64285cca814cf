// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>

#include "control/settings/setting.h"

namespace fcb {

// Every Id's row, in the order of the Ids.
std::span<const Setting> setting_table();

}  // namespace fcb
