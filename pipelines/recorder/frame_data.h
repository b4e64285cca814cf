// SPDX-License-Identifier: LGPL-2.1-or-later
// A frame's camera data as JSON.
#pragma once

#include <gst/gst.h>

#include <cstdint>
#include <string>

namespace recorder {

// One line, in the format that docs/recipes.md describes.
std::string frame_data_line(GstBuffer* frame, std::uint64_t number);

}  // namespace recorder
