// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/model_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <mutex>

#include "control/models/file/described_model.h"
#include "control/models/file/description_reader.h"
#include "control/models/file/description_writer.h"

namespace fcb {

Checked<const Model*> load_model_file(const std::string& path) {
  constexpr size_t kMostModels = 1024;
  static std::mutex mutex;
  static std::deque<DescribedModel> loaded;

  Checked<CameraDescription> description = read_description(path);
  if (!description) {
    return description.rejection();
  }
  const std::lock_guard lock(mutex);
  const auto same = std::find_if(loaded.begin(), loaded.end(), [&](const DescribedModel& earlier) {
    return earlier.description() == *description;
  });
  if (same != loaded.end()) {
    return &same->model();
  }
  if (loaded.size() == kMostModels) {
    return Rejection{fmt::format("{}: this program has loaded {} different model files; restart it",
                                 path, kMostModels)};
  }
  return &loaded.emplace_back(std::move(*description)).model();
}

std::string starting_model_file(const Model& model) {
  return write_description(description_of(model));
}

}  // namespace fcb
