// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/simsrc/sim_actions.h"

#include <fmt/format.h>

#include <optional>
#include <stdexcept>

#include "gst/common/guarded.h"
#include "gst/fcb/simsrc/fcb_sim_src.h"
#include "gst/fcb/simsrc/simulated_camera.h"

namespace gstfcb {
namespace {

// Each is the simulator's order of the same name.
struct OrderSignal {
  const char* name;
  GType argument;
};
constexpr OrderSignal kOrderSignals[] = {
    {"motion", G_TYPE_UINT},    {"icr", G_TYPE_BOOLEAN},        {"wide-dynamic", G_TYPE_BOOLEAN},
    {"alarm", G_TYPE_BOOLEAN},  {"unplug", G_TYPE_DOUBLE},      {"re-enumerate", G_TYPE_NONE},
    {"silence", G_TYPE_DOUBLE}, {"power-cycle", G_TYPE_DOUBLE}, {"network-change", G_TYPE_NONE},
    {"standby", G_TYPE_NONE},
};

// Empty, after a warning, if the order could not be carried out.
std::optional<std::string> give_order(gpointer element, const std::string& line) {
  std::string complaint = "there is no simulated camera before READY";
  try {
    if (const auto server = simulated_camera_of(element).server()) {
      return server->perform(line);
    }
  } catch (const std::invalid_argument& error) {
    complaint = error.what();
  }
  GST_ELEMENT_WARNING(element, RESOURCE, SETTINGS, ("%s", complaint.c_str()), (nullptr));
  return std::nullopt;
}

std::string order_argument(const GValue* value) {
  if (G_VALUE_HOLDS_BOOLEAN(value)) {
    return g_value_get_boolean(value) ? "on" : "off";
  }
  return G_VALUE_HOLDS_UINT(value) ? fmt::to_string(g_value_get_uint(value))
                                   : fmt::to_string(g_value_get_double(value));
}

// These orders have something to say only when nothing came of them.
void marshal_order(GClosure* closure, GValue* result, guint count, const GValue* values,
                   gpointer /*hint*/, gpointer /*marshal_data*/) {
  gpointer element = g_value_get_object(&values[0]);
  guarded(element, [&] {
    const std::string line = fmt::format("{} {}", static_cast<const char*>(closure->data),
                                         count > 1 ? order_argument(&values[1]) : "");
    const std::optional<std::string> remark = give_order(element, line);
    if (result != nullptr) {
      g_value_set_boolean(result, remark && remark->empty());
    }
  });
}

gchar* perform_order(gpointer element, const gchar* line) {
  return guarded<gchar*>(element, nullptr, [&] {
    const std::optional<std::string> remark = give_order(element, line != nullptr ? line : "");
    return remark ? g_strdup(remark->c_str()) : nullptr;
  });
}

}  // namespace

void install_simulator_actions(GType element_type) {
  const auto flags = static_cast<GSignalFlags>(G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION);
  for (OrderSignal order : kOrderSignals) {
    GClosure* closure = g_closure_new_simple(sizeof(GClosure), const_cast<char*>(order.name));
    g_closure_set_marshal(closure, marshal_order);
    g_signal_newv(order.name, element_type, flags, closure, nullptr, nullptr, nullptr,
                  G_TYPE_BOOLEAN, order.argument == G_TYPE_NONE ? 0 : 1, &order.argument);
  }
  g_signal_new_class_handler("perform", element_type, flags, G_CALLBACK(perform_order), nullptr,
                             nullptr, nullptr, G_TYPE_STRING, 1, G_TYPE_STRING);
}

}  // namespace gstfcb
