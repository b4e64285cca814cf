// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "control/models/cameras/families.h"
#include "control/settings/names.h"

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
    const auto& known = model->spec().identities;
    if (std::find(known.begin(), known.end(), identity) != known.end()) {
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

}  // namespace fcb
