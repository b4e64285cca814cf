// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <vector>

#include "control/models/file/camera_description.h"

namespace fcb {

// A model made of its base's tables and one more part, which holds what the description changes.
// It owns all that those tables point to.
class DescribedModel {
 public:
  // `description` has been checked, as by read_description().
  explicit DescribedModel(CameraDescription description);

  const CameraDescription& description() const { return description_; }
  const Model& model() const { return model_; }

 private:
  const ModelSpec& make_spec();
  void change_zoom(const CameraDescription& base);
  void change_steps(Id property, Id position, const std::vector<ScalePoint>& steps,
                    Scale::Kind kind);
  void change_gain_limit();
  void change_register(Id property, const Scale& codes);
  void change_range(Id property, RawRange range, Scale::Kind kind);

  CameraDescription description_;
  std::vector<ScalePoint> whole_zoom_curve_;
  std::vector<ScalePoint> gain_limits_;
  std::vector<Binding> bindings_;
  std::vector<Id> lacks_;
  TablePart part_;
  ModelSpec spec_;
  Model model_;
};

}  // namespace fcb
