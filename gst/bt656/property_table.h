// SPDX-License-Identifier: LGPL-2.1-or-later
// Ties an element's properties to the members of a plain struct.
#pragma once

#include <gst/gst.h>

#include <string>
#include <variant>
#include <vector>

#include "decoder/signal/standards.h"

namespace gstfcb {

inline constexpr auto kSetWhenStopped =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_READY);
inline constexpr auto kSetAnyTime = static_cast<GParamFlags>(
    G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_PLAYING);

// Properties are numbered from 1 in the order given, and `stats` comes last.
template <typename Settings>
class PropertyTable {
 public:
  using Member =
      std::variant<bool Settings::*, int Settings::*, unsigned Settings::*, double Settings::*,
                   std::string Settings::*, bt656::Fraction Settings::*>;

  void install(GObjectClass* object_class, Member member, GParamSpec* spec) {
    members_.push_back(member);
    g_object_class_install_property(object_class, members_.size(), spec);
  }

  void install_stats(GObjectClass* object_class, const char* blurb) const {
    g_object_class_install_property(
        object_class, members_.size() + 1,
        g_param_spec_boxed("stats", "Statistics", blurb, GST_TYPE_STRUCTURE,
                           static_cast<GParamFlags>(G_PARAM_READABLE | G_PARAM_STATIC_STRINGS)));
  }

  [[nodiscard]] bool is_stats(guint id) const { return id > members_.size(); }

  void set(Settings& settings, guint id, const GValue* value) const {
    std::visit([&](auto member) { take(value, settings.*member); }, members_[id - 1]);
  }

  void get(const Settings& settings, guint id, GValue* value) const {
    std::visit([&](auto member) { give(settings.*member, value); }, members_[id - 1]);
  }

 private:
  static void take(const GValue* value, bool& to) { to = g_value_get_boolean(value) != FALSE; }
  static void take(const GValue* value, unsigned& to) { to = g_value_get_uint(value); }
  static void take(const GValue* value, double& to) { to = g_value_get_double(value); }
  static void take(const GValue* value, int& to) { to = g_value_get_enum(value); }
  static void take(const GValue* value, std::string& to) {
    const char* text = g_value_get_string(value);
    to = text != nullptr ? text : "";
  }
  static void take(const GValue* value, bt656::Fraction& to) {
    to = {gst_value_get_fraction_numerator(value), gst_value_get_fraction_denominator(value)};
  }

  static void give(bool from, GValue* value) { g_value_set_boolean(value, from ? TRUE : FALSE); }
  static void give(unsigned from, GValue* value) { g_value_set_uint(value, from); }
  static void give(double from, GValue* value) { g_value_set_double(value, from); }
  static void give(int from, GValue* value) { g_value_set_enum(value, from); }
  static void give(const std::string& from, GValue* value) {
    g_value_set_string(value, from.empty() ? nullptr : from.c_str());
  }
  static void give(bt656::Fraction from, GValue* value) {
    gst_value_set_fraction(value, from.numerator, from.denominator);
  }

  std::vector<Member> members_;
};

// An enum whose value 0 is "auto", and whose others are numbered as they are added.
class AutoEnum {
 public:
  explicit AutoEnum(const char* auto_blurb) : values_{{0, auto_blurb, "auto"}} {}

  void add(const std::string& nick, const std::string& blurb) {
    values_.push_back({static_cast<gint>(values_.size()), g_intern_string(blurb.c_str()),
                       g_intern_string(nick.c_str())});
  }

  // GLib keeps the values for as long as the process lives.
  GType register_as(const char* name) {
    values_.push_back({});
    return g_enum_register_static(name, static_cast<GEnumValue*>(g_memdup2(
                                            values_.data(), values_.size() * sizeof(GEnumValue))));
  }

 private:
  std::vector<GEnumValue> values_;
};

}  // namespace gstfcb
