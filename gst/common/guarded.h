// SPDX-License-Identifier: LGPL-2.1-or-later
// Keeps exceptions from crossing into GStreamer's C code.
#pragma once

#include <gst/gst.h>

#include <exception>

namespace gstfcb {

// Runs `body`. An exception becomes an error message from `element`.
template <typename Body>
void guarded(gpointer element, Body&& body) noexcept {
  try {
    body();
  } catch (const std::exception& error) {
    gst_element_message_full(GST_ELEMENT_CAST(element), GST_MESSAGE_ERROR, GST_CORE_ERROR,
                             GST_CORE_ERROR_FAILED, g_strdup(error.what()), nullptr, __FILE__,
                             G_STRFUNC, __LINE__);
  }
}

// The same, for a callback with a result: `on_failure` after an exception.
template <typename Result, typename Body>
Result guarded(gpointer element, Result on_failure, Body&& body) noexcept {
  guarded(element, [&] { on_failure = body(); });
  return on_failure;
}

}  // namespace gstfcb
