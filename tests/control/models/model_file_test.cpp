// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/file/model_file.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "control/models/camera_side.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "control/models/file/described_model.h"
#include "control/models/packet_fields.h"
#include "control/settings/setting_table.h"
#include "tests/control/models/wire.h"
#include "tests/support/scratch_directory.h"

namespace fcb::test {
namespace {

using testing::HasSubstr;

class ModelFile : public testing::Test {
 protected:
  Checked<const Model*> load(const std::string& bytes) {
    std::ofstream(path_, std::ios::binary) << bytes;
    return load_model_file(path_);
  }

  // The members start on line 2.
  Checked<const Model*> load_with(const std::string& members, const std::string& base = "ev7520") {
    return load(R"({"format": "fcb-model", "version": 1, "base": ")" + base + "\",\n" + members +
                "}");
  }

  static std::string mistake(const Checked<const Model*>& loaded) {
    return loaded ? "none" : loaded.error();
  }

  static std::string sent(const Model& model, const char* order) {
    return packets_for(model, order, model.initial_state());
  }

  support::ScratchDirectory directory_;
  const std::string path_ = directory_ / "camera.json";
};

TEST_F(ModelFile, OfVersion1StillOpens) {
  const char* source = std::getenv("GST_FCB_SOURCE_DIR");
  ASSERT_NE(source, nullptr);
  const Checked<const Model*> loaded =
      load_model_file(std::string(source) + "/tests/control/models/model-version-1.json");
  ASSERT_TRUE(loaded) << loaded.error();
  const Model& model = **loaded;
  EXPECT_EQ(model.name(), "clone-20x");
  EXPECT_STREQ(model.spec().product, "A 20x clone");
  EXPECT_TRUE(identifies_as(model, {0x99, 0x2001}));
  EXPECT_FALSE(identifies_as(model, {0x20, 0x046F}));
  const std::pair<const char*, const char*> orders[] = {
      {"zoom-ratio=8", "81 01 04 47 03 00 00 00 FF"},
      {"zoom-ratio=80", "81 01 04 47 07 00 00 00 FF"},
      {"zoom-ratio=81", "allows 1x to 80x"},
      {"iris=1.4", "81 01 04 4B 00 00 01 02 FF"},
      {"iris-position=2", "allows 0, or 3 to 18"},
      {"gain=42", "81 01 04 4C 00 00 01 0C FF"},
      {"gain-limit=12", "81 01 04 2C 08 FF"},
      {"video-mode=720p50", "81 01 04 24 72 00 0C FF"},
      {"video-mode=720p60", "allows 1080p30, 720p50, 1080p60"},
      {"camera-baud-rate=115200", "81 01 04 24 00 00 04 FF"},
      {"focus-position=0xC001", "out of range"},
      {"sharpness=20", "81 01 04 42 00 00 01 04 FF"},
      {"recall-preset 6", "allows 0 to 5"},
      {"hlc=low", "81 01 04 14 01 00 FF"},
      {"mirror=on", "81 01 04 61 02 FF"},
      {"defog=low", "not available on the clone-20x model"},
      {"title-color=red", "not available"},
      {"initialize-lens", "not available"},
      {"zoom-tele-limit=10", "not available"},
  };
  for (const auto& order : orders) {
    EXPECT_THAT(sent(model, order.first), HasSubstr(order.second));
  }
  EXPECT_EQ(shown(model, "field-of-view", state_with(model, "zoom-ratio=20")), "2.9");
  // The block has four bits for each.
  const InquirySpec& block = *match_inquiry(model, payload_of("81 09 7E 7E 01 FF"));
  EXPECT_FALSE(tells(block.fields, Id::kGainPosition));
  EXPECT_FALSE(tells(block.fields, Id::kSharpness));
  // A position beyond the curve has no ratio, and whoever shows the old one is told.
  const RawState beyond = state_with(model, "zoom-position=0x7800");
  EXPECT_EQ(shown(model, "zoom-ratio", beyond), "unknown");
  EXPECT_THAT(changed_properties(model, model.initial_state(), beyond),
              testing::Contains(Id::kZoomRatio));
  EXPECT_EQ(starting_model_file(**load(starting_model_file(model))), starting_model_file(model));
}

// Each binding's allowed values, and each packet's shape.
std::string tables_of(const Model& model) {
  std::string text;
  for (const Setting& row : setting_table()) {
    for (const Binding& binding : model.bindings(row.id)) {
      text += binding.scale.describe(row) + std::to_string(binding.initial) + "\n";
    }
  }
  for (const CommandSpec& command : model.commands()) {
    text += command.pattern.text() + "\n";
  }
  return text;
}

TEST_F(ModelFile, ThatIsPrintedForAModelDescribesThatModel) {
  for (const Model* model : models()) {
    const Checked<const Model*> loaded = load(starting_model_file(*model));
    ASSERT_TRUE(loaded) << loaded.error();
    EXPECT_TRUE(tables_of(**loaded) == tables_of(*model)) << model->name();
    EXPECT_EQ(starting_model_file(**loaded), starting_model_file(*model));
  }
}

TEST_F(ModelFile, ThatIsPrintedForACameraWithoutARatioHasNoAngles) {
  EXPECT_EQ(mistake(load(starting_model_file(**load_with(R"("lacks": ["zoom-ratio"])")))), "none");
}

TEST_F(ModelFile, GivesTheGenericCameraALensAndRegisters) {
  const Checked<const Model*> loaded = load_with(
      R"("zoom-curve": {"0x4000": 55, "0x0": 1}, "video-modes": {"0x06": "1080p30", "0x13": "1080p60"},
         "baud-rates": {"0x00": 9600, "0x01": 19200})",
      "generic");
  ASSERT_TRUE(loaded) << loaded.error();
  EXPECT_EQ(sent(**loaded, "zoom-ratio=660"), "81 01 04 47 07 0A 0C 00 FF");
  EXPECT_EQ(sent(**loaded, "video-mode=1080p60"), "81 01 04 24 72 01 03 FF");
  EXPECT_EQ(sent(**loaded, "camera-baud-rate=19200"), "81 01 04 24 00 00 01 FF");
  EXPECT_EQ(sent(**loaded, "reset-camera"), "81 01 04 19 03 FF");
}

