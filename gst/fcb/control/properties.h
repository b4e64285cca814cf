// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbcontrol's properties: those of the link, and one for each row of the settings table.
#pragma once

#include <gst/gst.h>

namespace gstfcb {

void install_control_properties(GObjectClass* object_class);

}  // namespace gstfcb
