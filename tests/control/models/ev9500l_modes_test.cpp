// SPDX-License-Identifier: LGPL-2.1-or-later

// Each cell of the manual's mode tables, but for the column of a camera that is starting.
#include <gtest/gtest.h>

#include "control/models/camera_side.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

struct ModeTableRow {
  // o is taken and x refused: in standby, when on, under freeze, during a recall, and then in the
  // table's own columns.
  const char* marks;
  const char* packet;
  const char* given = "";  // the mode that the command needs, where a column says nothing of it
};

void expect_mode_table(RawFields columns, const std::vector<ModeTableRow>& rows) {
  const Model& model = *find_model("ev9500l");
  columns.insert(columns.begin(), {{Id::kPower, kRawOff},
                                   {Id::kPower, kRawOn},
                                   {Id::kFreeze, kRawOn},
                                   {Id::kRecalling, kRawOn}});
  for (const ModeTableRow& row : rows) {
    const std::optional<DecodedCommand> command = decode_command(model, payload_of(row.packet));
    std::string marks;
    for (const RawField& column : columns) {
      RawState state = state_with(model, row.given);
      state.set(column.cell, column.raw);
      marks += marks.size() == 4 ? " " : "";
      marks += command && broken_rule(model, *command, state) == nullptr ? 'o' : 'x';
    }
    EXPECT_EQ(marks, row.marks) << row.packet;
  }
}

TEST(Ev9500lModeTables, Lens) {
  const std::vector<ModeTableRow> rows = {
      {"xoox xoxo", "81 01 04 07 02 FF"},
      {"xoox ooxo", "81 01 04 47 01 00 00 00 FF"},
      {"xoox xxox", "81 01 04 47 01 00 00 00 02 00 00 00 FF", "focus-mode=manual"},
      {"xoox xoxo", "81 01 04 06 03 FF"},
      {"xoox xoxo", "81 01 04 36 01 FF"},
      {"xoox oooo", "81 01 04 06 23 FF", "digital-zoom-mode=separate"},
      {"xoox oooo", "81 01 04 46 00 00 08 00 FF", "digital-zoom-mode=separate"},
      {"xoox ooxx", "81 01 04 08 02 FF", "focus-mode=manual"},
      {"xoox ooxx", "81 01 04 48 02 00 00 00 FF", "focus-mode=manual"},
      {"xoox oxxo", "81 01 04 38 03 FF"},
      {"xoox oxxx", "81 01 04 18 01 FF", "focus-mode=manual"},
      {"xoox oooo", "81 01 05 08 02 FF"},
      {"xoox oooo", "81 01 05 69 00 01 01 03 02 FF"},
      {"xoox oxxo", "81 01 04 28 02 00 00 00 FF"},
      {"xoox oooo", "81 01 04 58 03 FF"},
      {"xoox oooo", "81 01 04 57 01 FF"},
      {"xoox oooo", "81 01 04 27 00 01 00 02 FF"},
      {"xoox xxxo", "81 01 04 3F 01 00 FF"},
      {"xooo xxxo", "81 01 04 3F 02 00 FF"},
      {"xoox xxxo", "81 01 04 19 01 FF"},
  };
  expect_mode_table({{Id::kDirectMove, kZoomDirectMove},
                     {Id::kDirectMove, kFocusDirectMove},
                     {Id::kDirectMove, kZoomFocusDirectMove},
                     {Id::kFocusMode, 0x02}},
                    rows);
}

TEST(Ev9500lModeTables, WhiteBalance) {
  const std::vector<ModeTableRow> rows = {
      {"xoox oooooooooo", "81 01 04 35 01 FF"},
      {"xoox xxxxxxxoxx", "81 01 04 10 05 FF", "white-balance=one-push"},
      {"xoox oooooooooo", "81 01 05 09 02 FF"},
      {"xoox oooooooooo", "81 01 05 6B 00 01 01 03 02 FF"},
      {"xoox xxxxxxxxxo", "81 01 04 43 00 00 08 00 FF", "white-balance=manual"},
      {"xoox xxxxxxxxxo", "81 01 04 44 00 00 08 00 FF", "white-balance=manual"},
  };
  expect_mode_table({{Id::kWhiteBalance, 0},
                     {Id::kWhiteBalance, 1},
                     {Id::kWhiteBalance, 6},
                     {Id::kWhiteBalance, 2},
                     {Id::kWhiteBalance, 7},
                     {Id::kWhiteBalance, 9},
                     {Id::kWhiteBalance, 8},
                     {Id::kWhiteBalance, 3},
                     {Id::kWhiteBalance, 4},
                     {Id::kWhiteBalance, 5}},
                    rows);
}

