// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "control/models/file/camera_description.h"

namespace fcb {

// What the file leaves out is the base's. The rejection has a line for each mistake.
Checked<CameraDescription> read_description(const std::string& path);

}  // namespace fcb