TEST_F(ModelFile, GivesNoViewUnderASeparateDigitalZoomOfUnknownRatio) {
  const Model& model = **load_with(
      R"("zoom-curve": {"0x0": 1, "0x4000": 10}, "field-of-view": {"wide": 60, "tele": 6})",
      "generic");
  EXPECT_EQ(shown(model, "field-of-view", state_with(model, "digital-zoom-mode=separate")), "60");
  EXPECT_EQ(shown(model, "field-of-view",
                  state_with(model, "digital-zoom-mode=separate digital-zoom-position=128")),
            "unknown");
}

TEST_F(ModelFile, GivesNoValueForAStepThatItLeavesOut) {
  const Model& model = **load_with(
      R"("gain-steps": {"0x01": 0, "0x0F": 42}, "iris-steps": {"0x05": 14, "0x11": 1.6})");
  const RawState between = state_with(model, "gain-position=7 iris-position=7");
  EXPECT_EQ(shown(model, "gain", between), "unknown");
  EXPECT_EQ(shown(model, "iris", between), "unknown");
  EXPECT_EQ(shown(model, "focus-near-limit", state_with(model, "focus-near-limit-position=0x2100")),
            "20");
}

TEST_F(ModelFile, DoesNotLendTheBasesFiguresToAnotherLens) {
  const Model& model = **load_with(R"("zoom-curve": {"0x0000": 1, "0x7000": 10})");
  EXPECT_FALSE(model.has(Id::kFieldOfView));
  EXPECT_THAT(sent(model, "zoom-ratio=11"), HasSubstr("allows 1x to 10x"));
  EXPECT_FALSE((*load_with(R"("zoom-curve": {})"))->has(Id::kZoomRatio));
  EXPECT_THAT(packets_for(**load_with(R"("ranges": {"zoom-position": [0, "0x4000"]})"),
                          "zoom-ratio=60", {}),
              HasSubstr("allows a zoom-position of 0x0000 to 0x4000"));
}