TEST(Ev9500lModeTables, Exposure) {
  const std::vector<ModeTableRow> rows = {
      {"xoox ooooooo", "81 01 04 39 00 FF"},
      {"xoox ooooxoo", "81 01 04 39 03 FF"},
      {"xoox ooooxoo", "81 01 04 39 0A FF"},
      {"xoox ooooxoo", "81 01 04 39 0B FF"},
      {"xoox xooxxoo", "81 01 04 4A 00 00 00 08 FF", "exposure-mode=manual"},
      {"xoox xoxoxoo", "81 01 04 4B 00 00 00 08 FF", "exposure-mode=manual"},
      {"xoox xoxxxoo", "81 01 04 4C 00 00 00 08 FF", "exposure-mode=manual"},
      {"xoox ooooooo", "81 01 04 5A 02 FF"},
      {"xoox ooooooo", "81 01 04 3E 02 FF"},
      {"xoox ooooooo", "81 01 04 4E 00 00 00 08 FF"},
      {"xoox oxxxxox", "81 01 04 33 02 FF"},
      {"xoox ooooxox", "81 01 04 59 02 FF"},
      {"xoox ooooxox", "81 01 05 6A 00 01 01 03 02 FF"},
      {"xooo ooooooo", "81 01 04 37 02 01 FF"},
      {"xoox ooxoxoo", "81 01 04 12 02 FF"},
      {"xooo ooooooo", "81 01 04 3D 06 FF"},
      {"xooo ooooxoo", "81 01 04 14 01 01 FF"},
      {"xooo oxxxooo", "81 01 04 3D 02 FF"},
      {"xooo oxxxxoo", "81 01 04 32 02 FF"},
  };
  expect_mode_table({{Id::kExposureMode, 0x00},
                     {Id::kExposureMode, 0x03},
                     {Id::kExposureMode, 0x0A},
                     {Id::kExposureMode, 0x0B},
                     {Id::kWideDynamic, 0x02},
                     {Id::kWideDynamic, 0x06},
                     {Id::kHlc, 1}},
                    rows);
}

TEST(Ev9500lModeTables, Others) {
  const std::vector<ModeTableRow> rows = {
      {"oooo", "81 01 04 00 02 FF"},
      {"xoox", "81 01 04 42 00 00 00 08 FF"},
      {"xoox", "81 01 04 61 02 FF"},
      {"xoox", "81 01 04 62 02 FF"},
      {"xoox", "81 01 04 63 04 FF"},
      {"xoox", "81 01 04 01 02 FF"},
      {"xoox", "81 01 04 51 04 FF"},
      {"xoox", "81 01 04 21 00 00 00 08 FF"},
      {"oooo", "81 01 04 31 02 FF"},
      {"xooo", "81 01 04 15 02 FF"},
      {"xooo", "81 01 04 75 02 FF"},
      {"xooo", "81 01 04 74 2F FF"},
      {"xooo", "81 01 04 77 00 00 00 01 FF"},
      {"xooo", "81 01 04 76 00 01 00 04 00 04 FF"},
      {"xooo", "81 01 04 1B 02 FF"},
      {"xooo", "81 01 04 1D 00 00 00 10 0C FF"},
      {"xooo", "81 01 04 1C 00 01 01 00 00 01 FF"},
      {"xooo", "81 01 04 22 00 00 00 01 FF"},
      {"xoox", "81 01 04 23 00 00 00 00 01 FF"},
      {"xoox", "81 01 04 24 72 00 07 FF"},
      {"xooo", "81 01 04 53 01 FF"},
      {"xooo", "81 01 04 5F 01 FF"},
      {"xooo", "81 01 04 49 00 00 00 08 FF"},
      {"xooo", "81 01 04 4F 00 00 00 08 FF"},
      {"xooo", "81 01 05 5D 01 04 00 FF"},
  };
  expect_mode_table({}, rows);
}

}  // namespace
}  // namespace fcb::test
