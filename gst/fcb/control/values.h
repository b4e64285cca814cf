// SPDX-License-Identifier: LGPL-2.1-or-later
// Between the settings table's types and GLib's.
#pragma once

#include <gst/gst.h>

#include "control/settings/setting.h"

namespace gstfcb {

GType type_of(const fcb::Setting& setting);
GParamSpec* new_param_spec(const fcb::Setting& setting);

fcb::Value from_gvalue(const fcb::Setting& setting, const GValue* value);
// `result` has been initialised to type_of(setting).
void to_gvalue(const fcb::Setting& setting, const fcb::Value& value, GValue* result);
// An enum's value becomes a string, which any language can read.
void set_field(GstStructure* fields, const char* name, const fcb::Value& value);

}  // namespace gstfcb
