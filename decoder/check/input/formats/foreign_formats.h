// SPDX-License-Identifier: LGPL-2.1-or-later
// Files that are known not to be a bus's bytes, and are not read either. These throw InputError.
#pragma once

#include <string_view>

#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

void refuse_compressed(std::string_view start);
void refuse_foreign_text(const TextInput& text);
[[noreturn]] void refuse_unknown_text(std::string_view reason);

}  // namespace bt656::input
