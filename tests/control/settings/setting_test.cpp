// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/setting.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "control/settings/value_text.h"

namespace fcb::test {
namespace {

std::string retyped(const char* property, const char* text) {
  const Setting& row = *find_property(property);
  const Checked<Value> value = parse_value(row, text);
  return value ? format_with_unit(row, *value) : value.error();
}

TEST(ValueText, ReadsValuesAsPeopleTypeThem) {
  const char* const rows[][3] = {{"shutter", "1/1000", "1/1000 s"},
                                 {"shutter", " 1 / 60 s", "1/60 s"},
                                 {"shutter", "0.002", "1/500 s"},
                                 {"shutter", "1sec", "1/1 s"},
                                 {"iris", "F2.8", "F2.8"},
                                 {"iris", "f/4", "F4"},
                                 {"iris", "Closed", "0"},
                                 {"zoom-ratio", "5X", "5x"},
                                 {"zoom-ratio", "x2.5", "2.5x"},
                                 {"zoom-ratio", "3×", "3x"},
                                 {"gain", "+6 dB", "6 dB"},
                                 {"gain", "-3DB", "-3 dB"},
                                 {"color-gain", "120%", "120%"},
                                 {"mirror", "ON", "true"},
                                 {"mirror", "no", "false"},
                                 {"zoom-position", "0X3a0a", "0x3A0A"},
                                 {"zoom-position", "010", "0x000A"},
                                 {"zoom-speed", "stop", "0"},
                                 {"EXPOSURE_MODE", "Shutter Priority", "shutter-priority"},
                                 {"stabilizer", "true", "on"},
                                 {"noise-reduction", "1", "level-1"},
                                 {"noise-reduction", "0", "off"},
                                 {"video-mode", "1080P59.94", "1080p59.94"},
                                 {"title", " Kept_As Is ", " Kept_As Is "}};
  for (const auto& row : rows) {
    EXPECT_EQ(retyped(row[0], row[1]), row[2]) << row[0] << "=" << row[1];
  }
}

TEST(ValueText, SaysWhatItExpected) {
  EXPECT_EQ(retyped("focus-mode", "near"), "focus-mode takes one of auto, manual, not \"near\"");
  EXPECT_EQ(retyped("iris", "2,8"), "iris takes a number, such as F1.6, not \"2,8\"");
  const char* const rows[][2] = {{"gain", ""},
                                 {"gain", "nan"},
                                 {"gain", "inf"},
                                 {"gain", "--3"},
                                 {"gain", "5x"},
                                 {"red-gain", "1.5"},
                                 {"red-gain", "99999999999"},
                                 {"red-gain", "0x"},
                                 {"shutter", "1/0"},
                                 {"shutter", "1/"},
                                 {"shutter", "1e8"},
                                 {"mirror", "2"}};
  for (const auto& row : rows) {
    EXPECT_THAT(retyped(row[0], row[1]), testing::HasSubstr(" takes ")) << row[0] << "=" << row[1];
  }
}

TEST(SettingTable, HasUniqueNamesAndSoundRanges) {
  std::set<std::string> names;
  for (const auto rows : {properties(), actions()}) {
    for (const Setting& row : rows) {
      EXPECT_TRUE(names.insert(row.name).second) << row.name;
      EXPECT_TRUE(row.fallback >= row.minimum && row.fallback <= row.maximum) << row.name;
      EXPECT_TRUE(!row.has(kRegister) || row.has(kEeprom)) << row.name;
    }
  }
}

std::vector<std::string> in_send_order(std::vector<std::string> assignments) {
  const auto place = [](const std::string& assignment) {
    const Setting& row = *find_property(assignment.substr(0, assignment.find('=')));
    return send_order(row.id, *parse_value(row, assignment.substr(assignment.find('=') + 1)));
  };
  std::reverse(assignments.begin(), assignments.end());
  std::stable_sort(assignments.begin(), assignments.end(),
                   [&](auto& a, auto& b) { return place(a) < place(b); });
  return assignments;
}

TEST(SendOrder, PutsModesBeforeTheirValues) {
  const std::vector<std::string> orders[] = {
      {"power=on", "freeze=off", "video-mode=720p60", "focus-mode=manual", "focus-position=0x2000"},
      {"white-balance=manual", "red-gain=1", "title=A", "freeze=on", "power=off"},
      {"exposure-mode=auto", "backlight=on", "wide-dynamic=on"},
      {"wide-dynamic=off", "defog=low", "exposure-mode=manual", "shutter=1/60"},
      {"digital-zoom-mode=separate", "digital-zoom-ratio=2"}};
  for (const std::vector<std::string>& order : orders) {
    EXPECT_EQ(in_send_order(order), order);
  }
}

}  // namespace
}  // namespace fcb::test
