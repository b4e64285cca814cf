// SPDX-License-Identifier: LGPL-2.1-or-later
#include "pipelines/recorder/keyboard.h"

#include <poll.h>
#include <unistd.h>

namespace recorder {
namespace {

// A background job that touches its terminal is stopped, and the recording with it.
bool in_background() {
  const pid_t foreground = tcgetpgrp(STDIN_FILENO);
  return foreground > 0 && foreground != getpgrp();
}

}  // namespace

Keyboard::Keyboard(bool enabled) : enabled_(enabled) {
  termios settings{};
  if (enabled_ && !in_background() && tcgetattr(STDIN_FILENO, &settings) == 0) {
    saved_ = settings;
    settings.c_lflag &= ~(ICANON | ECHO);
    settings.c_cc[VMIN] = 1;
    tcsetattr(STDIN_FILENO, TCSANOW, &settings);
  }
}

Keyboard::~Keyboard() {
  if (saved_ && !in_background()) {
    tcsetattr(STDIN_FILENO, TCSANOW, &*saved_);
  }
}

std::optional<char> Keyboard::next_key() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  char key = 0;
  if (enabled_ && !in_background() && poll(&input, 1, 0) > 0 && read(STDIN_FILENO, &key, 1) == 1) {
    return key;
  }
  return std::nullopt;
}

}  // namespace recorder
