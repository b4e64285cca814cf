// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>

#include "control/models/model.h"

// A camera that its user describes in JSON. docs/cameras.md has the format.
namespace fcb {

// Checks the whole file, and names each mistake with its line. The model is not among models(), but
// like those it lives as long as the program, and equal descriptions give the same one.
Checked<const Model*> load_model_file(const std::string& path);

// A file that describes the model as it is, for a user to edit. It ends in a newline.
std::string starting_model_file(const Model& model);

}  // namespace fcb
