// SPDX-License-Identifier: LGPL-2.1-or-later
// The fcbsimsrc element.
#pragma once

#include <gst/base/gstpushsrc.h>

G_BEGIN_DECLS

#define GST_TYPE_FCB_SIM_SRC (gst_fcb_sim_src_get_type())
G_DECLARE_FINAL_TYPE(GstFcbSimSrc, gst_fcb_sim_src, GST, FCB_SIM_SRC, GstPushSrc)

GST_ELEMENT_REGISTER_DECLARE(fcbsimsrc)

G_END_DECLS

namespace gstfcb {

class SimulatedCamera;

SimulatedCamera& simulated_camera_of(gpointer element);

}  // namespace gstfcb
