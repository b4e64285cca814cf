// SPDX-License-Identifier: LGPL-2.1-or-later
// Which named layout a few codes are in, where there are no lines to infer a wiring from.
#pragma once

#include <optional>
#include <span>

#include "decoder/check/diagnosis/code_list.h"
#include "decoder/check/options.h"

namespace bt656::check {

struct LayoutMatch {
  const Layout* layout = nullptr;
  Protection protection = Protection::kPresent;
  size_t codes = 0;
  bool blanking_seen = false;  // And it is black. Without it, the order of Y and C is a guess.
  // No other bits move with the codes, the blanking has no other level, and the words are whole.
  bool accounts_for_all = false;
};

// Among the options' layouts, or else all that have names. None if none finds a code.
std::optional<LayoutMatch> find_likeliest_layout(std::span<const TraceWindow> windows,
                                                 const CheckOptions& options);

}  // namespace bt656::check
