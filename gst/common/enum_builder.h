// SPDX-License-Identifier: LGPL-2.1-or-later
// Makes a GLib enum type from a table that is known only at run time.
#pragma once

#include <gst/gst.h>

#include <string>
#include <vector>

namespace gstfcb {

// Values are numbered from 0 as they are added.
class EnumBuilder {
 public:
  EnumBuilder& add(const std::string& nick, const std::string& description) {
    values_.push_back({static_cast<gint>(values_.size()), g_intern_string(description.c_str()),
                       g_intern_string(nick.c_str())});
    return *this;
  }

  // Once for each name. GLib keeps the values for as long as the process lives.
  GType register_as(const std::string& name) {
    values_.push_back({});
    return g_enum_register_static(
        name.c_str(),
        static_cast<GEnumValue*>(g_memdup2(values_.data(), values_.size() * sizeof(GEnumValue))));
  }

 private:
  std::vector<GEnumValue> values_;
};

}  // namespace gstfcb
