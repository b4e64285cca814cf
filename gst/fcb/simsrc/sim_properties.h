// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbsimsrc's properties.
#pragma once

#include <gst/gst.h>

namespace gstfcb {

void install_simulator_properties(GObjectClass* object_class);

}  // namespace gstfcb
