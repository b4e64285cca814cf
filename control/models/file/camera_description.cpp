// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/camera_description.h"

#include <algorithm>
#include <cmath>

#include "control/models/cameras/common.h"
#include "control/models/catalog.h"

namespace fcb {
namespace {

// Of several tables, the one for the factory settings.
Scale usual_scale(const Model& model, Id id) {
  const Binding* binding = model.binding(id, model.initial_state());
  return binding != nullptr ? binding->scale : Scale();
}

std::vector<ScalePoint> points_of(const Model& model, Id id) {
  const std::span<const ScalePoint> points = usual_scale(model, id).points;
  return {points.begin(), points.end()};
}

// A model without a curve is offered the digital zoom that all the manuals share.
void describe_zoom(const Model& model, CameraDescription& description) {
  const bool known = model.has(Id::kZoomRatio);
  const Raw tele = known ? model.spec().optics.tele_position : Optics().tele_position;
  double optical = 1;
  for (const ScalePoint& point : known ? usual_scale(model, Id::kZoomRatio).points
                                       : std::span<const ScalePoint>(cameras::kEv7520ZoomCurve)) {
    if (point.raw > tele) {
      description.digital_zoom_curve.push_back(
          {point.raw, std::round(point.value / optical * 1e6) / 1e6});
      continue;
    }
    optical = point.value;
    if (known) {
      description.zoom_curve.push_back(point);
    }
  }
}

bool has_plain_range(const Model& model, const Setting& row) {
  const Binding* own = model.cell_binding(row.id);
  return own != nullptr && row.type == ValueType::kInt && !row.has(kEeprom) &&
         model.can_write(row.id) &&
         (own->scale.kind == Scale::Kind::kLinear || own->scale.kind == Scale::Kind::kZeroOrRange);
}

}  // namespace

CameraDescription description_of(const Model& model) {
  const ModelSpec& spec = model.spec();
  const std::span<const ScaleName> modes = usual_scale(model, Id::kVideoMode).names;
  const bool has_view = model.has(Id::kFieldOfView);
  CameraDescription description = {
      .base = spec.base != nullptr ? find_model(spec.base) : &model,
      .name = spec.base != nullptr ? spec.name : std::string("my-") + spec.name,
      .product = spec.product,
      .identities = {spec.identities.begin(), spec.identities.end()},
      .wide_angle = has_view ? spec.optics.wide_angle : 0,
      .tele_angle = has_view ? spec.optics.tele_angle : 0,
      .iris_steps = points_of(model, Id::kIris),
      .gain_steps = points_of(model, Id::kGain),
      .video_modes = {modes.begin(), modes.end()},
      .baud_rates = points_of(model, Id::kCameraBaudRate),
  };
  std::sort(description.video_modes.begin(), description.video_modes.end(),
            [](const ScaleName& a, const ScaleName& b) { return a.raw < b.raw; });
  describe_zoom(model, description);
  for (const auto rows : {properties(), actions()}) {
    for (const Setting& row : rows) {
      if (has_plain_range(model, row)) {
        const Scale& scale = model.cell_binding(row.id)->scale;
        description.ranges[row.id] = {scale.first, scale.last};
      }
      if (description.base->has(row.id) && !model.has(row.id)) {
        description.lacks.push_back(row.id);
      }
    }
  }
  if (const Binding* presets = model.cell_binding(Id::kArgPreset)) {
    description.ranges[Id::kArgPreset] = {presets->scale.first, presets->scale.last};
  }
  return description;
}

}  // namespace fcb
