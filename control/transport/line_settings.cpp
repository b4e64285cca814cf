// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/transport/line_settings.h"

#include <termios.h>

#include <cerrno>
#include <utility>

namespace fcb {
namespace {

constexpr std::pair<int, speed_t> kLineSpeeds[] = {
    {2400, B2400},   {4800, B4800},   {9600, B9600},    {19200, B19200},
    {38400, B38400}, {57600, B57600}, {115200, B115200}};

}  // namespace

bool make_line_raw(int descriptor) {
  termios settings = {};
  if (tcgetattr(descriptor, &settings) != 0) {
    return false;
  }
  cfmakeraw(&settings);
  settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(CRTSCTS | CSTOPB);
  settings.c_iflag &= ~(IXOFF | IXANY | INPCK);
  return tcsetattr(descriptor, TCSANOW, &settings) == 0;
}

bool set_line_speed(int descriptor, int baud_rate) {
  for (const auto& [rate, code] : kLineSpeeds) {
    if (rate == baud_rate) {
      termios settings = {};
      return tcgetattr(descriptor, &settings) == 0 && cfsetspeed(&settings, code) == 0 &&
             tcsetattr(descriptor, TCSANOW, &settings) == 0;
    }
  }
  errno = EINVAL;
  return false;
}

int line_speed(int descriptor) {
  termios settings = {};
  tcgetattr(descriptor, &settings);
  for (const auto& [rate, code] : kLineSpeeds) {
    if (code == cfgetospeed(&settings)) {
      return rate;
    }
  }
  return -1;
}

}  // namespace fcb
