// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/described_model.h"

#include <algorithm>

#include "control/models/cameras/common.h"

namespace fcb {

DescribedModel::DescribedModel(CameraDescription description)
    : description_(std::move(description)),
      lacks_(description_.lacks),
      spec_(description_.base->spec()),
      model_(make_spec()) {}

// A table that the file only repeats stays the base's, with its variants for other modes.
const ModelSpec& DescribedModel::make_spec() {
  const CameraDescription& own = description_;
  const CameraDescription base = description_of(*own.base);
  spec_.base = spec_.name;
  spec_.name = own.name.c_str();
  spec_.product = own.product.c_str();
  spec_.evidence = "a model file";
  spec_.formerly = nullptr;
  spec_.volatile_presets = false;
  spec_.identities = {};
  for (const CameraIdentity& identity : own.identities) {
    spec_.identities.push_back(identity);
  }
  const bool has_view = std::count(lacks_.begin(), lacks_.end(), Id::kFieldOfView) == 0;
  spec_.optics.wide_angle = has_view ? own.wide_angle : 0;
  spec_.optics.tele_angle = has_view ? own.tele_angle : 0;

  if (own.zoom_curve != base.zoom_curve || own.digital_zoom_curve != base.digital_zoom_curve) {
    change_zoom(base);
  }
  if (own.iris_steps != base.iris_steps) {
    change_steps(Id::kIris, Id::kIrisPosition, own.iris_steps, Scale::Kind::kStops);
  }
  if (own.gain_steps != base.gain_steps) {
    change_steps(Id::kGain, Id::kGainPosition, own.gain_steps, Scale::Kind::kNearest);
    change_gain_limit();
  }
  if (own.video_modes != base.video_modes) {
    change_register(Id::kVideoMode, cameras::named(own.video_modes));
  }
  if (own.baud_rates != base.baud_rates) {
    change_register(Id::kCameraBaudRate, cameras::table(Scale::Kind::kExact, own.baud_rates));
  }
  for (const auto& [property, range] : own.ranges) {
    if (range != base.ranges.at(property)) {
      change_range(property, range, own.base->cell_binding(property)->scale.kind);
    }
  }
  part_ = {.bindings = bindings_, .lacks = lacks_};
  spec_.parts.push_back(&part_);
  return spec_;
}

void DescribedModel::change_zoom(const CameraDescription& base) {
  const std::vector<ScalePoint>& lens = description_.zoom_curve;
  if (lens != base.zoom_curve) {
    // These are ratios of the base's lens.
    lacks_.insert(lacks_.end(), {Id::kZoomWideLimit, Id::kZoomTeleLimit});
    spec_.optics.stable_zoom = StableZoom::kUndescribed;
  }
  if (lens.empty()) {
    lacks_.push_back(Id::kZoomRatio);
    return;
  }
  spec_.optics.zoom = lens.back().value;
  spec_.optics.tele_position = lens.back().raw;
  whole_zoom_curve_ = lens;
  for (const ScalePoint& digital : description_.digital_zoom_curve) {
    whole_zoom_curve_.push_back({digital.raw, digital.value * lens.back().value});
  }
  bindings_.push_back(cameras::view(Id::kZoomRatio, Id::kZoomPosition,
                                    cameras::table(Scale::Kind::kRatio, whole_zoom_curve_)));
  const Raw last = std::max(base.ranges.at(Id::kZoomPosition).last, whole_zoom_curve_.back().raw);
  change_range(Id::kZoomPosition, {0, last}, Scale::Kind::kLinear);
}

void DescribedModel::change_steps(Id property, Id position, const std::vector<ScalePoint>& steps,
                                  Scale::Kind kind) {
  if (steps.empty()) {
    lacks_.push_back(property);
    return;
  }
  bindings_.push_back(cameras::view(property, position, cameras::table(kind, steps)));
  // A closed iris is 0, apart from the other steps.
  const bool zero_apart = steps.size() > 1 && steps.front() == ScalePoint{0, 0} && steps[1].raw > 1;
  change_range(position, {steps[zero_apart ? 1 : 0].raw, steps.back().raw},
               zero_apart ? Scale::Kind::kZeroOrRange : Scale::Kind::kLinear);
}

// The limit is a gain position too, of those that the base's command takes.
void DescribedModel::change_gain_limit() {
  const Binding* limit = description_.base->cell_binding(Id::kGainLimit);
  for (const ScalePoint& step : description_.gain_steps) {
    if (limit != nullptr && limit->scale.accepts(step.raw) &&
        step.value >= setting(Id::kGainLimit).minimum) {
      gain_limits_.push_back(step);
    }
  }
  if (gain_limits_.empty()) {
    lacks_.push_back(Id::kGainLimit);
    return;
  }
  bindings_.push_back({Id::kGainLimit, cameras::table(Scale::Kind::kNearest, gain_limits_),
                       gain_limits_.back().raw});
}

void DescribedModel::change_register(Id property, const Scale& codes) {
  if (codes.names.empty() && codes.points.empty()) {
    lacks_.push_back(property);
    return;
  }
  if (!description_.base->has(Id::kResetCamera) && !spec_.parts.contains(&cameras::kRegisterPart)) {
    spec_.parts.push_back(&cameras::kRegisterPart);
  }
  // The simulator starts as the base does, whatever code that has here.
  Raw initial = codes.names.empty() ? codes.points.front().raw : codes.names.front().raw;
  if (const Binding* before = description_.base->cell_binding(property)) {
    const std::optional<Value> value =
        before->scale.to_value(setting(property).type, before->initial);
    initial = codes.to_raw(value.value_or(false)).value_or(initial);
  }
  bindings_.push_back({property, codes, initial});
}

void DescribedModel::change_range(Id property, RawRange range, Scale::Kind kind) {
  std::erase_if(bindings_, [&](const Binding& earlier) { return earlier.id == property; });
  for (Binding binding : description_.base->bindings(property)) {
    if (binding.cell == property) {
      binding.scale.kind = kind;
      binding.scale.first = range.first;
      binding.scale.last = range.last;
      binding.initial = std::clamp(binding.initial, range.first, range.last);
    }
    bindings_.push_back(binding);
  }
}

}  // namespace fcb
