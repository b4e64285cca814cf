// SPDX-License-Identifier: LGPL-2.1-or-later
// For what GLib and GStreamer leak on purpose. No suppression can name it, as LeakSanitizer's stack
// traces end at g_malloc.
#pragma once

#include <functional>

namespace support {

// LeakSanitizer, where there is one, overlooks what this thread allocates during `call`.
void ignoring_leaks(const std::function<void()>& call);

}  // namespace support
