// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/setting.h"

#include <algorithm>
#include <cmath>

#include "control/settings/name_folding.h"
#include "control/settings/setting_table.h"

namespace fcb {
namespace {

constexpr size_t kFirstAction = static_cast<size_t>(Id::kZoomTele);
constexpr size_t kFirstParameter = static_cast<size_t>(Id::kArgSetting);

struct PropertyGroup {
  Id first;
  const char* heading;
};

constexpr PropertyGroup kPropertyGroups[] = {
    {Id::kPower, "Power"},           {Id::kVideoMode, "Registers"},
    {Id::kDigitalZoom, "Zoom"},      {Id::kFocusMode, "Focus"},
    {Id::kBacklight, "Exposure"},    {Id::kWideDynamicBrightness, "Wide dynamic range"},
    {Id::kWhiteBalance, "Color"},    {Id::kSharpness, "Picture"},
    {Id::kAutoIcr, "Day and night"}, {Id::kDisplay, "Titles and menu"},
    {Id::kMaskPan, "Privacy masks"}, {Id::kMotionWindow0, "Motion and alarm"},
    {Id::kLineLock, "System"},
};

const Setting* find_setting(std::span<const Setting> rows, std::string_view name) {
  const std::string folded = folded_name(name);
  for (const Setting& row : rows) {
    if (folded == row.name) {
      return &row;
    }
  }
  return nullptr;
}

struct EarlySetting {
  Id property;
  const char* value;  // null for any
};

// These go ahead of the exposure settings, in this order. Each but contrast ends a mode that bars
// something after it, and contrast must come before the modes that bar it.
constexpr EarlySetting kSentEarly[] = {
    {Id::kExposureMode, "auto"}, {Id::kWideDynamic, "off"},
    {Id::kHlc, "off"},           {Id::kGamma, "standard"},
    {Id::kContrast, nullptr},    {Id::kWideDynamic, "visibility-enhancer"},
};

// Leaves room between neighbours.
constexpr int table_place(Id id) {
  return static_cast<int>(std::size(kSentEarly) + 1) * static_cast<int>(id);
}

}  // namespace

const Setting& setting(Id id) {
  return setting_table()[static_cast<size_t>(id)];
}

std::span<const Setting> properties() {
  return setting_table().first(kFirstAction);
}

std::span<const Setting> actions() {
  return setting_table().subspan(kFirstAction, kFirstParameter - kFirstAction);
}

const Setting* find_property(std::string_view name) {
  return find_setting(properties(), name);
}

const Setting* find_action(std::string_view name) {
  return find_setting(actions(), name);
}

Value fallback_value(const Setting& setting) {
  switch (setting.type) {
    case ValueType::kBool:
      return setting.fallback != 0;
    case ValueType::kInt:
      return static_cast<int>(setting.fallback);
    case ValueType::kDouble:
      return setting.fallback;
    case ValueType::kFraction:
      return setting.fallback == 0
                 ? Fraction{}
                 : Fraction{1, static_cast<int>(std::lround(1 / setting.fallback))};
    case ValueType::kEnum:
      return std::string(setting.choices[static_cast<size_t>(setting.fallback)]);
    case ValueType::kNone:
    case ValueType::kText:
      break;
  }
  return std::string();
}

const char* group_of(Id property) {
  const char* heading = "";
  for (const PropertyGroup& group : kPropertyGroups) {
    if (group.first <= property) {
      heading = group.heading;
    }
  }
  return heading;
}

int send_order(Id property, const Value& value) {
  const bool is_true = value == Value(true);
  const auto* name = std::get_if<std::string>(&value);
  if (property == Id::kPower && !is_true) {
    return table_place(Id::kNone) + 1;
  }
  if (property == Id::kFreeze) {
    return is_true ? table_place(Id::kNone) : table_place(Id::kPower) + 1;
  }
  const auto early = std::find_if(std::begin(kSentEarly), std::end(kSentEarly), [&](auto& entry) {
    return entry.property == property &&
           (entry.value == nullptr || (name != nullptr && *name == entry.value));
  });
  if (early != std::end(kSentEarly)) {
    return table_place(Id::kBacklight) - static_cast<int>(std::end(kSentEarly) - early);
  }
  return table_place(property);
}

Id speed_property_of(Id id) {
  switch (id) {
    case Id::kZoomSpeed:
    case Id::kZoomTele:
    case Id::kZoomWide:
      return Id::kZoomSpeed;
    case Id::kFocusSpeed:
    case Id::kFocusNear:
    case Id::kFocusFar:
      return Id::kFocusSpeed;
    case Id::kDigitalZoomSpeed:
      return Id::kDigitalZoomSpeed;
    default:
      return Id::kNone;
  }
}

}  // namespace fcb
