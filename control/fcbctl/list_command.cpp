// SPDX-License-Identifier: LGPL-2.1-or-later

// The commands that describe the tables: list and complete.
#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/subcommands.h"
#include "control/models/catalog.h"
#include "control/settings/name_folding.h"
#include "control/settings/value_text.h"

namespace fcb::ctl {
namespace {

// Whose properties are listed: one camera's, or with a null model everyone's.
struct Listing {
  const Model* model = nullptr;
  RawState state;
  std::vector<std::string> filters;

  bool includes(const Setting& row) const {
    const auto matches = [&](const std::string& filter) {
      return std::string_view(row.name).find(folded_name(filter)) != std::string_view::npos;
    };
    return (model == nullptr || model->has(row.id)) &&
           (filters.empty() || std::any_of(filters.begin(), filters.end(), matches));
  }
  bool readable(const Setting& row) const {
    const auto can_read = [&](const Model* candidate) { return candidate->can_read(row.id); };
    return model != nullptr ? can_read(model)
                            : std::any_of(models().begin(), models().end(), can_read);
  }
  bool writable(const Setting& row) const {
    return model != nullptr ? model->can_write(row.id) : !row.has(kReadOnly);
  }
};

Listing listing_for(const Invocation& invocation) {
  const bool pelco = invocation.link.protocol == Protocol::kPelcoD;
  if (invocation.link.device.empty()) {
    return {pelco ? &pelco_d_model() : invocation.link.model, {}, invocation.words};
  }
  CameraClient client(invocation);
  client.read({Id::kExtendedMode, Id::kSystemFrequency});
  return {&client.model(), client.camera().state(), invocation.words};
}

std::string allowed_values(const Listing& listing, const Setting& row) {
  const Binding* binding =
      listing.model != nullptr ? listing.model->binding(row.id, listing.state) : nullptr;
  if (binding != nullptr && row.id != Id::kFieldOfView && row.id != Id::kArgSteps) {
    return binding->scale.describe(row);
  }
  switch (row.type) {
    case ValueType::kBool:
      return "true, false";
    case ValueType::kEnum:
      return fmt::format("{}", fmt::join(row.choices, ", "));
    case ValueType::kFraction:
      return "a fraction of a second";
    case ValueType::kInt:
      return fmt::format("{} to {}", format_with_unit(row, static_cast<int>(row.minimum)),
                         format_with_unit(row, static_cast<int>(row.maximum)));
    case ValueType::kDouble:
      return fmt::format("{} to {}", format_with_unit(row, row.minimum),
                         format_with_unit(row, row.maximum));
    default:
      return "text";
  }
}

Json described(const Listing& listing, const Setting& row) {
  return {{"name", row.name},
          {"type", type_name(row.type)},
          {"unit", row.unit},
          {"allowed", allowed_values(listing, row)},
          {"help", row.help}};
}

Json listing_as_json(const Listing& listing) {
  Json result = {{"model", listing.model != nullptr ? Json(listing.model->name()) : Json()},
                 {"properties", Json::array()},
                 {"actions", Json::array()}};
  for (const Setting& row : properties()) {
    if (listing.includes(row)) {
      Json entry = described(listing, row);
      entry.update({{"readable", listing.readable(row)}, {"writable", listing.writable(row)}});
      result["properties"].push_back(entry);
    }
  }
  for (const Setting& row : actions()) {
    if (listing.includes(row)) {
      Json parameters = Json::array();
      for (const Id parameter : row.parameters) {
        parameters.push_back(described(listing, setting(parameter)));
      }
      result["actions"].push_back(
          {{"name", row.name}, {"parameters", parameters}, {"help", row.help}});
    }
  }
  return result;
}

std::string listing_as_text(const Listing& listing) {
  std::string text;
  std::string_view heading;
  const auto put_under = [&](std::string_view next) {
    if (std::exchange(heading, next) != next) {
      text += fmt::format("{}{}\n", text.empty() ? "" : "\n", next);
    }
  };
  for (const Setting& row : properties()) {
    if (listing.includes(row)) {
      put_under(group_of(row.id));
      const char* access = !listing.writable(row)   ? " (read-only)"
                           : !listing.readable(row) ? " (write-only)"
                                                    : "";
      text += fmt::format("  {:<30} {}{}\n      {}\n", row.name, allowed_values(listing, row),
                          access, row.help);
    }
  }
  for (const Setting& row : actions()) {
    if (listing.includes(row)) {
      put_under("Actions");
      text += fmt::format("  {}\n      {}\n", action_synopsis(row), row.help);
      for (const Id id : row.parameters) {
        const Setting& parameter = setting(id);
        text += fmt::format("      {}: {} ({})\n", parameter.name, parameter.help,
                            allowed_values(listing, parameter));
      }
    }
  }
  return text;
}

}  // namespace

ExitStatus run_list(const Invocation& invocation) {
  const Listing listing = listing_for(invocation);
  const std::string text = listing_as_text(listing);
  if (text.empty()) {
    throw FatalError(kWrongUsage, fmt::format("no name contains \"{}\"",
                                              fmt::join(invocation.words, "\" or \"")));
  }
  if (invocation.json) {
    print_json(listing_as_json(listing));
  } else {
    print_line(text.substr(0, text.size() - 1));
  }
  return kDone;
}

ExitStatus run_complete(const Invocation& invocation) {
  const std::string what = invocation.words.empty() ? "" : invocation.words.front();
  const Listing everything;
  std::vector<std::string_view> words;
  for (const Setting& row : what == "actions" ? actions() : properties()) {
    if (what == "actions" || (what == "readable" && everything.readable(row)) ||
        (what == "writable" && everything.writable(row))) {
      words.emplace_back(row.name);
    }
  }
  if (what == "models") {
    for (const Model* model : models()) {
      words.push_back(model->name());
    }
  }
  if (const Setting* row = what == "values" ? find_property(invocation.words.back()) : nullptr) {
    words.assign(row->choices.begin(), row->choices.end());
    if (row->type == ValueType::kBool) {
      words = {"true", "false"};
    }
  }
  print_line(fmt::format("{}", fmt::join(words, "\n")));
  return kDone;
}

}  // namespace fcb::ctl
