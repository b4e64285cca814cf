// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "control/models/cameras/families.h"
#include "control/settings/names.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

struct ModelCatalog {
  ModelCatalog() {
    for (const auto family :
         {cameras::ev7520_family(), cameras::eh3400_family(), cameras::ex980_family(),
          cameras::skoopia_family(), cameras::generic_family()}) {
      for (const ModelSpec& spec : family) {
        list.push_back(&storage.emplace_back(spec));
      }
    }
  }

  std::deque<Model> storage;
  std::vector<const Model*> list;
};

struct CameraWithoutTables {
  CameraIdentity identity;
  const char* product;
};

constexpr CameraWithoutTables kCamerasWithoutTables[] = {
    {{0x0020, 0x045F}, "FCB-EH6300"},  {{0x0020, 0x0467}, "FCB-EV7500"},
    {{0x0020, 0x0640}, "FCB-EV7520A"}, {{0x0020, 0x070E}, "FCB-EV9500L"},
    {{0x0020, 0x0711}, "FCB-EV9520L"},
};

}  // namespace

const std::vector<const Model*>& models() {
  static const ModelCatalog catalog;
  return catalog.list;
}

const Model* find_model(std::string_view name) {
  const std::string folded = folded_name(name);
  for (const Model* model : models()) {
    if (folded == model->name() || folded == fmt::format("fcb-{}", model->name())) {
      return model;
    }
  }
  return nullptr;
}

const Model& generic_model() {
  return *find_model("generic");
}

const Model& pelco_d_model() {
  static const Model model(cameras::pelco_d_family().front());
  return model;
}

const Model* detect_model(CameraIdentity identity) {
  for (const Model* model : models()) {
    if (identifies_as(*model, identity)) {
      return model;
    }
  }
  return nullptr;
}

std::string unknown_camera_warning(CameraIdentity identity) {
  std::string guess;
  for (const CameraWithoutTables& camera : kCamerasWithoutTables) {
    if (camera.identity == identity) {
      guess = fmt::format(", probably an {}", camera.product);
    }
  }
  return fmt::format(
      "unknown camera (vendor {:04X}, model {:04X}{}): only the generic commands are available, in "
      "raw positions; set the model property if it is compatible with a known camera",
      identity.vendor, identity.model, guess);
}

bool identifies_as(const Model& model, CameraIdentity identity) {
  const auto& own = model.spec().identities;
  return std::find(own.begin(), own.end(), identity) != own.end();
}

std::optional<std::string> register_conflict(const Model& named, CameraIdentity camera, Id property,
                                             const Value& value) {
  const Setting& row = setting(property);
  const Model* actual = identifies_as(named, camera) ? nullptr : detect_model(camera);
  const Binding* ours = named.cell_binding(property);
  const Binding* theirs = actual != nullptr ? actual->cell_binding(property) : nullptr;
  const std::optional<Raw> code = ours != nullptr ? ours->scale.to_raw(value) : std::nullopt;
  if (!row.has(kRegister) || theirs == nullptr || !code) {
    return std::nullopt;
  }
  const std::optional<Value> meaning =
      theirs->scale.accepts(*code) ? theirs->scale.to_value(row.type, *code) : std::nullopt;
  if (meaning == ours->scale.to_value(row.type, *code)) {
    return std::nullopt;
  }
  return fmt::format(
      "{}={} is not written: the camera's ID (vendor {:04X}, model {:04X}) is that of the {}, "
      "where "
      "the {} model's code {:02X} {}. Use model=auto, or a model file that lists this ID",
      row.name, format_value(row, value), camera.vendor, camera.model, actual->spec().product,
      named.name(), *code,
      meaning ? "means " + format_with_unit(row, *meaning) : "is not among the known codes");
}

std::vector<const Model*> models_with(Id property_or_action) {
  std::vector<const Model*> having = models();
  std::erase_if(having, [&](const Model* model) { return !model->has(property_or_action); });
  return having;
}

std::string model_names_with(Id property_or_action) {
  std::vector<std::string_view> having;
  std::vector<std::string_view> lacking;
  for (const Model* model : models()) {
    (model->has(property_or_action) ? having : lacking).push_back(model->name());
  }
  if (lacking.empty()) {
    return "all models";
  }
  return 2 * lacking.size() < having.size()
             ? fmt::format("all models but {}", fmt::join(lacking, ", "))
             : fmt::format("{}", fmt::join(having, ", "));
}

}  // namespace fcb
