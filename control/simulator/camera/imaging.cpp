// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/simulator/camera/imaging.h"

#include <algorithm>
#include <cmath>

#include "control/models/decode.h"
#include "control/simulator/camera/lens.h"

namespace fcb::sim {
namespace {

struct FixedBalance {
  const char* mode;
  double red;
  double blue;
};
// The scene is in morning light, so each fixed mode leaves a cast.
constexpr FixedBalance kFixedBalances[] = {
    {"indoor", 0.55, 1.7}, {"outdoor", 1.2, 0.85}, {"sodium-lamp", 0.35, 2.2}};

std::optional<double> number_of(const Model& model, const RawState& state, Id property) {
  const std::optional<Value> value = value_of(model, property, state);
  return value ? as_number(*value) : std::nullopt;
}

double steps_from_initial(const Model& model, const RawState& state, Id cell) {
  return state.get(cell).value_or(0) - model.initial_state().get(cell).value_or(0);
}

// From raw positions, which every model has: a step is about half a stop.
double stops_from_controls(const Model& model, const RawState& state) {
  if (is_mode(model, state, Id::kExposureMode, "bright")) {
    return steps_from_initial(model, state, Id::kBright) / 2;
  }
  return (steps_from_initial(model, state, Id::kIrisPosition) +
          steps_from_initial(model, state, Id::kGainPosition) -
          steps_from_initial(model, state, Id::kShutterPosition)) /
         2;
}

double exposure_of(const Model& model, const RawState& state) {
  if (state.get(Id::kIrisPosition) == 0) {
    return 0;
  }
  double stops = stops_from_controls(model, state);
  if (is_mode(model, state, Id::kExposureMode, "manual")) {
    return std::exp2(stops);
  }
  if (!is_mode(model, state, Id::kExposureMode, "bright")) {
    constexpr double kAutomaticReach = 3;  // What the other controls can make up for.
    stops -= std::clamp(stops, -kAutomaticReach, kAutomaticReach);
  }
  if (state.get(Id::kExposureCompensationEnabled) == kRawOn) {
    stops += steps_from_initial(model, state, Id::kExposureCompensation) / 4 +
             steps_from_initial(model, state, Id::kExposureCompensationFine) / 64;
  }
  return std::exp2(stops + (state.get(Id::kBacklight) == kRawOn ? 0.7 : 0));
}

double magnification_of(const Model& model, const RawState& state) {
  const double position = state.get(Id::kZoomPosition).value_or(0);
  // A model without a zoom table gets a 20x lens.
  const double tele = model.spec().optics.tele_position;
  const double zoom =
      number_of(model, state, Id::kZoomRatio).value_or(std::pow(20, position / tele));
  const bool separate = state.get(Id::kDigitalZoom) == kRawOn &&
                        is_mode(model, state, Id::kDigitalZoomMode, "separate");
  return separate ? zoom * number_of(model, state, Id::kDigitalZoomRatio).value_or(1) : zoom;
}

// The depth of field shrinks towards the tele end.
double defocus_of(const Model& model, const RawState& state) {
  const double error = std::abs(state.get(Id::kFocusPosition).value_or(0) - kSubjectFocus);
  const double position = state.get(Id::kZoomPosition).value_or(0);
  const double tele = std::min(position / model.spec().optics.tele_position, 1.0);
  return std::min(error / 0x8000 * (0.5 + tele), 1.0);
}

void balance(const Model& model, const RawState& state, Look& look) {
  look.red = std::exp2(steps_from_initial(model, state, Id::kRedGain) / 64);
  look.blue = std::exp2(steps_from_initial(model, state, Id::kBlueGain) / 64);
  for (const FixedBalance& fixed : kFixedBalances) {
    if (is_mode(model, state, Id::kWhiteBalance, fixed.mode)) {
      look.red = fixed.red;
      look.blue = fixed.blue;
    }
  }
}

constexpr Raw kIndependentNoiseLevels = 0x7F;

bool reduces_noise_in_3d(const RawState& state) {
  const bool independent = state.get(Id::kNoiseReduction) == kIndependentNoiseLevels;
  return state.get(independent ? Id::kNoiseReduction3d : Id::kNoiseReduction).value_or(0) != 0;
}

}  // namespace

bool is_mode(const Model& model, const RawState& state, Id property, std::string_view name) {
  const std::optional<Value> value = value_of(model, property, state);
  const std::string* text = value ? std::get_if<std::string>(&*value) : nullptr;
  return text != nullptr && *text == name;
}

void apply_automatics(const Model& model, RawState& state) {
  const auto automatic = [&](Id cell) {
    state.set(cell, model.initial_state().get(cell).value_or(0));
  };
  const auto exposure_is = [&](const char* mode) {
    return is_mode(model, state, Id::kExposureMode, mode);
  };
  if (!exposure_is("manual")) {
    automatic(Id::kGainPosition);
    if (!exposure_is("shutter-priority")) {
      automatic(Id::kShutterPosition);
    }
    if (!exposure_is("iris-priority")) {
      automatic(Id::kIrisPosition);
    }
  }
  if (!is_mode(model, state, Id::kWhiteBalance, "manual")) {
    automatic(Id::kRedGain);
    automatic(Id::kBlueGain);
  }
}

void share_frame_memory(const RawState& before, RawState& state) {
  const bool overlays = state.get(Id::kDisplay) == kRawOn ||
                        state.get(Id::kTitleVisible) == kRawOn ||
                        state.get(Id::kMasksEnabled).value_or(0) != 0;
  if (state.get(Id::kWideDynamic) != kRawOn || !overlays || !reduces_noise_in_3d(state)) {
    return;
  }
  if (reduces_noise_in_3d(before)) {
    state.set(Id::kNoiseReduction, kIndependentNoiseLevels);
    state.set(Id::kNoiseReduction3d, 0);
  } else {
    state.set(Id::kDisplay, kRawOff);
    state.set(Id::kTitleVisible, kRawOff);
    state.set(Id::kMasksEnabled, 0);
  }
}

Look look_of(const Model& model, const RawState& state) {
  const auto on = [&](Id cell) { return state.get(cell) == kRawOn; };
  const bool monochrome_night = on(Id::kIcr) && state.get(Id::kAutoIcr) != kRawOnInColor;
  Look look{
      .zoom = magnification_of(model, state),
      .defocus = defocus_of(model, state),
      .exposure = exposure_of(model, state),
      // Flip turns the picture by half a turn, for a camera that hangs from a ceiling.
      .mirror = on(Id::kMirror) != on(Id::kFlip),
      .upside_down = on(Id::kFlip),
      .monochrome =
          monochrome_night || is_mode(model, state, Id::kPictureEffect, "black-and-white"),
      .negative = is_mode(model, state, Id::kPictureEffect, "negative"),
      .frozen = on(Id::kFreeze),
      .blank = on(Id::kMute) || !on(Id::kPower),
  };
  balance(model, state, look);
  return look;
}

}  // namespace fcb::sim
