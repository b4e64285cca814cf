// SPDX-License-Identifier: LGPL-2.1-or-later
// Plain system memory in huge pages, for pools of whole frames.
#pragma once

#include <gst/gst.h>

#include "gst/common/owners.h"

namespace gstfcb {

ObjectPtr<GstAllocator> new_frame_allocator();

}  // namespace gstfcb
