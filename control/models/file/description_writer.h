// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "control/models/file/camera_description.h"

namespace fcb {

// As a model file, with one entry a line.
std::string write_description(const CameraDescription& description);

}  // namespace fcb
