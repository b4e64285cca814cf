// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/video_mode.h"

#include "control/models/decode.h"

namespace fcb {
namespace {

constexpr VideoMode kKnownVideoModes[] = {
    {"1080p60", 1920, 1080, {60, 1}, false, false},
    {"1080p59.94", 1920, 1080, {60000, 1001}, false, false},
    {"1080p50", 1920, 1080, {50, 1}, false, false},
    {"1080p30", 1920, 1080, {30, 1}, false, false},
    {"1080p29.97", 1920, 1080, {30000, 1001}, false, false},
    {"1080p25", 1920, 1080, {25, 1}, false, false},
    {"1080i60", 1920, 1080, {30, 1}, true, false},
    {"1080i59.94", 1920, 1080, {30000, 1001}, true, false},
    {"1080i50", 1920, 1080, {25, 1}, true, false},
    {"720p60", 1280, 720, {60, 1}, false, false},
    {"720p59.94", 1280, 720, {60000, 1001}, false, false},
    {"720p50", 1280, 720, {50, 1}, false, false},
    {"720p30", 1280, 720, {30, 1}, false, false},
    {"720p29.97", 1280, 720, {30000, 1001}, false, false},
    {"720p25", 1280, 720, {25, 1}, false, false},
    {"ntsc", 720, 480, {30000, 1001}, true, true},
    {"pal", 720, 576, {25, 1}, true, true},
};

}  // namespace

const VideoMode* find_video_mode(std::string_view name) {
  for (const VideoMode& mode : kKnownVideoModes) {
    if (name == mode.name) {
      return &mode;
    }
  }
  return nullptr;
}

const VideoMode* video_mode_of(const Model& model, const RawState& state) {
  if (model.spec().fixed_video_mode != nullptr) {
    return find_video_mode(model.spec().fixed_video_mode);
  }
  const std::optional<Value> name = value_of(model, Id::kVideoMode, state);
  return name ? find_video_mode(std::get<std::string>(*name)) : nullptr;
}

}  // namespace fcb
