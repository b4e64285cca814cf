// SPDX-License-Identifier: LGPL-2.1-or-later
#include <gst/gst.h>

#include "gst/bt656/enc/bt656_enc.h"
#include "gst/bt656/parse/bt656_parse.h"
#include "gst/bt656/typefind.h"

namespace {

gboolean register_bt656_features(GstPlugin* plugin) {
  gboolean registered = FALSE;
  registered |= GST_ELEMENT_REGISTER(bt656parse, plugin);
  registered |= GST_ELEMENT_REGISTER(bt656enc, plugin);
  registered |= gstfcb::register_typefinder(plugin);
  return registered;
}

}  // namespace

GST_PLUGIN_DEFINE(GST_VERSION_MAJOR, GST_VERSION_MINOR, bt656,
                  "Raw BT.656 and BT.1120 bus captures", register_bt656_features, GST_FCB_VERSION,
                  "LGPL", PACKAGE, GST_PACKAGE_ORIGIN)
