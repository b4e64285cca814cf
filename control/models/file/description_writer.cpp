// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/description_writer.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

namespace fcb {
namespace description_writer {

using Entries = std::vector<std::string>;

std::string code(Raw raw, int digits) {
  return fmt::format("\"0x{:0{}X}\"", raw, digits);
}

std::string enclosed(const Entries& entries, std::string_view brackets) {
  return entries.empty() ? std::string(brackets)
                         : fmt::format("{}\n    {}\n  {}", brackets[0],
                                       fmt::join(entries, ",\n    "), brackets[1]);
}

std::string points(const std::vector<ScalePoint>& table, int digits) {
  Entries entries;
  for (const ScalePoint& point : table) {
    entries.push_back(fmt::format("{}: {}", code(point.raw, digits), point.value));
  }
  return enclosed(entries, "{}");
}

std::string identities(const CameraDescription& camera) {
  Entries entries;
  for (const CameraIdentity& identity : camera.identities) {
    entries.push_back(fmt::format(R"({{"vendor": {}, "model": {}}})", code(identity.vendor, 4),
                                  code(identity.model, 4)));
  }
  return enclosed(entries, "[]");
}

std::string video_modes(const CameraDescription& camera) {
  Entries entries;
  for (const ScaleName& mode : camera.video_modes) {
    entries.push_back(fmt::format("{}: \"{}\"", code(mode.raw, 2), mode.name));
  }
  return enclosed(entries, "{}");
}

std::string ranges(const CameraDescription& camera) {
  Entries entries;
  for (const auto& [id, range] : camera.ranges) {
    const Setting& row = setting(id);
    entries.push_back(
        row.has(kHexadecimal)
            ? fmt::format("\"{}\": [{}, {}]", row.name, code(range.first, 4), code(range.last, 4))
            : fmt::format("\"{}\": [{}, {}]", row.name, range.first, range.last));
  }
  return enclosed(entries, "{}");
}

std::string lacks(const CameraDescription& camera) {
  Entries entries;
  for (const Id id : camera.lacks) {
    entries.push_back(fmt::format("\"{}\"", setting(id).name));
  }
  return enclosed(entries, "[]");
}

}  // namespace description_writer

std::string write_description(const CameraDescription& description) {
  using namespace description_writer;
  const CameraDescription& camera = description;
  const std::pair<const char*, std::string> members[] = {
      {"format", nlohmann::json(kModelFileFormat).dump()},
      {"version", std::to_string(kModelFileVersion)},
      {"base", nlohmann::json(camera.base->name()).dump()},
      {"name", nlohmann::json(camera.name).dump()},
      {"product", nlohmann::json(camera.product).dump()},
      {"identities", identities(camera)},
      {"zoom-curve", points(camera.zoom_curve, 4)},
      {"digital-zoom-curve", points(camera.digital_zoom_curve, 4)},
      {"field-of-view", camera.wide_angle == 0 ? "{}"
                                               : fmt::format(R"({{"wide": {}, "tele": {}}})",
                                                             camera.wide_angle, camera.tele_angle)},
      {"iris-steps", points(camera.iris_steps, 2)},
      {"gain-steps", points(camera.gain_steps, 2)},
      {"video-modes", video_modes(camera)},
      {"baud-rates", points(camera.baud_rates, 2)},
      {"ranges", ranges(camera)},
      {"lacks", lacks(camera)},
  };
  Entries entries;
  for (const auto& member : members) {
    entries.push_back(fmt::format("  \"{}\": {}", member.first, member.second));
  }
  return fmt::format("{{\n{}\n}}\n", fmt::join(entries, ",\n"));
}

}  // namespace fcb
