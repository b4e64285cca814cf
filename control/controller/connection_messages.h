// SPDX-License-Identifier: LGPL-2.1-or-later
// What the user is told when the camera cannot be reached, or only in an unusual way.
#pragma once

#include <string>

#include "control/controller/link_options.h"

namespace fcb {

std::string describe_search_failure(const LinkOptions& options, const Link& link);
std::string padding_warning(const LinkOptions& options);
// Whether reply-timeout is set, and many replies come after it.
bool is_timeout_too_short(const LinkOptions& options, const Link& link);
std::string haste_warning(const LinkOptions& options);

}  // namespace fcb
