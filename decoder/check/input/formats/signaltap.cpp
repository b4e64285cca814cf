// SPDX-License-Identifier: LGPL-2.1-or-later
// SignalTap's .stp: XML in which each log has a digit for each wire of each sample.
#include <expat.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "decoder/check/counted.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/signals/signal_trace.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

std::string attribute(const char** attributes, std::string_view name) {
  for (; *attributes != nullptr; attributes += 2) {
    if (is_keyword(attributes[0], name)) {
      return attributes[1];
    }
  }
  return {};
}

class SignalTapReader {
 public:
  // The text is UTF-8 by now, or a code page, whatever it declares. Latin-1 accepts both.
  SignalTapReader(TextInput& text, const ReadOptions& options, BusWriter& bus)
      : text_(text),
        options_(options),
        bus_(bus),
        parser_(XML_ParserCreate("ISO-8859-1"), XML_ParserFree) {
    if (!parser_) {
      throw std::bad_alloc();
    }
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&SignalTapReader::open, const char*, const char**>,
                          call<&SignalTapReader::close, const char*>);
    XML_SetCharacterDataHandler(parser_.get(), call<&SignalTapReader::take, const char*, int>);
    XML_SetStartDoctypeDeclHandler(
        parser_.get(),
        call<&SignalTapReader::refuse_doctype, const char*, const char*, const char*, int>);
  }

  void read() {
    while (!trace_ && parse_block()) {
    }
    if (!trace_) {
      refuse(
          "the SignalTap file has no logged samples of eight wires or more: run the analysis, "
          "and save the file after it");
    }
    trace_->read([&] {
      while (parse_block()) {
      }
    });
    if (other_logs_ != 0) {
      bus_.warn(fmt::format("Passed over {} of other signals: export those as VCD or CSV.",
                            check::counted(other_logs_, "log")));
    }
  }

 private:
  // Keeps exceptions out of expat.
  template <auto Method, typename... Arguments>
  static void call(void* data, Arguments... arguments) noexcept {
    auto& self = *static_cast<SignalTapReader*>(data);
    self.bytes_in_tag_ = 0;
    try {
      if (!self.failure_) {
        (self.*Method)(arguments...);
      }
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  // A failure is thrown on the next call, by which time the samples before it can be handed on.
  bool parse_block() {
    constexpr size_t kLongestTag = size_t{1} << 20;
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    if (ended_) {
      return false;
    }
    const std::string_view block = text_.next_block();
    ended_ = block.empty();
    if ((bytes_in_tag_ += block.size()) > kLongestTag) {
      refuse("line {}: a tag is longer than the limit of 1 MiB", line());
    }
    if (XML_Parse(parser_.get(), block.data(), static_cast<int>(block.size()), ended_) !=
            XML_STATUS_OK &&
        !failure_) {
      failure_ = std::make_exception_ptr(InputError(fmt::format(
          "line {}: the SignalTap file is {} ({})", line(), ended_ ? "cut short" : "damaged",
          XML_ErrorString(XML_GetErrorCode(parser_.get())))));
    }
    return true;
  }

  [[nodiscard]] uint64_t line() const { return XML_GetCurrentLineNumber(parser_.get()); }

  void refuse_doctype(const char* /*name*/, const char* /*system*/, const char* /*id*/,
                      int /*subset*/) {
    refuse("line {}: SignalTap writes no DOCTYPE, and none is read", line());
  }

  void open(const char* name, const char** attributes) {
    constexpr size_t kDeepest = 64;
    const std::string parent = path_.empty() ? "" : path_.back();
    const std::string& element = path_.emplace_back(lower_case(name));
    if (path_.size() > kDeepest) {
      refuse("line {}: the XML is nested deeper than the limit of {}", line(), kDeepest);
    }
    if (element == "data_input_vec") {
      wires_.clear();
    } else if (element == "wire" && parent == "data_input_vec") {
      wires_.push_back(attribute(attributes, "name").substr(0, kLongestName));
      if (wires_.size() > kMostColumns) {
        refuse("it has more than the limit of {} signals", kMostColumns);
      }
    } else if (element == "trigger") {
      const bool segmented = is_keyword(attribute(attributes, "trigger_type"), "segmented");
      segment_ =
          segmented ? read_unsigned(attribute(attributes, "segment_size"), 10).value_or(0) : 0;
      const std::string storage = attribute(attributes, "storage_mode");
      qualified_ = !storage.empty() && !is_keyword(storage, "off");
    } else if (element == "data" && parent == "log") {
      open_log();
    }
  }

  void open_log() {
    if (!trace_ && wires_.size() >= 8) {
      TraceHeader header{.format = "a SignalTap file"};
      for (const std::string& wire : wires_) {
        header.probes.push_back({.name = wire});
      }
      trace_.emplace(std::move(header), options_, bus_);
      traced_wires_ = wires_;
      if (qualified_) {
        bus_.warn("A storage qualifier was on. Samples that it left out will look like faults.");
      }
    }
    in_log_ = trace_ && wires_ == traced_wires_;
    other_logs_ += in_log_ ? 0 : 1;
    wire_ = 0;
    samples_ = 0;
  }

  void close(const char* /*name*/) {
    path_.pop_back();
    if (std::exchange(in_log_, false) && wire_ != 0) {
      refuse("line {}: the log is no whole number of samples of {} wires", line(),
             traced_wires_.size());
    }
  }

  void take(const char* text, int length) {
    for (const char digit : std::string_view(text, in_log_ ? length : 0)) {
      if (digit == ' ' || digit == '\n' || digit == '\t' || !trace_) {
        continue;
      }
      if (digit != '0' && digit != '1' && to_lower(digit) != 'x') {
        refuse("line {}: the log has {} where a wire's level is due", line(), quote({&digit, 1}));
      }
      if (wire_ == 0 && (segment_ != 0 ? samples_ % segment_ : samples_) == 0) {
        trace_->start_window(samples_ == 0 ? "with its log" : "with its segment");
      }
      trace_->set(wire_, {digit == '1', digit > '1'});
      if (++wire_ == traced_wires_.size()) {
        trace_->end_row();
        wire_ = 0;
        ++samples_;
      }
    }
  }

  TextInput& text_;
  const ReadOptions& options_;
  BusWriter& bus_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  bool ended_ = false;
  size_t bytes_in_tag_ = 0;

  std::vector<std::string> path_;
  std::vector<std::string> wires_;
  uint64_t segment_ = 0;
  bool qualified_ = false;

  std::optional<SignalTrace> trace_;
  std::vector<std::string> traced_wires_;
  bool in_log_ = false;
  size_t wire_ = 0;
  uint64_t samples_ = 0;
  uint64_t other_logs_ = 0;
};

bool is_signaltap(const TextInput& text, const ReadOptions& /*options*/) {
  const std::string start = lower_case(text.head().substr(0, 4096));
  const size_t first = start.find_first_not_of(" \t\n");
  return first != start.npos && start[first] == '<' && start.find("<session") != start.npos;
}

void read_signaltap(TextInput& text, const ReadOptions& options, BusWriter& bus) {
  SignalTapReader(text, options, bus).read();
}

}  // namespace

const TextFormat kSignalTap = {is_signaltap, read_signaltap};

}  // namespace bt656::input
