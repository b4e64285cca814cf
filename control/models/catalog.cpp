// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <tuple>

#include "control/models/cameras/families.h"
#include "control/models/video_mode.h"
#include "control/settings/name_folding.h"
#include "control/settings/value_text.h"

namespace fcb {
namespace {

struct ModelCatalog {
  ModelCatalog() {
    for (const auto family :
         {cameras::ev7520_family(), cameras::eh3400_family(), cameras::ex980_family(),
          cameras::skoopia_family(), cameras::generic_family(), cameras::ev9500l_family(),
          cameras::cameras_without_manual(), cameras::skoopia_relatives()}) {
      for (const ModelSpec& spec : family) {
        list.push_back(&storage.emplace_back(spec));
      }
    }
  }

  std::deque<Model> storage;
  std::vector<const Model*> list;
};

const ModelSpec* camera_without_tables(CameraIdentity identity) {
  for (const ModelSpec& camera : cameras::cameras_without_tables()) {
    if (camera.identities.contains(identity)) {
      return &camera;
    }
  }
  return nullptr;
}

bool nominally_equal(const Value& video_mode, const Value& other) {
  const auto nominal = [](const Value& name) {
    const VideoMode& mode = *find_video_mode(std::get<std::string>(name));
    return std::tuple(mode.height, mode.interlaced,
                      std::lround(1.0 * mode.frame_rate.numerator / mode.frame_rate.denominator));
  };
  return nominal(video_mode) == nominal(other);
}

// How `actual` differs on the code that another model has for `value`. Empty if it is not known to.
std::string code_difference(const Model& actual, const Setting& row, Raw code, const Value& value) {
  const Binding* theirs = actual.cell_binding(row.id);
  if (theirs == nullptr) {
    return {};
  }
  if (theirs->scale.accepts(code)) {
    const Value meaning = theirs->scale.to_value(row.type, code).value_or(value);
    const bool nominal = row.id == Id::kVideoMode && actual.spec().nominal_rates;
    return (nominal ? nominally_equal(meaning, value) : meaning == value)
               ? ""
               : "means " + format_with_unit(row, meaning);
  }
  if (const std::optional<Raw> their_code = theirs->scale.to_raw(value)) {
    return fmt::format("would have to be {:02X}", *their_code);
  }
  return actual.spec().evidence == nullptr ? "has no meaning" : "";
}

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
  const ModelSpec* camera = camera_without_tables(identity);
  const std::string guess =
      camera != nullptr ? fmt::format(", probably an {}", camera->product) : "";
  return fmt::format(
      "unknown camera (vendor {:04X}, model {:04X}{}): only the generic commands are available, in "
      "raw positions; set the model property if it is compatible with a known camera, or describe "
      "it in a model-file",
      identity.vendor, identity.model, guess);
}

bool identifies_as(const Model& model, CameraIdentity identity) {
  return model.spec().identities.contains(identity);
}

std::optional<std::string> register_conflict(const Model& named, CameraIdentity camera, Id property,
                                             const Value& value) {
  const Setting& row = setting(property);
  const Binding* ours = row.has(kRegister) ? named.cell_binding(property) : nullptr;
  const std::optional<Raw> code = ours != nullptr ? ours->scale.to_raw(value) : std::nullopt;
  if (!code || identifies_as(named, camera)) {
    return std::nullopt;
  }
  std::optional<Model> identified;
  const ModelSpec* spec = camera_without_tables(camera);
  const Model* actual = spec != nullptr ? &identified.emplace(*spec) : detect_model(camera);
  const Value meant = ours->scale.to_value(row.type, *code).value_or(value);
  const std::string difference =
      actual != nullptr ? code_difference(*actual, row, *code, meant) : "";
  if (difference.empty()) {
    return std::nullopt;
  }
  return fmt::format(
      "{}={} is not written: the camera's ID (vendor {:04X}, model {:04X}) is that of the {}, "
      "where the {} model's code {:02X} {}. Use model=auto, or a model file that lists this ID",
      row.name, format_value(row, value), camera.vendor, camera.model, actual->spec().product,
      named.name(), *code, difference);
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