TEST_F(ModelFile, MeansTheSameWithItsKeysInAnyOrder) {
  const Model* model = *load_with(R"("video-modes": {"0x20": "1080p25", "0x08": "1080p25"})");
  EXPECT_EQ(model, *load_with(R"("video-modes": {"0x08": "1080p25", "0x20": "1080p25"})"));
  EXPECT_EQ(packets_for(*model, "video-mode=1080p25", {}), "81 01 04 24 72 00 08 FF");
}

TEST_F(ModelFile, IsReadHoweverAnEditorSavedIt) {
  const std::string text =
      "{\r\n\t// Mine\r\n\t\"Format\": \"fcb-model\", \"version\": \"1\",\r\n\t\"base\": "
      "\"FCB-EV7520\",\r\n"
      "\t\"gain_steps\": {\"0X01\": \"0\", \"0x0f\": 30.0}\r\n}\r\n";
  std::string little = "\xFF\xFE";
  std::string big;
  for (const char letter : text) {
    little += {letter, '\0'};
    big += {'\0', letter};
  }
  const Checked<const Model*> plain = load(text);
  ASSERT_TRUE(plain) << plain.error();
  EXPECT_EQ(sent(**plain, "gain=30"), "81 01 04 4C 00 00 00 0F FF");
  for (const std::string& bytes : {"\xEF\xBB\xBF" + text, little, big}) {
    const Checked<const Model*> loaded = load(bytes);
    ASSERT_TRUE(loaded) << loaded.error();
    EXPECT_EQ(*loaded, *plain);
  }
}

