// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gst/gst.h>

#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/simsrc/fcb_sim_src.h"

namespace {

gboolean register_fcb_elements(GstPlugin* plugin) {
  gboolean registered = FALSE;
  registered |= GST_ELEMENT_REGISTER(fcbcontrol, plugin);
  registered |= GST_ELEMENT_REGISTER(fcbsimsrc, plugin);
  return registered;
}

}  // namespace

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, fcb,
                  "Control of Sony FCB block cameras and their clones", register_fcb_elements,
                  GST_FCB_VERSION, "LGPL", PACKAGE, GST_PACKAGE_ORIGIN)
