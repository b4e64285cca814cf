// SPDX-License-Identifier: LGPL-2.1-or-later
// The bt656enc element.
#pragma once

#include <gst/base/gstbasetransform.h>

G_BEGIN_DECLS

#define GST_TYPE_BT656_ENC (gst_bt656_enc_get_type())
G_DECLARE_FINAL_TYPE(GstBt656Enc, gst_bt656_enc, GST, BT656_ENC, GstBaseTransform)

GST_ELEMENT_REGISTER_DECLARE(bt656enc);

G_END_DECLS
