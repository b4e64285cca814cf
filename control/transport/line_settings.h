// SPDX-License-Identifier: LGPL-2.1-or-later
// A terminal's settings, through termios. Those that return bool leave a failure's cause in errno.
#pragma once

namespace fcb {

// Raw, 8 data bits, no parity, one stop bit, and no flow control, whatever was set before.
bool make_line_raw(int descriptor);
bool set_line_speed(int descriptor, int baud_rate);
// -1 for a rate that no camera has.
int line_speed(int descriptor);

}  // namespace fcb
