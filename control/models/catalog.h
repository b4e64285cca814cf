// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <optional>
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

// Whether the model lists this ID as its own.
bool identifies_as(const Model& model, CameraIdentity identity);

// Why a register must not be written by `named`'s tables into a camera with another model's ID: the
// code is known to mean something else there. Empty where that is not known.
std::optional<std::string> register_conflict(const Model& named, CameraIdentity camera, Id property,
                                             const Value& value);

std::vector<const Model*> models_with(Id property_or_action);
// "all models", "all models but generic" or "ev7520, ev9500l".
std::string model_names_with(Id property_or_action);

}  // namespace fcb
