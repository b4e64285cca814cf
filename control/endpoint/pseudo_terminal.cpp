// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/pseudo_terminal.h"

#include <fcntl.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace fcb {
namespace {

int checked(int result) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pseudo-terminal");
  }
  return result;
}

struct LineSpeed {
  int baud_rate;
  speed_t code;
};
constexpr LineSpeed kLineSpeeds[] = {{2400, B2400},    {4800, B4800},   {9600, B9600},
                                     {19200, B19200},  {38400, B38400}, {57600, B57600},
                                     {115200, B115200}};

std::string unlock_slave(int master) {
  std::array<char, 64> name{};
  checked(grantpt(master));
  checked(unlockpt(master));
  checked(-ptsname_r(master, name.data(), name.size()));
  return name.data();
}

}  // namespace

PseudoTerminal::PseudoTerminal(int baud_rate)
    : master_(checked(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK))),
      path_(unlock_slave(master_.get())),
      slave_(checked(open(path_.c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC))) {
  termios settings{};
  tcgetattr(slave_.get(), &settings);
  cfmakeraw(&settings);
  for (const LineSpeed& speed : kLineSpeeds) {
    if (speed.baud_rate == baud_rate) {
      cfsetspeed(&settings, speed.code);
    }
  }
  tcsetattr(slave_.get(), TCSANOW, &settings);
}

int PseudoTerminal::baud_rate() const {
  termios settings{};
  tcgetattr(slave_.get(), &settings);
  for (const LineSpeed& speed : kLineSpeeds) {
    if (speed.code == cfgetospeed(&settings)) {
      return speed.baud_rate;
    }
  }
  return -1;
}

Packet PseudoTerminal::read() {
  Packet bytes(256);
  bytes.resize(std::max<ssize_t>(::read(master_.get(), bytes.data(), bytes.size()), 0));
  return bytes;
}

void PseudoTerminal::write(ByteSpan bytes) {
  if (!bytes.empty() && ::write(master_.get(), bytes.data(), bytes.size()) < 0) {
    tcflush(slave_.get(), TCIFLUSH);  // Full of replies that nobody read.
  }
}

}  // namespace fcb
