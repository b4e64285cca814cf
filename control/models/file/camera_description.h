// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <map>
#include <string>
#include <vector>

#include "control/models/model.h"

namespace fcb {

inline constexpr const char* kModelFileFormat = "fcb-model";
inline constexpr int kModelFileVersion = 1;

struct RawRange {
  Raw first;
  Raw last;

  bool operator==(const RawRange&) const = default;
};

// All that a model file can say of a camera. An empty table, or an angle of 0, is one that is not
// known. Tables are in rising order of their codes.
struct CameraDescription {
  const Model* base = nullptr;
  std::string name;
  std::string product;
  std::vector<CameraIdentity> identities;
  std::vector<ScalePoint> zoom_curve;          // the lens alone
  std::vector<ScalePoint> digital_zoom_curve;  // factors on its last ratio, at positions beyond it
  double wide_angle = 0;
  double tele_angle = 0;
  std::vector<ScalePoint> iris_steps;
  std::vector<ScalePoint> gain_steps;
  std::vector<ScaleName> video_modes;
  std::vector<ScalePoint> baud_rates;
  std::map<Id, RawRange> ranges;
  std::vector<Id> lacks;

  bool operator==(const CameraDescription&) const = default;
};

// Its `ranges` are all those that a file may change.
CameraDescription description_of(const Model& model);

}  // namespace fcb
