// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/support/library_leaks.h"

// Null without LeakSanitizer.
extern "C" {
[[gnu::weak]] void __lsan_disable();
[[gnu::weak]] void __lsan_enable();
}

namespace support {
namespace {

void overlook_leaks() {
  if (__lsan_disable != nullptr) {
    __lsan_disable();
  }
}

void watch_leaks() {
  if (__lsan_enable != nullptr) {
    __lsan_enable();
  }
}

// GLib abandons its first quark table while the shared libraries' constructors run.
[[gnu::section(".preinit_array"), gnu::used]] void (*const kBeforeLibraries)() = overlook_leaks;

[[gnu::constructor]] void after_libraries() {
  watch_leaks();
}

}  // namespace

void ignoring_leaks(const std::function<void()>& call) {
  overlook_leaks();
  call();
  watch_leaks();
}

}  // namespace support
