// SPDX-License-Identifier: LGPL-2.1-or-later
// Between C++ values and GValues. An int or a C++ enum may stand for a GLib enum, and an empty
// string stands for NULL.
#pragma once

#include <gst/gst.h>

#include <string>
#include <type_traits>

#include "decoder/signal/standards.h"
#include "gst/common/owners.h"

namespace gstfcb {

template <typename T>
T load_from(const GValue* value) {
  if constexpr (std::is_same_v<T, bool>) {
    return g_value_get_boolean(value) != FALSE;
  } else if constexpr (std::is_same_v<T, unsigned>) {
    return g_value_get_uint(value);
  } else if constexpr (std::is_same_v<T, double>) {
    return g_value_get_double(value);
  } else if constexpr (std::is_same_v<T, std::string>) {
    const char* text = g_value_get_string(value);
    return text != nullptr ? text : "";
  } else if constexpr (std::is_same_v<T, bt656::Fraction>) {
    return {gst_value_get_fraction_numerator(value), gst_value_get_fraction_denominator(value)};
  } else {
    static_assert(std::is_same_v<T, int> || std::is_enum_v<T>);
    return static_cast<T>(G_VALUE_HOLDS_ENUM(value) ? g_value_get_enum(value)
                                                    : g_value_get_int(value));
  }
}

template <typename T>
void store_in(GValue* value, const T& from) {
  if constexpr (std::is_same_v<T, bool>) {
    g_value_set_boolean(value, from ? TRUE : FALSE);
  } else if constexpr (std::is_same_v<T, unsigned>) {
    g_value_set_uint(value, from);
  } else if constexpr (std::is_same_v<T, double>) {
    g_value_set_double(value, from);
  } else if constexpr (std::is_same_v<T, std::string>) {
    g_value_set_string(value, from.empty() ? nullptr : from.c_str());
  } else if constexpr (std::is_same_v<T, bt656::Fraction>) {
    gst_value_set_fraction(value, from.numerator, from.denominator);
  } else if constexpr (std::is_same_v<T, StructurePtr>) {
    g_value_set_boxed(value, from.get());
  } else {
    static_assert(std::is_same_v<T, int> || std::is_enum_v<T>);
    (G_VALUE_HOLDS_ENUM(value) ? g_value_set_enum : g_value_set_int)(value, static_cast<int>(from));
  }
}

}  // namespace gstfcb
