// SPDX-License-Identifier: LGPL-2.1-or-later
// Single keys from standard input.
#pragma once

#include <termios.h>

#include <optional>

namespace recorder {

// A terminal gives its keys without Enter and without echo for as long as this lives.
class Keyboard {
 public:
  // One that is not `enabled` leaves standard input alone.
  explicit Keyboard(bool enabled);
  ~Keyboard();
  Keyboard(const Keyboard&) = delete;
  Keyboard& operator=(const Keyboard&) = delete;

  // Never waits.
  std::optional<char> next_key();

 private:
  bool enabled_;
  std::optional<termios> saved_;
};

}  // namespace recorder
