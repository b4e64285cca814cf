// SPDX-License-Identifier: LGPL-2.1-or-later
// For calls in which GStreamer leaks on purpose. No suppression can name them, as LeakSanitizer's
// stack traces end at g_malloc.
#pragma once

extern "C" {
[[gnu::weak]] void __lsan_disable();
[[gnu::weak]] void __lsan_enable();
}

namespace support {

// LeakSanitizer, where there is one, overlooks what this thread allocates during `call`.
template <typename Call>
void ignoring_leaks(Call&& call) {
  if (__lsan_disable != nullptr) {
    __lsan_disable();
  }
  call();
  if (__lsan_enable != nullptr) {
    __lsan_enable();
  }
}

}  // namespace support
