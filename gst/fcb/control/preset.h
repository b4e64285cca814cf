// SPDX-License-Identifier: LGPL-2.1-or-later
// GstPreset for fcbcontrol: camera settings only, and only those that are known.
#pragma once

#include <gst/gst.h>

#include <optional>

#include "control/settings/setting.h"

namespace gstfcb {

void init_preset_interface(GstPresetInterface* interface);

// While this thread saves a preset of `element`: the value that belongs in it.
std::optional<fcb::Value> value_being_saved(gpointer element, fcb::Id property);

}  // namespace gstfcb
