// SPDX-License-Identifier: LGPL-2.1-or-later

#include <fmt/format.h>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/setting_arguments.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/models/file/model_file.h"
#include "control/settings/name_folding.h"

namespace fcb::ctl {
namespace {

const Model& model_to_start_from(const Invocation& invocation) {
  const std::vector<std::string>& words = invocation.words;
  if (words.empty() && invocation.link.model != nullptr) {
    return *invocation.link.model;
  }
  if (words.empty() && !invocation.link.device.empty()) {
    if (invocation.link.protocol == Protocol::kPelcoD) {
      throw FatalError(kWrongUsage, "a model file describes a VISCA camera, not one under Pelco-D");
    }
    return CameraClient(invocation).model();
  }
  const Model* model = words.size() == 1 ? find_model(folded_name(words.front())) : nullptr;
  if (model == nullptr) {
    throw FatalError(kWrongUsage,
                     fmt::format("model-file takes one of {}", built_in_model_names()));
  }
  return *model;
}

}  // namespace

ExitStatus run_model_file(const Invocation& invocation) {
  std::string text = starting_model_file(model_to_start_from(invocation));
  text.pop_back();
  print_line(text);
  return kDone;
}

}  // namespace fcb::ctl
