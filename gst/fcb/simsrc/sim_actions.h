// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbsimsrc's action signals.
#pragma once

#include <gst/gst.h>

namespace gstfcb {

void install_simulator_actions(GType element_type);

}  // namespace gstfcb
