// SPDX-License-Identifier: LGPL-2.1-or-later
// FcbCameraMeta: the camera's state, on each frame.
#pragma once

#include <gst/gst.h>

#include "control/controller/camera.h"

namespace gstfcb {

void register_camera_meta();
void add_camera_meta(GstBuffer* buffer, const fcb::Camera& camera);

// A buffer that can take a meta and has the very memory of `shared`. gst_buffer_copy() would copy
// the pixels where the memory is flagged NO_SHARE, as a capture card's can be.
GstBuffer* new_writable_view(GstBuffer* shared);

}  // namespace gstfcb
