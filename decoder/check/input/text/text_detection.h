// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string_view>

namespace bt656::input {

// Whether a file that starts with these bytes is text, and not a raw capture.
bool looks_like_text(std::string_view start);

}  // namespace bt656::input
