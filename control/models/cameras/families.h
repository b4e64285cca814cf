// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <span>

#include "control/models/tables.h"

// The cameras' tables. catalog.cpp lists them.
namespace fcb::cameras {

std::span<const ModelSpec> ev7520_family();
std::span<const ModelSpec> eh3400_family();
std::span<const ModelSpec> ex980_family();
std::span<const ModelSpec> skoopia_family();
std::span<const ModelSpec> generic_family();
std::span<const ModelSpec> ev9500l_family();
std::span<const ModelSpec> cameras_without_manual();
std::span<const ModelSpec> skoopia_relatives();
// Too little is known of these to make them models. Their IDs serve the warnings.
std::span<const ModelSpec> cameras_without_tables();
std::span<const ModelSpec> pelco_d_family();

}  // namespace fcb::cameras
