// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "control/models/catalog.h"

// Lets the tests speak in users' words on one side and in whole packets on the other.
namespace fcb::test {

const Model& ev7520();

// "81 01 04 00 02 FF" without its ends.
Payload payload_of(std::string_view packet);

// A camera that holds its factory settings but for these: "exposure-mode=manual iris=4".
RawState state_with(const Model& model, std::string_view assignments);

// The packets for "name=value" or "action argument...", joined by " + ", or else the rejection.
std::string packets_for(const Model& model, std::string_view order, const RawState& state);
std::string packets_for(std::string_view model, std::string_view order,
                        std::string_view assignments = "");

// Each as "09 04 47".
std::vector<std::string> requests(const std::vector<const InquirySpec*>& inquiries);

// The value as text, or "unknown".
std::string shown(const Model& model, std::string_view property, const RawState& state);

struct CommandRow {
  const char* order;
  const char* packets;
  const char* given = "";
};

struct ReplyRow {
  const char* inquiry;
  const char* reply;
  const char* values;  // "name=value ..."
  const char* given = "";
};

// Checks the controller's side, and that the camera's side understands the same bytes.
void expect_commands(std::string_view model, const std::vector<CommandRow>& rows);
void expect_replies(std::string_view model, const std::vector<ReplyRow>& rows);

}  // namespace fcb::test
