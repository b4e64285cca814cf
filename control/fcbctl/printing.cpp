// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/fcbctl/printing.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <nlohmann/json.hpp>
#include <system_error>

#include "control/settings/value_text.h"

namespace fcb::ctl {
namespace {

constexpr int kOutputSchema = 1;

template <typename Use>
void for_each_line(std::string_view text, Use use) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    use(line);
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
}

}  // namespace

Json to_json(const Value& value) {
  return std::visit(
      []<typename T>(const T& held) -> Json {
        if constexpr (std::is_same_v<T, Fraction>) {
          return fmt::format("{}/{}", held.numerator, held.denominator);
        } else {
          return held;
        }
      },
      value);
}

Json to_json(std::span<const PropertyValue> values) {
  Json object = Json::object();
  for (const PropertyValue& entry : values) {
    object[setting(entry.id).name] = to_json(entry.value);
  }
  return object;
}

void print_line(std::string_view line) {
  const std::string text = fmt::format("{}\n", line);
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw FatalError(kCameraFailed,
                     "cannot write the output: " + std::generic_category().message(errno));
  }
}

void print_json(const Json& members) {
  Json object = {{"schema", kOutputSchema}};
  object.update(members);
  print_line(object.dump(-1, ' ', false, Json::error_handler_t::replace));
}

void print_answer(const Invocation& invocation, const char* key, const std::string& text) {
  if (invocation.json) {
    print_json({{key, text}});
  } else {
    print_line(text);
  }
}

void print_note(std::string_view message) noexcept {
  for_each_line(message, [](std::string_view line) {
    std::fprintf(stderr, "fcbctl: %.*s\n", static_cast<int>(line.size()), line.data());
  });
}

void print_failure(const Invocation& invocation, std::string_view message) noexcept {
  print_note(message);
  if (!invocation.json || std::ferror(stdout) != 0) {
    return;
  }
  try {
    Json errors = Json::array();
    for_each_line(message, [&](std::string_view line) { errors.push_back(line); });
    print_json({{"errors", errors}});
  } catch (const std::exception& error) {
    print_note(error.what());
  }
}

ExitStatus print_values(const Invocation& invocation, std::span<const PropertyValue> values,
                        const std::vector<std::string>& errors) {
  if (invocation.json) {
    print_json({{"values", to_json(values)}, {"errors", errors}});
  } else {
    for (const PropertyValue& entry : values) {
      const Setting& row = setting(entry.id);
      print_line(fmt::format("{}={}", row.name, format_value(row, entry.value)));
    }
  }
  for (const std::string& error : errors) {
    print_note(error);
  }
  return errors.empty() ? kDone : kCameraFailed;
}

}  // namespace fcb::ctl
