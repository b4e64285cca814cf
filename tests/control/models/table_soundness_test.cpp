// SPDX-License-Identifier: LGPL-2.1-or-later

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <set>
#include "control/models/camera_side.h"
#include "control/models/decode.h"
#include "control/models/packet_fields.h"
#include "control/models/reference/reference_page.h"
#include "control/settings/setting_table.h"
#include "control/settings/value_text.h"
#include "tests/control/models/wire.h"

namespace fcb::test {
namespace {

using testing::Contains;

void expect_sound_number(const Binding& binding, Raw raw) {
  const Setting& row = setting(binding.id);
  const std::optional<Value> value = binding.scale.to_value(row.type, raw);
  if (!value) {
    return;
  }
  if (const std::optional<double> number = as_number(*value)) {
    EXPECT_TRUE(*number >= row.minimum && *number <= row.maximum) << *number;
  }
  const Checked<Value> typed_back = parse_value(row, format_value(row, *value));
  ASSERT_TRUE(typed_back) << typed_back.error();
  EXPECT_EQ(binding.scale.to_value(row.type, binding.scale.to_raw(*typed_back).value_or(-1)),
            value);
}

// A value that is shown can be typed again, and lies within its property's range.
TEST(EveryModel, ShowsValuesThatItTakesBack) {
  for (const Model* model : models()) {
    for (const Setting& row : setting_table()) {
      for (const Binding& binding : model->bindings(row.id)) {
        SCOPED_TRACE(std::string(model->name()) + " " + row.name);
        const bool visible =
            row.id < Id::kDirectMove && row.id != Id::kFieldOfView && row.id != Id::kArgSteps;
        for (Raw raw = 0; visible && raw <= 0xFFFF; raw += raw < 0x100 ? 1 : 0x100) {
          if (binding.scale.accepts(raw)) {
            expect_sound_number(binding, raw);
          }
        }
      }
    }
  }
}

void expect_block_keeps(const Model& model, const InquirySpec& block, Id cell) {
  const Scale& scale = model.cell_binding(cell)->scale;
  RawState state = model.initial_state();
  for (Raw raw = 0; raw <= scale.greatest_raw(); raw += raw < 0x100 ? 1 : 0x1100) {
    state.set(cell, raw);
    if (scale.accepts(raw)) {
      EXPECT_THAT(decode_reply(model, block, encode_reply(block, state)),
                  testing::Optional(Contains(RawField{cell, raw})))
          << model.name() << " " << setting(cell).name << " " << raw;
    }
  }
}

TEST(EveryModel, TrustsOnlyBlockFieldsThatHoldTheirWholeRange) {
  for (const char* name : {"ev7520", "ev9500l", "eh3400", "ex980s", "skoopia-21z30s", "mp3010m"}) {
    const Model& model = *find_model(name);
    for (const InquirySpec& inquiry : model.inquiries()) {
      for (const FieldSpec& field : inquiry.fields) {
        if (inquiry.is_block() && tells(inquiry.fields, field.cell)) {
          expect_block_keeps(model, inquiry, field.cell);
        }
      }
    }
  }
}

TEST(EveryModel, CanCheckEachFieldOfItsCommands) {
  for (const Model* model : models()) {
    for (const CommandSpec& command : model->commands()) {
      for (const FieldSpec& field : command.fields) {
        EXPECT_NE(model->cell_binding(field.cell), nullptr)
            << model->name() << " " << command.pattern.text();
      }
    }
  }
}

TEST(EverySetting, BelongsToSomeModel) {
  for (const auto rows : {properties(), actions()}) {
    for (const Setting& row : rows) {
      EXPECT_TRUE(std::any_of(models().begin(), models().end(), [&](const Model* model) {
        return model->has(row.id);
      })) << row.name;
    }
  }
}

TEST(EverySetting, DescribesEachOfItsValues) {
  for (const Setting& row : setting_table()) {
    ASSERT_EQ(row.choice_help.size(), row.choices.size()) << row.name;
    const std::set<std::string> distinct(row.choice_help.begin(), row.choice_help.end());
    EXPECT_EQ(distinct.size(), row.choices.size()) << row.name;
  }
}

TEST(ReferencePage, IsUpToDate) {
  const char* source = std::getenv("GST_FCB_SOURCE_DIR");
  ASSERT_NE(source, nullptr);
  std::ifstream file(std::string(source) + "/docs/properties.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  EXPECT_TRUE(page == reference_page())
      << "docs/properties.md is stale: run ninja -C build update-reference";
}

}  // namespace
}  // namespace fcb::test
