// SPDX-License-Identifier: LGPL-2.1-or-later
// The bt656parse element. It is no GstBaseParse, whose adapter would gather each frame's bytes in
// one more copy, and whose pull mode allocates every block that it reads.
#pragma once

#include <gst/gst.h>

G_BEGIN_DECLS

#define GST_TYPE_BT656_PARSE (gst_bt656_parse_get_type())
G_DECLARE_FINAL_TYPE(GstBt656Parse, gst_bt656_parse, GST, BT656_PARSE, GstElement)

GST_ELEMENT_REGISTER_DECLARE(bt656parse);

G_END_DECLS
