// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

namespace fcb {

// docs/properties.md, from the settings table and the models.
std::string reference_page();

}  // namespace fcb
