// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/fcb/control/preset.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "gst/common/guarded.h"
#include "gst/common/owners.h"
#include "gst/fcb/control/control.h"
#include "gst/fcb/control/fcb_control.h"
#include "gst/fcb/control/messages.h"

namespace gstfcb {
namespace {

constexpr char kPresetVersionKey[] = "format-version";
constexpr char kPresetVersion[] = "1";

// GStreamer's own implementation keeps the files. It asks for the same list of names whether it
// loads or saves, and reads each property, so a save tells the two apart through this.
struct PresetSnapshot {
  gpointer element = nullptr;
  std::vector<fcb::PropertyValue> values;
};
thread_local const PresetSnapshot* snapshot_being_saved = nullptr;

GstPresetInterface stock_presets;

std::vector<fcb::Id> saved_properties() {
  std::vector<fcb::Id> ids;
  for (const fcb::Setting& setting : fcb::properties()) {
    if (setting.has(fcb::kSaved)) {
      ids.push_back(setting.id);
    }
  }
  return ids;
}

bool is_text(fcb::Id id) {
  return fcb::setting(id).type == fcb::ValueType::kText;
}

gchar** preset_property_names(GstPreset* preset) {
  GPtrArray* names = g_ptr_array_new();
  guarded(preset, [&] {
    for (const fcb::Id id : saved_properties()) {
      if (snapshot_being_saved == nullptr || (value_being_saved(preset, id) && !is_text(id))) {
        g_ptr_array_add(names, g_strdup(fcb::setting(id).name));
      }
    }
  });
  g_ptr_array_add(names, nullptr);
  return reinterpret_cast<gchar**>(g_ptr_array_free(names, FALSE));
}

StringPtr preset_meta(GstPreset* preset, const gchar* name, const gchar* key) {
  gchar* value = nullptr;
  stock_presets.get_meta(preset, name, key, &value);
  return StringPtr(value);
}

// GStreamer escapes a string property twice on saving and unescapes it once on loading. So text is
// kept in meta keys instead, percent-encoded, which it leaves alone.
bool save_texts(GstPreset* preset, const gchar* name, const PresetSnapshot& snapshot) {
  return std::all_of(snapshot.values.begin(), snapshot.values.end(), [&](const auto& saved) {
    if (!is_text(saved.id)) {
      return true;
    }
    const StringPtr text(
        g_uri_escape_string(std::get<std::string>(saved.value).c_str(), ",;=", TRUE));
    return stock_presets.set_meta(preset, name, fcb::setting(saved.id).name, text.get()) != FALSE;
  });
}

void load_texts(GstPreset* preset, const gchar* name) {
  for (const fcb::Id id : saved_properties()) {
    const char* property = fcb::setting(id).name;
    if (const StringPtr saved = is_text(id) ? preset_meta(preset, name, property) : nullptr) {
      const StringPtr text(g_uri_unescape_string(saved.get(), nullptr));
      g_object_set(preset, property, text ? text.get() : saved.get(), nullptr);
    }
  }
}

gboolean save_camera_preset(GstPreset* preset, const gchar* name) {
  return guarded(preset, FALSE, [&]() -> gboolean {
    fcb::Camera& camera = control_of(preset).camera();
    if (camera.connection()) {
      camera.read(saved_properties());
    }
    const PresetSnapshot snapshot = {preset, camera.settings_to_save()};
    if (snapshot.values.empty()) {
      post_problem(GST_ELEMENT(preset), GST_MESSAGE_WARNING, GST_RESOURCE_ERROR_SETTINGS,
                   "There is nothing to save: no camera setting has been read or set.");
      return FALSE;
    }
    // Saving over a preset would keep the keys that no longer belong in it.
    const StringPtr comment = preset_meta(preset, name, "comment");
    stock_presets.delete_preset(preset, name);
    snapshot_being_saved = &snapshot;
    const gboolean saved = stock_presets.save_preset(preset, name);
    snapshot_being_saved = nullptr;
    if (comment) {
      stock_presets.set_meta(preset, name, "comment", comment.get());
    }
    return saved && save_texts(preset, name, snapshot) &&
           stock_presets.set_meta(preset, name, kPresetVersionKey, kPresetVersion);
  });
}

gboolean load_camera_preset(GstPreset* preset, const gchar* name) {
  return guarded(preset, FALSE, [&]() -> gboolean {
    const StringPtr version = preset_meta(preset, name, kPresetVersionKey);
    if (version && g_strcmp0(version.get(), kPresetVersion) != 0) {
      post_problem(GST_ELEMENT(preset), GST_MESSAGE_WARNING, GST_RESOURCE_ERROR_SETTINGS,
                   fmt::format("The preset {} has format version {}, and this gst-fcb reads {}. "
                               "Update gst-fcb.",
                               name, version.get(), kPresetVersion));
      return FALSE;
    }
    load_texts(preset, name);
    return stock_presets.load_preset(preset, name);
  });
}

}  // namespace

void init_preset_interface(GstPresetInterface* interface) {
  stock_presets = *interface;
  interface->get_property_names = preset_property_names;
  interface->save_preset = save_camera_preset;
  interface->load_preset = load_camera_preset;
}

std::optional<fcb::Value> value_being_saved(gpointer element, fcb::Id property) {
  if (snapshot_being_saved != nullptr && snapshot_being_saved->element == element) {
    for (const fcb::PropertyValue& saved : snapshot_being_saved->values) {
      if (saved.id == property) {
        return saved.value;
      }
    }
  }
  return std::nullopt;
}

}  // namespace gstfcb
