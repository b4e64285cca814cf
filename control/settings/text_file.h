// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "control/settings/value.h"

namespace fcb {

// A small text file, or standard input for "-", as UTF-8, whichever form of Unicode it was saved
// in.
Checked<std::string> read_text_file(const std::string& path);

}  // namespace fcb
