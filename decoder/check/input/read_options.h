// SPDX-License-Identifier: LGPL-2.1-or-later
// What the user says about a capture's file. All else is found out.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace bt656::input {

enum class InputForm { kAuto, kRaw, kText };
enum class Edge { kRising, kFalling, kBoth };

struct ReadOptions {
  InputForm form = InputForm::kAuto;
  // Names, numbers from 1, or ranges of either ("D0..D7"); the least significant first.
  std::vector<std::string> columns;
  std::string clock;  // A column, or "none".
  std::optional<Edge> edge;
  double clock_hertz = 0;  // For rebuilding the clock from time stamps.
  int radix = 0;
  int word_bytes = 0;

  [[nodiscard]] bool names_signals() const {
    return !columns.empty() || !clock.empty() || edge || clock_hertz != 0;
  }
};

}  // namespace bt656::input
