// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/actions.h"

#include <vector>

#include "gst/common/guarded.h"
#include "gst/fcb/control/control.h"
#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/control/values.h"

namespace gstfcb {
namespace {

// An action with a result waits for the camera. The others only join the queue.
void marshal_action(GClosure* closure, GValue* result, guint /*count*/, const GValue* values,
                    gpointer /*hint*/, gpointer /*marshal_data*/) {
  gpointer element = g_value_get_object(&values[0]);
  guarded(element, [&] {
    const auto& action = *static_cast<const fcb::Setting*>(closure->data);
    std::vector<fcb::Value> arguments;
    for (const fcb::Id parameter : action.parameters) {
      arguments.push_back(from_gvalue(fcb::setting(parameter), &values[arguments.size() + 1]));
    }
    fcb::Camera& camera = control_of(element).camera();
    if (action.type == fcb::ValueType::kNone) {
      camera.perform(action.id, std::move(arguments));
      return;
    }
    const std::string text = camera.call(action.id, std::move(arguments)).text;
    if (result != nullptr) {
      g_value_set_string(result, text.empty() ? nullptr : text.c_str());
    }
  });
}

}  // namespace

void install_actions(GType element_type) {
  for (const fcb::Setting& action : fcb::actions()) {
    std::vector<GType> parameters;
    for (const fcb::Id parameter : action.parameters) {
      parameters.push_back(type_of(fcb::setting(parameter)));
    }
    GClosure* closure = g_closure_new_simple(sizeof(GClosure), const_cast<fcb::Setting*>(&action));
    g_closure_set_marshal(closure, marshal_action);
    g_signal_newv(action.name, element_type,
                  static_cast<GSignalFlags>(G_SIGNAL_RUN_LAST | G_SIGNAL_ACTION), closure, nullptr,
                  nullptr, nullptr, type_of(action), static_cast<guint>(parameters.size()),
                  parameters.data());
  }
}

}  // namespace gstfcb
