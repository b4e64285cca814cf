// SPDX-License-Identifier: LGPL-2.1-or-later

#include <cstdio>

#include "control/models/reference/reference_page.h"

int main() {
  return std::fputs(fcb::reference_page().c_str(), stdout) < 0 ? 1 : 0;
}
