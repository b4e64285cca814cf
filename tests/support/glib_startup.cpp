// SPDX-License-Identifier: LGPL-2.1-or-later
// GLib abandons its first quark table on purpose. No suppression can name it, as the stack trace
// ends at g_malloc, so LeakSanitizer is off while the shared libraries' constructors run.
#include <sanitizer/lsan_interface.h>

namespace {

[[gnu::section(".preinit_array"), gnu::used]] void (*const kBeforeLibraries)() = __lsan_disable;

[[gnu::constructor]] void after_libraries() {
  __lsan_enable();
}

}  // namespace
