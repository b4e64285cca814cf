// SPDX-License-Identifier: LGPL-2.1-or-later
// Between the settings table's types and GLib's.
#pragma once

#include <gst/gst.h>

#include <span>

#include "control/settings/setting.h"

namespace gstfcb {

// The enum type "GstFcb" + `name` in camel case, whose values count from 0. Registered once.
GType enum_type(const char* name, std::span<const char* const> nicks);

GType type_of(const fcb::Setting& setting);
GParamSpec* new_param_spec(const fcb::Setting& setting);

fcb::Value from_gvalue(const fcb::Setting& setting, const GValue* value);
// `result` has been initialised to type_of(setting).
void to_gvalue(const fcb::Setting& setting, const fcb::Value& value, GValue* result);
// An enum's value becomes a string, which any language can read.
void set_field(GstStructure* fields, const char* name, const fcb::Value& value);

}  // namespace gstfcb
