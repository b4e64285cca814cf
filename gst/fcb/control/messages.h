// SPDX-License-Identifier: LGPL-2.1-or-later
// What fcbcontrol tells the application: messages, notifications and the debug log.
#pragma once

#include <gst/gst.h>

#include "control/controller/notice.h"

namespace gstfcb {

void register_debug_categories();

void announce(GstElement* element, const fcb::Notice& notice);
void post_problem(GstElement* element, GstMessageType type, GstResourceError code,
                  const std::string& text);
void log_packet(GstElement* element, bool sent, fcb::ByteSpan packet);

}  // namespace gstfcb
