// SPDX-License-Identifier: LGPL-2.1-or-later
// Makes pseudo-terminals pass for serial ports, so that the real libserialport opens them.
#pragma once

namespace fcb::test {

class SerialDisguise {
 public:
  SerialDisguise();
  ~SerialDisguise();
  SerialDisguise(const SerialDisguise&) = delete;
  SerialDisguise& operator=(const SerialDisguise&) = delete;

  // Only libserialport asks for the modem lines, so this shows that it was used.
  static int modem_line_calls();
  // As a UART behind an I2C bridge.
  static void remove_modem_lines();
  // As an adapter that has just been plugged in: so many attempts to read its settings fail.
  static void refuse_settings(int count);
};

}  // namespace fcb::test
