// SPDX-License-Identifier: LGPL-2.1-or-later
// The fcbcontrol element.
#pragma once

#include <gst/base/gstbasetransform.h>

namespace gstfcb {
class Control;
}

G_BEGIN_DECLS

#define GST_TYPE_FCB_CONTROL (gst_fcb_control_get_type())
G_DECLARE_FINAL_TYPE(GstFcbControl, gst_fcb_control, GST, FCB_CONTROL, GstBaseTransform)

GST_ELEMENT_REGISTER_DECLARE(fcbcontrol)

G_END_DECLS

namespace gstfcb {

// The state of a GstFcbControl.
Control& control_of(gpointer element);

}  // namespace gstfcb
