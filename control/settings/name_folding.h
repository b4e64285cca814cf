// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <string_view>

namespace fcb {

// Lower case, with '-' for '_' and without surrounding white space.
std::string folded_name(std::string_view text);

std::string_view trimmed(std::string_view text);

}  // namespace fcb
