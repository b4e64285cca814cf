// SPDX-License-Identifier: LGPL-2.1-or-later
// fcbcontrol's action signals, one for each action of the settings table.
#pragma once

#include <gst/gst.h>

namespace gstfcb {

void install_actions(GType element_type);

}  // namespace gstfcb
