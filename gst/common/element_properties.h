// SPDX-License-Identifier: LGPL-2.1-or-later
// How every element declares its properties: each GParamSpec beside the code that reads and writes
// it, with no ids and no switch.
#pragma once

#include <gst/gst.h>

#include <atomic>
#include <functional>
#include <string>
#include <type_traits>
#include <utility>

#include "gst/common/guarded.h"
#include "gst/common/gvalue.h"
#include "gst/common/owners.h"

namespace gstfcb {

// The texts of a GParamSpec with these flags must live as long as the process: see interned().
inline constexpr auto kReadOnly =
    static_cast<GParamFlags>(G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
inline constexpr auto kSetWhenStopped =
    static_cast<GParamFlags>(G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_READY);
inline constexpr auto kSetAnyTime = static_cast<GParamFlags>(
    G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS | GST_PARAM_MUTABLE_PLAYING);

inline const char* interned(const std::string& text) {
  return g_intern_string(text.c_str());
}

// GLib lists properties in the order of their ids, which serve nothing else here.
inline guint next_property_id() {
  static std::atomic<guint> last = 0;
  return ++last;
}

// Installs properties whose values live in an element's `State`. It is needed only during
// class_init. An exception from a getter or a setter becomes an error message from the element.
template <typename State>
class ElementProperties {
 public:
  using StateOf = State& (*)(gpointer element);

  ElementProperties(GObjectClass* object_class, StateOf state_of)
      : object_class_(object_class), state_of_(state_of) {}

  // A plain member, which is read and written under the object's lock.
  template <typename T, typename Owner>
  void add_member(T Owner::*member, GParamSpec* spec) const {
    add_raw(
        spec,
        [member, state_of = state_of_](GObject* element, GValue* value) {
          const ObjectLock lock(element);
          store_in(value, state_of(element).*member);
        },
        [member, state_of = state_of_](GObject* element, const GValue* value) {
          const ObjectLock lock(element);
          state_of(element).*member = load_from<T>(value);
        });
  }

  // `get(state)` returns one of the types of gvalue.h, and `set(state, value)` takes the same. They
  // do their own locking. A read-only property has no `set`.
  template <typename Get, typename Set = std::nullptr_t>
  void add(GParamSpec* spec, Get get, Set set = nullptr) const {
    Setter setter;
    if constexpr (!std::is_null_pointer_v<Set>) {
      using T = std::decay_t<std::invoke_result_t<Get, State&>>;
      setter = [set, state_of = state_of_](GObject* element, const GValue* value) {
        std::invoke(set, state_of(element), load_from<T>(value));
      };
    }
    add_raw(
        spec,
        [get, state_of = state_of_](GObject* element, GValue* value) {
          store_in(value, std::invoke(get, state_of(element)));
        },
        std::move(setter));
  }

  // For a property whose type is known only at run time, or that needs the element itself.
  using Getter = std::function<void(GObject* element, GValue* value)>;
  using Setter = std::function<void(GObject* element, const GValue* value)>;
  void add_raw(GParamSpec* spec, Getter get, Setter set = nullptr) const {
    g_param_spec_set_qdata_full(spec, accessors_key(),
                                new Accessors{std::move(get), std::move(set)},
                                [](gpointer ended) { delete static_cast<Accessors*>(ended); });
    object_class_->get_property = [](GObject* element, guint, GValue* value, GParamSpec* asked) {
      guarded(element, [&] { accessors_of(asked).get(element, value); });
    };
    object_class_->set_property = [](GObject* element, guint, const GValue* value,
                                     GParamSpec* asked) {
      guarded(element, [&] { accessors_of(asked).set(element, value); });
    };
    g_object_class_install_property(object_class_, next_property_id(), spec);
  }

 private:
  struct Accessors {
    Getter get;
    Setter set;
  };

  static GQuark accessors_key() {
    static const GQuark key = g_quark_from_string("gst-fcb-accessors");
    return key;
  }
  static const Accessors& accessors_of(GParamSpec* spec) {
    return *static_cast<const Accessors*>(g_param_spec_get_qdata(spec, accessors_key()));
  }

  GObjectClass* object_class_;
  StateOf state_of_;
};

inline GParamSpec* new_stats_spec(const char* blurb) {
  return g_param_spec_boxed("stats", "Statistics", blurb, GST_TYPE_STRUCTURE, kReadOnly);
}

}  // namespace gstfcb
