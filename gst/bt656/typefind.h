// SPDX-License-Identifier: LGPL-2.1-or-later
// Lets decodebin and the tools built on it open a capture.
#pragma once

#include <gst/gst.h>

namespace gstfcb {

gboolean register_typefinder(GstPlugin* plugin);

}  // namespace gstfcb
