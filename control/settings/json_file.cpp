// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/json_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>
#include <stdexcept>

#include "control/settings/name_folding.h"
#include "control/settings/text_file.h"

namespace fcb {
namespace {

using OrderedJson = nlohmann::ordered_json;
using ParseEvent = OrderedJson::parse_event_t;

// Follows the parser, which keeps no places and would silently take the last of two equal keys.
class JsonPlaces {
 public:
  JsonPlaces(std::string_view text, std::streambuf& input) : text_(text), input_(input) {}

  std::map<std::string, int> take_lines() { return std::move(lines_); }

  size_t bytes_read() const {
    return static_cast<size_t>(input_.pubseekoff(0, std::ios::cur, std::ios::in));
  }

  // Throws std::length_error or std::invalid_argument.
  void see(ParseEvent event, const OrderedJson& parsed) {
    if (event == ParseEvent::object_end || event == ParseEvent::array_end) {
      open_.pop_back();
      return;
    }
    count_lines();
    if (event == ParseEvent::key) {
      if (!open_.back().keys.insert(folded_name(parsed.get<std::string>())).second) {
        throw std::invalid_argument(fmt::format("line {}: {} appears twice", line_, parsed.dump()));
      }
      enter(open_.back().place / parsed.get<std::string>());
      return;
    }
    if (!open_.empty() && open_.back().is_array) {
      enter(open_.back().place / open_.back().elements++);
    }
    if (event != ParseEvent::value) {
      open_.push_back({place_, event == ParseEvent::array_start});
    }
    if (open_.size() > kDeepestNesting) {
      throw std::length_error(fmt::format("line {}: it is nested too deeply", line_));
    }
  }

 private:
  static constexpr size_t kDeepestNesting = 16;
  static constexpr size_t kMostEntries = 4096;
  static constexpr size_t kLongestPlace = 1024;

  struct Container {
    OrderedJson::json_pointer place;
    bool is_array;
    size_t elements = 0;
    std::set<std::string> keys = {};
  };

  // The parser has read one character past a number, and that may be the end of its line.
  void count_lines() {
    const size_t read = bytes_read();
    for (; counted_ + 1 < read; ++counted_) {
      const char byte = text_[counted_];
      line_ += byte == '\n' || (byte == '\r' && text_[counted_ + 1] != '\n') ? 1 : 0;
    }
  }

  void enter(OrderedJson::json_pointer place) {
    place_ = std::move(place);
    std::string name = place_.to_string();
    if (lines_.size() == kMostEntries || name.size() > kLongestPlace) {
      throw std::length_error(fmt::format("line {}: it has too many or too long names", line_));
    }
    lines_.emplace(std::move(name), line_);
  }

  std::string_view text_;
  std::streambuf& input_;
  size_t counted_ = 0;
  int line_ = 1;
  OrderedJson::json_pointer place_;
  std::vector<Container> open_;
  std::map<std::string, int> lines_;
};

// What deleting the last line of a list leaves behind.
bool ends_in_spare_comma(std::string_view text) {
  return (text.ends_with('}') || text.ends_with(']')) &&
         trimmed(text.substr(0, text.size() - 1)).ends_with(',');
}

}  // namespace

Checked<JsonFile> read_json_file(const std::string& path) {
  const Checked<std::string> text = read_text_file(path);
  if (!text) {
    return text.rejection();
  }
  if (trimmed(*text).empty()) {
    return Rejection{fmt::format("{}: the file is empty", path)};
  }
  std::istringstream input(*text);
  JsonPlaces places(*text, *input.rdbuf());
  const auto watch = [&](int /*depth*/, ParseEvent event, const OrderedJson& parsed) {
    places.see(event, parsed);
    return true;
  };
  try {
    OrderedJson root = OrderedJson::parse(input, watch, true, true);
    return JsonFile{std::move(root), places.take_lines()};
  } catch (const std::logic_error& error) {
    return Rejection{fmt::format("{}: {}", path, error.what())};
  } catch (const OrderedJson::exception& error) {
    // The parser quotes what it could not read, which need not be text.
    constexpr size_t kLongestReason = 300;
    std::string reason = error.what();
    std::replace_if(
        reason.begin(), reason.end(), [](unsigned char byte) { return byte >= 0x7F; }, '?');
    return Rejection{
        fmt::format("{}: not valid JSON in UTF-8 or UTF-16: {}{}", path,
                    reason.substr(reason.find("] ") + 2, kLongestReason),
                    ends_in_spare_comma(std::string_view(*text).substr(0, places.bytes_read()))
                        ? " (JSON allows no comma after the last entry)"
                        : "")};
  }
}

}  // namespace fcb