TEST_F(ModelFile, HasEachMistakeNamedWithItsPlace) {
  const std::pair<const char*, const char*> cases[] = {
      {R"("zoomcurve": {})", "line 2: zoomcurve: no such key; there are format, "},
      {R"("name": "a b")", "line 2: name: expected 1 to 60 letters"},
      {R"("product": "a\u001b[2J")", R"(on one line, not "a\u001b[2J")"},
      {R"("identities": [{"vendor": "0020", "model": 1}])",
       R"(identities[0].vendor: expected a code from "0x00" to "0xFFFF", in hexadecimal with its 0x, not "0020")"},
      {R"("identities": [{"vendor": 1}])", "identities[0]: expected an ID such as"},
      {R"("zoom-curve": [1, 30])", "zoom-curve: expected an object such as"},
      {R"("zoom-curve": {"0x0": 1, "4000": 30})", "zoom-curve.4000: expected a code"},
      {R"("zoom-curve": {"0x0": 1, "0x00": 2})", "zoom-curve.0x00: this code appears twice"},
      {R"("zoom-curve": {"0x0": 2, "0x4000": 30})", "the first has the ratio 1"},
      {"\"zoom-curve\": {\"0x0\": 1,\n\"0x2000\": 9,\n\"0x4000\": 8\n}",
       "line 4: zoom-curve.0x4000: expected more than the 9 at 0x2000, not 8"},
      {R"("zoom-curve": {"0x0": 1, "0x4000": 90})",
       "90x optical and 12x digital zoom make more than 1000x"},
      {R"("digital-zoom-curve": {"0x4000": 2})", "after the lens's last position, 0x4000"},
      {R"("field-of-view": {"wide": 2, "tele": 60})",
       "field-of-view.tele: expected a number from 0.01 to 2"},
      {R"("field-of-view": {"wide": "63,7", "tele": 2})", R"(not "63,7")"},
      {R"("iris-steps": {"0x100": 2})", R"(from "0x00" to "0xFF", not "0x100")"},
      {R"("iris-steps": {"0x00": 0})", "a step at which the iris is open"},
      {R"("gain-steps": {"0x01": null})",
       "gain-steps.0x01: expected a number from -3 to 70, not null"},
      {R"("video-modes": {"0x01": "4k"})", "expected one of 1080p60, "},
      {R"("baud-rates": {"0x01": 14400})", "14400 is not one of 9600, "},
      {R"("ranges": {"mirror": [0, 1]})", "ranges.mirror: the ev7520 has no such range"},
      {"\"ranges\": {\"sharpness\": [9,\n1\n]}",
       "line 3: ranges.sharpness[1]: expected a whole number from 9 to 20, not 1"},
      {R"("ranges": {"iris-position": ["5", "11"]})", R"(from 5 to 255, without quotes, not "11")"},
      {R"("ranges": {"sharpness": [0, 1.5]})", "not 1.5"},
      {R"("ranges": {"color-enhance-threshold": [0, 255]})", "command has no room for 255"},
      {R"("lacks": ["defogg"])", "lacks[0]: expected the name of a property or an action"},
      {R"("lacks": ["power"])", "no camera can be controlled without power"},
      {R"("lacks": [], "Lacks": [])", R"(line 2: "Lacks" appears twice)"},
      {R"("lacks": ["defog",])",
       "not valid JSON in UTF-8 or UTF-16: parse error at line 2, column 19"},
      {"\"lacks\": [],\n", "JSON allows no comma after the last entry"},
      {"\"product\": \"Cam\xE9ra\"", "line 2"},
  };
  for (const auto& entry : cases) {
    EXPECT_THAT(mistake(load_with(entry.first)),
                testing::AllOf(testing::StartsWith(path_ + ": "), HasSubstr(entry.second)));
  }
  EXPECT_THAT(mistake(load_with("\"lacks\": 1,\n\"name\": 2")),
              testing::ContainsRegex("line 2: lacks.*\n.*line 3: name"));
  EXPECT_THAT(mistake(load_with(R"("name": "a")", "ev1")),
              HasSubstr("base: expected one of ev7520, "));
  EXPECT_THAT(mistake(load_with(R"("video-modes": {"0x01": "pal"})", "ex980")),
              HasSubstr("has no registers"));
  EXPECT_THAT(mistake(load(R"({"format": "fcb-model", "version": 2})")),
              HasSubstr("the only version"));
  EXPECT_THAT(mistake(load("[]")), HasSubstr("this is not a model file"));
  EXPECT_THAT(mistake(load(" \n")), HasSubstr("the file is empty"));
  EXPECT_THAT(mistake(load(std::string(1000, '['))), HasSubstr("nested too deeply"));
  EXPECT_THAT(mistake(load_model_file(path_ + ".absent")), HasSubstr("No such file"));
}

// Whatever the model still has can be sent, and is understood by the camera's side.
void expect_usable(const Model& model, Id lacking) {
  const RawState& state = model.initial_state();
  const auto expect_understood = [&](const Checked<Encoded>& encoded) {
    for (const Payload& payload : encoded ? encoded->payloads : std::vector<Payload>()) {
      EXPECT_TRUE(decode_command(model, payload) || match_inquiry(model, payload) != nullptr);
    }
  };
  // Settings that share a packet stand together.
  for (const Setting& row : properties()) {
    if (std::abs(static_cast<int>(row.id) - static_cast<int>(lacking)) < 4) {
      expect_understood(encode_set(model, row.id, fallback_value(row), {}));
    }
  }
  expect_understood(encode_set(model, Id::kTitle, std::string("A"), {}));
  expect_understood(encode_set(model, Id::kMaskRectangles, std::string("A=0,0,1,1"), {}));
  for (const Setting& action : actions()) {
    std::vector<Value> arguments;
    for (const Id parameter : action.parameters) {
      arguments.push_back(parameter == Id::kArgMask ? std::string("A")
                                                    : fallback_value(setting(parameter)));
    }
    expect_understood(encode_action(model, action.id, arguments, state));
  }
}

TEST(DescribedModel, MayLackAnySetting) {
  const CameraDescription whole = description_of(*find_model("ev7520"));
  for (const auto rows : {properties(), actions()}) {
    for (const Setting& row : rows) {
      if (!whole.base->has(row.id) || row.id == Id::kSend) {
        continue;
      }
      SCOPED_TRACE(row.name);
      CameraDescription description = whole;
      description.lacks = {row.id};
      const DescribedModel described(description);
      EXPECT_FALSE(described.model().has(row.id));
      expect_usable(described.model(), row.id);
    }
  }
}

}  // namespace
}  // namespace fcb::test
