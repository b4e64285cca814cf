// SPDX-License-Identifier: LGPL-2.1-or-later
// Value change dumps, as in IEEE 1364.
#include <algorithm>
#include <cmath>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/signals/signal_trace.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/text/token_reader.h"

namespace bt656::input {
namespace {

// A short value is filled up with 0, or with the X or Z that it starts with.
// VHDL adds U, W, L, H and -.
std::optional<Logic> vcd_value(std::string_view digits, int bits) {
  Logic value;
  for (size_t index = 0; index < digits.size(); ++index) {
    const char digit = to_lower(digits[index]);
    const bool known = digit == '0' || digit == '1' || digit == 'l' || digit == 'h';
    if ((!known && std::string_view("xzuw-").find(digit) == std::string_view::npos) ||
        value.bits > low_bits(bits - 1)) {
      return std::nullopt;
    }
    value.bits = value.bits << 1 | (digit == '1' || digit == 'h' ? 1 : 0);
    value.unknown = !known && index == 0 ? ~uint64_t{0} : value.unknown << 1 | (known ? 0 : 1);
  }
  value.unknown &= low_bits(bits);
  return digits.empty() ? std::nullopt : std::optional(value);
}

class VcdReader {
 public:
  VcdReader(TextInput& text, BusWriter& bus) : tokens_(text, ""), bus_(bus) {}

  TraceHeader read_header() {
    for (std::string keyword; keyword != "$enddefinitions";) {
      keyword = lower_case(tokens_.next());
      if (keyword.empty()) {
        refuse("the VCD file ends before $enddefinitions, so it holds no samples");
      }
      if (keyword.starts_with('$')) {
        declare(keyword, arguments());
      }
    }
    for (const Probe& probe : header_.probes) {
      widths_.push_back(probe.bits);
    }
    return std::move(header_);
  }

  void read_changes(SignalTrace& trace) {
    for (std::string_view token = tokens_.next(); !token.empty(); token = tokens_.next()) {
      if (token[0] == '#') {
        take_time(token, trace);
      } else if (token[0] != '$') {
        take_change(token, trace);
      } else if (is_keyword(token, "$comment")) {
        arguments();
      } else if (is_keyword(token, "$dumpoff")) {
        arguments();
        end_row(trace);
        trace.start_window(fmt::format("at the $dumpoff on line {}", tokens_.line()));
        dumping_ = false;
      } else if (is_keyword(token, "$dumpon")) {
        dumping_ = true;
      }
    }
    end_row(trace);
  }

 private:
  // Up to $end.
  std::vector<std::string> arguments() {
    constexpr size_t kMostKept = 8;
    std::vector<std::string> words;
    for (std::string_view word = tokens_.next(); !word.empty() && !is_keyword(word, "$end");
         word = tokens_.next()) {
      if (words.size() < kMostKept) {
        words.emplace_back(word);
      }
    }
    return words;
  }

  void declare(const std::string& keyword, const std::vector<std::string>& words) {
    if (keyword == "$scope") {
      scope_starts_.push_back(scope_.size());
      scope_ += (words.size() > 1 ? words[1] : "") + ".";
      require_short(scope_);
    } else if (keyword == "$upscope" && !scope_starts_.empty()) {
      scope_.resize(scope_starts_.back());
      scope_starts_.pop_back();
    } else if (keyword == "$timescale" && !words.empty()) {
      const double unit = read_time(words[0] + (words.size() > 1 ? words[1] : ""));
      header_.time_unit = unit > 0 ? unit : 0;
    } else if (keyword == "$var") {
      declare_variable(words);
    }
  }

  void declare_variable(const std::vector<std::string>& words) {
    if (!words.empty() && is_keyword(words[0], "port")) {
      refuse(
          "it is extended VCD, a text format that is not understood: use $dumpvars, and not "
          "$dumpports");
    }
    const std::optional<uint64_t> bits =
        words.size() < 4 ? std::nullopt : read_unsigned(words[1], 10);
    if (!bits) {
      refuse("line {}: a $var needs a type, a width, a code and a name", tokens_.line());
    }
    if (++variables_ > kMostSignals) {
      refuse("it has more than the limit of {} signals: dump only the bus and its clock",
             kMostSignals);
    }
    std::string name = scope_ + words[3];
    for (size_t index = 4; index < words.size(); ++index) {
      name += (words[index].starts_with('[') ? "" : " ") + words[index];
    }
    require_short(name + words[2]);
    const auto entry = codes_.emplace(words[2], header_.probes.size());
    if (!entry.second) {
      return header_.probes[entry.first->second].aliases.push_back(std::move(name));
    }
    if (is_keyword(words[3], "_window")) {
      window_marker_ = header_.probes.size();
    }
    const std::string type = lower_case(words[0]);
    const bool number = type.find("real") != type.npos || type == "string" || type == "event";
    header_.probes.push_back(
        {.name = name,
         .bits = static_cast<int>(std::clamp<uint64_t>(*bits, 1, 1024)),
         .may_be_wires = !number && type != "integer" && type != "parameter" && type != "time",
         .problem = number ? fmt::format("\"{}\" is a {}, and no bus", name, type) : ""});
  }

