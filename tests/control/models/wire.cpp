// SPDX-License-Identifier: LGPL-2.1-or-later

#include "tests/control/models/wire.h"

#include <gtest/gtest.h>

#include <sstream>

#include "control/models/camera_side.h"
#include "control/models/decode.h"
#include "control/models/encode.h"
#include "control/protocol/packet.h"
#include "control/settings/value_text.h"

namespace fcb::test {
namespace {

std::vector<std::string> words_in(std::string_view text) {
  std::istringstream stream{std::string(text)};
  std::vector<std::string> words;
  for (std::string word; stream >> word;) {
    words.push_back(word);
  }
  return words;
}

const Setting& existing(const Setting* found, std::string_view name) {
  if (found == nullptr) {
    throw std::invalid_argument("the test names no such setting: " + std::string(name));
  }
  return *found;
}

Checked<Encoded> encode_order(const Model& model, std::string_view order, const RawState& state) {
  const std::string_view name = order.substr(0, order.find_first_of("= "));
  if (order.substr(name.size()).starts_with('=')) {
    const Setting& property = existing(find_property(name), name);
    const Checked<Value> value = parse_value(property, order.substr(name.size() + 1));
    return value ? encode_set(model, property.id, *value, state) : value.rejection();
  }
  const Setting& action = existing(find_action(name), name);
  std::vector<Value> arguments;
  for (const std::string& word : words_in(order.substr(name.size()))) {
    arguments.push_back(*parse_value(setting(action.parameters[arguments.size()]), word));
  }
  return encode_action(model, action.id, arguments, state);
}

void expect_values(const Model& model, std::string_view values, const RawState& state) {
  for (const std::string& pair : words_in(values)) {
    const std::string name = pair.substr(0, pair.find('='));
    EXPECT_EQ(name + "=" + shown(model, name, state), pair);
  }
}

}  // namespace

const Model& ev7520() {
  return *find_model("ev7520");
}

std::vector<std::string> requests(const std::vector<const InquirySpec*>& inquiries) {
  std::vector<std::string> texts;
  texts.reserve(inquiries.size());
  for (const InquirySpec* inquiry : inquiries) {
    texts.push_back(to_hex(inquiry->payload()));
  }
  return texts;
}

Payload payload_of(std::string_view packet) {
  const Packet bytes = parse_hex(packet).value_or(Packet(2));
  return {bytes.begin() + 1, bytes.end() - 1};
}

RawState state_with(const Model& model, std::string_view assignments) {
  RawState state = model.initial_state();
  for (const std::string& assignment : words_in(assignments)) {
    if (assignment == "system-frequency=50") {
      state.set(Id::kSystemFrequency, 1);
    } else {
      state.apply(encode_order(model, assignment, state)->writes);
    }
  }
  return state;
}

std::string packets_for(const Model& model, std::string_view order, const RawState& state) {
  const Checked<Encoded> encoded = encode_order(model, order, state);
  if (!encoded) {
    return encoded.error();
  }
  std::string text;
  for (const Payload& payload : encoded->payloads) {
    text += text.empty() ? "" : " + ";
    text += &model == &pelco_d_model() ? to_hex(payload) : "81 " + to_hex(payload) + " FF";
  }
  return text;
}

std::string packets_for(std::string_view model, std::string_view order,
                        std::string_view assignments) {
  return packets_for(*find_model(model), order, state_with(*find_model(model), assignments));
}

std::string shown(const Model& model, std::string_view property, const RawState& state) {
  const Setting& row = existing(find_property(property), property);
  const std::optional<Value> value = value_of(model, row.id, state);
  return value ? format_value(row, *value) : "unknown";
}

void expect_commands(std::string_view model_name, const std::vector<CommandRow>& rows) {
  const Model& model = *find_model(model_name);
  for (const CommandRow& row : rows) {
    SCOPED_TRACE(std::string(model_name) + ": " + row.order);
    const RawState state = state_with(model, row.given);
    ASSERT_EQ(packets_for(model, row.order, state), row.packets);
    const Checked<Encoded> encoded = encode_order(model, row.order, state);
    for (const Payload& payload : encoded->payloads) {
      EXPECT_TRUE(decode_command(model, payload) || match_inquiry(model, payload) != nullptr);
    }
  }
}

void expect_replies(std::string_view model_name, const std::vector<ReplyRow>& rows) {
  const Model& model = *find_model(model_name);
  for (const ReplyRow& row : rows) {
    SCOPED_TRACE(std::string(model_name) + ": " + row.inquiry + " -> " + row.reply);
    const InquirySpec* inquiry = match_inquiry(model, payload_of(row.inquiry));
    ASSERT_NE(inquiry, nullptr);
    const RawFields fields =
        decode_reply(model, *inquiry, payload_of(row.reply)).value_or(RawFields());
    ASSERT_FALSE(fields.empty());
    // Starting from nothing shows that the values came from the reply.
    RawState known;
    RawState camera = state_with(model, row.given);
    for (const Id mode : {Id::kSystemFrequency, Id::kExtendedMode}) {
      known.set(mode, camera.get(mode).value_or(0));
    }
    known.apply(fields);
    expect_values(model, row.values, known);
    camera.apply(fields);
    EXPECT_EQ(to_hex(encode_reply(*inquiry, camera)), to_hex(payload_of(row.reply)));
  }
}

}  // namespace fcb::test
