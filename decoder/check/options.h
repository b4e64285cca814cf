// SPDX-License-Identifier: LGPL-2.1-or-later
// What a check is asked to do.
#pragma once

#include <vector>

#include "decoder/signal/layout.h"
#include "decoder/signal/standards.h"
#include "decoder/signal/storage.h"

namespace bt656::check {

struct CheckOptions {
  std::vector<Layout> layouts;  // Empty for all that have names.
  const Standard* expected = nullptr;
  bool pattern = false;
  bool images = false;
  // What a trace states of each clock's word, or 0: its bytes, and the low bits that were probed.
  int word_bytes = 0;
  int word_bits = 0;
  Storage storage;  // Tried first.
};

}  // namespace bt656::check