  void require_short(const std::string& name) const {
    if (name.size() > kLongestName) {
      refuse("line {}: a name is longer than the limit of {} bytes", tokens_.line(), kLongestName);
    }
  }

  void take_time(std::string_view token, SignalTrace& trace) {
    const double time = read_time(token.substr(1));
    if (tokens_.may_be_cut() && !(time >= time_)) {
      return reject(token, "");
    }
    if (std::isnan(time)) {
      return reject(token, "is no time");
    }
    if (time != time_) {
      end_row(trace);
    }
    time_ = time;
    row_open_ = true;
  }

  void take_change(std::string_view token, SignalTrace& trace) {
    const char kind = to_lower(token[0]);
    const bool scalar = kind != 'b' && kind != 'r' && kind != 's';
    digits_ = scalar ? token.substr(0, 1) : token.substr(1);
    code_ = scalar && token.size() > 1 ? token.substr(1) : tokens_.next();
    const auto found = codes_.find(code_);
    if (found == codes_.end()) {
      return reject(scalar ? digits_ + code_ : code_, "names no signal that was declared");
    }
    const size_t probe = found->second;
    if (probe == window_marker_) {
      const std::string before = std::exchange(window_level_, digits_);
      window_follows_ = window_follows_ || (!before.empty() && before != digits_);
    }
    if (!trace.wants(probe)) {
      return;
    }
    if (const std::optional<Logic> value = vcd_value(digits_, widths_[probe])) {
      changes_.emplace_back(probe, *value);
      if (changes_.size() > kMostSignals) {
        hand_on_changes(trace);
      }
    } else {
      trace.spoil(probe, [&] {
        return fmt::format("line {}: {} is no value of {} bits", tokens_.line(), quote(digits_),
                           widths_[probe]);
      });
    }
  }

  void reject(std::string_view token, const char* reason) {
    if (!token.empty() && !tokens_.may_be_cut()) {
      refuse("line {}: {} {}", tokens_.line(), quote(token), reason);
    }
    bus_.warn("Left out the last change, which is cut short.");
  }

  void hand_on_changes(SignalTrace& trace) {
    for (const auto& change : changes_) {
      trace.set(change.first, change.second);
    }
    changes_.clear();
  }

  void end_row(SignalTrace& trace) {
    if (std::exchange(window_follows_, false)) {
      trace.end_row(time_);
      trace.start_window(fmt::format("at the time {}, where _WINDOW changes", time_));
    }
    hand_on_changes(trace);
    if (std::exchange(row_open_, false) && dumping_) {
      trace.end_row(time_);
    }
  }

  TokenReader tokens_;
  BusWriter& bus_;
  TraceHeader header_{.format = "VCD", .changes_only = true};
  std::string scope_;
  std::vector<size_t> scope_starts_;
  size_t variables_ = 0;
  std::unordered_map<std::string, size_t> codes_;
  std::vector<int> widths_;

  double time_ = 0;
  bool row_open_ = false;
  bool dumping_ = true;
  // Vivado's marker changes with each trigger window, and so the values of that time wait for it.
  std::optional<size_t> window_marker_;
  std::string window_level_;
  bool window_follows_ = false;
  std::vector<std::pair<size_t, Logic>> changes_;
  std::string digits_;
  std::string code_;
};

bool is_vcd(const TextInput& text, const ReadOptions& /*options*/) {
  // A simulator's banner may come first.
  constexpr uint64_t kLatestStart = 20;
  TextInput lines = text.preview();
  for (TextLine line; lines.next_line(line) && line.number <= kLatestStart;) {
    const std::string start = lower_case(trim_field(line.text).substr(0, 12));
    for (const char* keyword : {"$date", "$version", "$timescale", "$scope", "$comment", "$var"}) {
      if (start.starts_with(keyword)) {
        return true;
      }
    }
  }
  return false;
}

void read_vcd(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  VcdReader reader(text, bus);
  SignalTrace trace(reader.read_header(), options, bus);
  trace.read([&] { reader.read_changes(trace); });
}

}  // namespace

const TextFormat kVcd = {is_vcd, read_vcd};

}  // namespace bt656::input
