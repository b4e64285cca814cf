// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "control/models/model.h"

namespace fcb {

// The values of the `model` property, "auto" aside. New models go at the end.
const std::vector<const Model*>& models();
// Ignores case and a leading "FCB-". Null for an unknown name.
const Model* find_model(std::string_view name);

const Model& generic_model();
// Stands in for the model under protocol=pelco-d. It has commands only.
const Model& pelco_d_model();

// Null for an unknown camera: use generic_model(), and warn with unknown_camera_warning().
const Model* detect_model(CameraIdentity identity);
std::string unknown_camera_warning(CameraIdentity identity);

}  // namespace fcb
