// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

namespace fcb::ctl {

// A small text file, or standard input for "-", as UTF-8, whichever form of Unicode it was saved
// in. Throws Stop.
std::string read_text_file(const std::string& path);

}  // namespace fcb::ctl
