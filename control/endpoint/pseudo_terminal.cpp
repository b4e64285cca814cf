// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/pseudo_terminal.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "control/transport/line_settings.h"

namespace fcb {
namespace {

int checked(int result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pseudo-terminal");
  }
  return result;
}

std::string unlock_slave(int master) {
  std::array<char, 64> name{};
  checked(grantpt(master));
  checked(-ptsname_r(master, name.data(), name.size()));
  checked(chmod(name.data(), S_IRUSR | S_IWUSR));  // Usually the group tty may write as well.
  checked(unlockpt(master));
  return name.data();
}

}  // namespace

PseudoTerminal::PseudoTerminal(int baud_rate)
    : master_(checked(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK))),
      path_(unlock_slave(master_.get())) {
  hold_slave();
  set_line_speed(master_.get(), baud_rate);
}

void PseudoTerminal::hold_slave() {
  const int slave =
      slave_.emplace(checked(open(path_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC))).get();
  make_line_raw(slave);
  tcflush(slave, TCIFLUSH);
}

bool PseudoTerminal::is_hung_up() const {
  pollfd master = {master_.get(), POLLIN, 0};
  return poll(&master, 1, 0) == 1 && master.revents == POLLHUP;
}

// On Linux, the master's settings are those of the other end.
int PseudoTerminal::baud_rate() const {
  return line_speed(master_.get());
}

Packet PseudoTerminal::read() {
  Packet bytes(256);
  bytes.resize(std::max<ssize_t>(::read(master_.get(), bytes.data(), bytes.size()), 0));
  return bytes;
}

void PseudoTerminal::write(ByteSpan bytes) {
  if (!bytes.empty() && ::write(master_.get(), bytes.data(), bytes.size()) < 0 && slave_) {
    tcflush(slave_->get(), TCIFLUSH);  // Full of replies that nobody read.
  }
}

}  // namespace fcb
