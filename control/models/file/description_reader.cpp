// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/description_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "control/models/catalog.h"
#include "control/models/file/json_field.h"
#include "control/models/packet_fields.h"
#include "control/models/video_mode.h"
#include "control/settings/name_folding.h"

namespace fcb {
namespace description_reader {

// The link cannot work without these.
constexpr Id kEssentials[] = {Id::kPower, Id::kZoomPosition, Id::kSystemFrequency, Id::kSend};
constexpr double kBaudRates[] = {9600, 19200, 38400, 57600, 115200};

enum class Order : uint8_t { kAny, kRising };

// The members of a table such as {"0x00": 1}, by their codes.
std::map<Raw, JsonField> by_code(const JsonField& table, Raw highest, std::string_view example) {
  std::map<Raw, JsonField> entries;
  for (const JsonField& entry : table.members(example)) {
    const std::optional<Raw> code = entry.key_as_code(highest);
    if (code && !entries.emplace(*code, entry).second) {
      entry.complain("this code appears twice");
    }
  }
  return entries;
}

std::vector<ScalePoint> read_points(const JsonField& table, Raw highest_code, const Setting& row,
                                    Order order, std::string_view example) {
  std::vector<ScalePoint> points;
  for (const auto& [code, entry] : by_code(table, highest_code, example)) {
    const std::optional<double> value = entry.number(row.minimum, row.maximum);
    if (!value) {
      continue;
    }
    const auto has_value = [&](const ScalePoint& point) { return point.value == *value; };
    if (order == Order::kRising && !points.empty() && *value <= points.back().value) {
      entry.expect(
          fmt::format("more than the {} at 0x{:02X}", points.back().value, points.back().raw));
    } else if (std::any_of(points.begin(), points.end(), has_value)) {
      entry.complain(fmt::format("{} has another code already", *value));
    } else {
      points.push_back({code, *value});
    }
  }
  return points;
}

void read_names(const JsonField& root, CameraDescription& camera) {
  constexpr size_t kLongest = 60;
  const auto read = [&](const char* key, std::string& text, auto is_allowed, const char* allowed) {
    const std::optional<JsonField> field = root.find(key);
    text = field ? field->text().value_or(text) : text;
    if (field && (text.empty() || text.size() > kLongest ||
                  !std::all_of(text.begin(), text.end(), is_allowed))) {
      field->expect(fmt::format("1 to {} {}", kLongest, allowed));
    }
  };
  read(
      "name", camera.name,
      [](char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
               c == '-' || c == '_' || c == '.';
      },
      "letters, digits, '-', '_' and '.'");
  camera.product = camera.name;
  read(
      "product", camera.product, [](unsigned char c) { return c >= ' ' && c != 0x7F; },
      "bytes of text on one line");
}

void read_identities(const JsonField& list, CameraDescription& camera) {
  constexpr size_t kMost = decltype(ModelSpec::identities)::capacity();
  constexpr const char* kExample = R"({"vendor": "0x0020", "model": "0x046F"})";
  camera.identities.clear();
  for (const JsonField& entry : list.elements(fmt::format("[{}]", kExample))) {
    entry.allow_only({"vendor", "model"});
    const std::optional<JsonField> vendor = entry.find("vendor");
    const std::optional<JsonField> model = entry.find("model");
    if (!vendor || !model) {
      entry.expect(fmt::format("an ID such as {}", kExample));
      continue;
    }
    camera.identities.push_back({static_cast<uint16_t>(vendor->code(0, 0xFFFF).value_or(0)),
                                 static_cast<uint16_t>(model->code(0, 0xFFFF).value_or(0))});
  }
  if (camera.identities.size() > kMost) {
    list.complain(fmt::format("at most {} are allowed", kMost));
  }
}

void read_zoom(const JsonField& root, CameraDescription& camera) {
  const Setting& ratio = setting(Id::kZoomRatio);
  const auto last_position = static_cast<Raw>(setting(Id::kZoomPosition).maximum);
  const std::optional<JsonField> lens_field = root.find("zoom-curve");
  const std::optional<JsonField> digital_field = root.find("digital-zoom-curve");
  std::vector<ScalePoint>& lens = camera.zoom_curve;
  std::vector<ScalePoint>& digital = camera.digital_zoom_curve;
  if (lens_field) {
    const std::vector<ScalePoint> of_base =
        std::exchange(lens, read_points(*lens_field, last_position, ratio, Order::kRising,
                                        R"({"0x0000": 1, "0x4000": 30})"));
    if (!lens.empty() && (lens.size() < 2 || lens.front().value != 1)) {
      lens_field->complain("it needs at least two points, and the first has the ratio 1");
    }
    // What the base says of its own lens does not hold for another.
    if (lens.empty() || of_base.empty() || lens.back().value != of_base.back().value) {
      camera.wide_angle = camera.tele_angle = 0;
    }
    if (!lens.empty() && lens.back().raw != Optics().tele_position) {
      digital.clear();
    }
  }
  if (digital_field) {
    digital = read_points(*digital_field, last_position, ratio, Order::kRising, R"({"0x6000": 2})");
  }
  if (lens.empty() || digital.empty()) {
    return;
  }
  const JsonField& culprit = digital_field ? *digital_field : lens_field.value_or(root);
  if (digital.front().raw <= lens.back().raw || digital.front().value == 1) {
    culprit.complain(
        fmt::format("it starts after the lens's last position, 0x{:04X}, with a factor above 1",
                    lens.back().raw));
  }
  if (lens.back().value * digital.back().value > ratio.maximum) {
    culprit.complain(fmt::format("{}x optical and {}x digital zoom make more than {}x",
                                 lens.back().value, digital.back().value, ratio.maximum));
  }
}

void read_field_of_view(const JsonField& angles, CameraDescription& camera) {
  constexpr const char* kExample = R"({"wide": 63.7, "tele": 2.3})";
  constexpr double kNarrowest = 0.01;
  camera.wide_angle = camera.tele_angle = 0;
  if (angles.members(kExample).empty()) {
    return;
  }
  angles.allow_only({"wide", "tele"});
  const std::optional<JsonField> wide = angles.find("wide");
  const std::optional<JsonField> tele = angles.find("tele");
  if (!wide || !tele) {
    angles.expect(fmt::format("both angles, as in {}", kExample));
    return;
  }
  const std::optional<double> widest = wide->number(kNarrowest, 179);
  camera.wide_angle = widest.value_or(0);
  camera.tele_angle = tele->number(kNarrowest, widest.value_or(179)).value_or(0);
  if (camera.zoom_curve.empty()) {
    angles.complain("the angles need a zoom-curve");
  }
}

void read_iris_steps(const JsonField& table, CameraDescription& camera) {
  camera.iris_steps =
      read_points(table, 0xFF, setting(Id::kIris), Order::kAny, R"({"0x05": 14, "0x11": 1.6})");
  if (camera.iris_steps.size() == 1 && camera.iris_steps.front().value == 0) {
    table.complain("it needs a step at which the iris is open");
  }
}

void read_gain_steps(const JsonField& table, CameraDescription& camera) {
  camera.gain_steps =
      read_points(table, 0xFF, setting(Id::kGain), Order::kRising, R"({"0x01": 0, "0x0F": 50})");
}

bool may_have_registers(const JsonField& table, const CameraDescription& camera) {
  if (camera.base->spec().fixed_video_mode != nullptr && !table.json().empty()) {
    table.complain(
        fmt::format("the {} has no registers; choose another base", camera.base->name()));
    return false;
  }
  return true;
}

void read_video_modes(const JsonField& table, CameraDescription& camera) {
  camera.video_modes.clear();
  if (!may_have_registers(table, camera)) {
    return;
  }
  for (const auto& [code, entry] : by_code(table, 0xFF, R"({"0x15": "1080p60"})")) {
    const std::optional<std::string> name = entry.text();
    if (const VideoMode* mode = name ? find_video_mode(folded_name(*name)) : nullptr) {
      camera.video_modes.push_back({code, mode->name});
    } else if (name) {
      entry.expect(fmt::format("one of {}", fmt::join(setting(Id::kVideoMode).choices, ", ")));
    }
  }
}

void read_baud_rates(const JsonField& table, CameraDescription& camera) {
  if (!may_have_registers(table, camera)) {
    return;
  }
  camera.baud_rates =
      read_points(table, 0xFF, setting(Id::kCameraBaudRate), Order::kAny, R"({"0x00": 9600})");
  for (const ScalePoint& rate : camera.baud_rates) {
    if (std::count(std::begin(kBaudRates), std::end(kBaudRates), rate.value) == 0) {
      table.complain(fmt::format("{} is not one of {}", rate.value, fmt::join(kBaudRates, ", ")));
    }
  }
}

// Whether the command has room for the number, in bytes that cannot be taken for a header or an
// end.
bool fits_command(const Model& model, Id cell, Raw raw) {
  const CommandSpec* command = model.command(cell, Effect::kSet);
  if (command == nullptr) {
    return true;
  }
  RawState state;
  state.set(cell, raw);
  const Payload payload = build_command(model, *command, state);
  const RawFields sent =
      match_fields(command->pattern, command->fields, payload).value_or(RawFields());
  return std::count(sent.begin(), sent.end(), RawField{cell, raw}) != 0 &&
         std::all_of(payload.begin(), payload.end(), [](uint8_t byte) { return byte < 0x80; });
}

void read_range(const JsonField& entry, Id id, CameraDescription& camera) {
  if (!entry.json().is_array() || entry.json().size() != 2) {
    entry.expect("the lowest and the highest value, as in [0, 15]");
    return;
  }
  const std::vector<JsonField> ends = entry.elements("");
  const auto lowest = static_cast<Raw>(setting(id).minimum);
  const auto highest = static_cast<Raw>(setting(id).maximum);
  const auto read = setting(id).has(kHexadecimal) ? &JsonField::code : &JsonField::whole_number;
  const std::optional<Raw> first = (ends[0].*read)(lowest, highest);
  const std::optional<Raw> last = (ends[1].*read)(first.value_or(lowest), highest);
  if (!first || !last) {
    return;
  }
  const Raw grain = camera.base->cell_binding(id)->scale.grain;
  if (*first % grain != 0 || *last % grain != 0) {
    entry.expect(fmt::format("multiples of 0x{:X}", grain));
  } else if (!fits_command(*camera.base, id, *last)) {
    entry.complain(fmt::format("the {}'s command has no room for {}", camera.base->name(), *last));
  }
  camera.ranges[id] = {*first, *last};
}

void read_ranges(const JsonField& table, CameraDescription& camera) {
  for (const JsonField& entry : table.members(R"({"sharpness": [0, 15]})")) {
    const auto known =
        std::find_if(camera.ranges.begin(), camera.ranges.end(),
                     [&](const auto& range) { return entry.key() == setting(range.first).name; });
    if (known != camera.ranges.end()) {
      read_range(entry, known->first, camera);
    } else {
      entry.complain(
          fmt::format("the {} has no such range; its starting file lists those that it has",
                      camera.base->name()));
    }
  }
}

void read_lacks(const JsonField& list, CameraDescription& camera) {
  for (const JsonField& entry : list.elements(R"(["defog", "save-preset"])")) {
    const std::optional<std::string> name = entry.text();
    if (!name) {
      continue;
    }
    const Setting* row =
        find_property(*name) != nullptr ? find_property(*name) : find_action(*name);
    if (row == nullptr) {
      entry.expect("the name of a property or an action, as fcbctl list shows them");
    } else if (std::count(std::begin(kEssentials), std::end(kEssentials), row->id) != 0) {
      entry.complain(fmt::format("no camera can be controlled without {}", row->name));
    } else {
      camera.lacks.push_back(row->id);
    }
  }
}

bool is_known_format(const JsonField& root) {
  const std::optional<JsonField> format = root.find("format");
  const std::optional<JsonField> version = root.find("version");
  if (!format || format->json() != kModelFileFormat) {
    format.value_or(root).complain(
        fmt::format(R"(this is not a model file: it lacks "format": "{}")", kModelFileFormat));
  } else if (!version) {
    root.complain(fmt::format(R"(it lacks "version": {})", kModelFileVersion));
  } else if (version->json() != kModelFileVersion &&
             version->json() != std::to_string(kModelFileVersion)) {
    version->expect(fmt::format("{}, the only version that this release reads", kModelFileVersion));
  } else {
    return true;
  }
  return false;
}

const Model* read_base(const JsonField& root) {
  const std::optional<JsonField> field = root.find("base");
  const Model* base =
      field && field->json().is_string() ? find_model(field->json().get<std::string>()) : nullptr;
  if (base == nullptr) {
    std::vector<std::string_view> names;
    for (const Model* model : models()) {
      names.push_back(model->name());
    }
    const std::string choice = fmt::format("one of {}", fmt::join(names, ", "));
    if (field) {
      field->expect(choice);
    } else {
      root.complain("it lacks \"base\", which is " + choice);
    }
  }
  return base;
}

CameraDescription read_camera(const JsonField& root) {
  if (!is_known_format(root)) {
    return {};
  }
  root.allow_only({"format", "version", "base", "name", "product", "identities", "zoom-curve",
                   "digital-zoom-curve", "field-of-view", "iris-steps", "gain-steps", "video-modes",
                   "baud-rates", "ranges", "lacks"});
  const Model* base = read_base(root);
  if (base == nullptr) {
    return {};
  }
  CameraDescription camera = description_of(*base);
  read_names(root, camera);
  read_zoom(root, camera);
  using Reader = void (*)(const JsonField&, CameraDescription&);
  constexpr std::pair<const char*, Reader> kSections[] = {
      {"identities", read_identities},   {"field-of-view", read_field_of_view},
      {"iris-steps", read_iris_steps},   {"gain-steps", read_gain_steps},
      {"video-modes", read_video_modes}, {"baud-rates", read_baud_rates},
      {"ranges", read_ranges},           {"lacks", read_lacks}};
  for (const auto& section : kSections) {
    if (const std::optional<JsonField> field = root.find(section.first)) {
      section.second(*field, camera);
    }
  }
  return camera;
}

}  // namespace description_reader

Checked<CameraDescription> read_description(const std::string& path) {
  constexpr size_t kMostShown = 20;
  const Checked<JsonFile> file = read_json_file(path);
  if (!file) {
    return file.rejection();
  }
  std::vector<FileMistake> mistakes;
  CameraDescription camera = description_reader::read_camera(JsonField(*file, mistakes));
  if (mistakes.empty()) {
    return camera;
  }
  std::stable_sort(mistakes.begin(), mistakes.end(),
                   [](const FileMistake& a, const FileMistake& b) { return a.line < b.line; });
  std::vector<std::string> lines;
  for (const FileMistake& mistake :
       std::span(mistakes).first(std::min(mistakes.size(), kMostShown))) {
    lines.push_back(fmt::format("{}: line {}: {}", path, mistake.line, mistake.text));
  }
  if (mistakes.size() > kMostShown) {
    lines.push_back(fmt::format("{}: and {} more mistakes", path, mistakes.size() - kMostShown));
  }
  return Rejection{fmt::format("{}", fmt::join(lines, "\n"))};
}

}  // namespace fcb
