// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/cli/capture_input.h"

#include <fmt/format.h>

#include <stdexcept>

#include "decoder/check/input/capture_reader.h"
#include "decoder/check/input/file_source.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/v4l2_reader.h"

namespace bt656::check {
namespace {

int radix_option(const std::string& name) {
  int radix = input::radix_named(name);
  for (const int base : {2, 8, 10, 16}) {
    radix = name == std::to_string(base) ? base : radix;
  }
  if (radix == 0 && !name.empty()) {
    throw std::invalid_argument(
        fmt::format("there is no radix \"{}\": use hex, dec, oct or bin", name));
  }
  return radix;
}

input::ReadOptions read_options(const Arguments& arguments) {
  input::ReadOptions options{.columns = arguments.columns,
                             .clock = arguments.clock,
                             .clock_hertz = arguments.clock_rate * 1e6,
                             .radix = radix_option(arguments.radix),
                             .word_bytes = arguments.wiring.word_size};
  if (arguments.input != "auto") {
    options.form = arguments.input == "raw" ? input::InputForm::kRaw : input::InputForm::kText;
  }
  if (!arguments.edge.empty()) {
    options.edge = arguments.edge == "rising"    ? input::Edge::kRising
                   : arguments.edge == "falling" ? input::Edge::kFalling
                                                 : input::Edge::kBoth;
  }
  return options;
}

InputAccount read_file(const Arguments& arguments, input::CaptureSink& sink,
                       const Heartbeat& heartbeat) {
  const input::ReadOptions options = read_options(arguments);
  input::FileSource file(arguments.path, [&] { return heartbeat(file.progress()); });
  if (arguments.frames) {
    throw std::invalid_argument("--frames is for --generate, and for a capture card");
  }
  input::BusWriter bus(sink);
  std::string error;
  try {
    input::read_capture(file, options, bus);
  } catch (const input::InputError& mistake) {
    error = fmt::format("{}: {}", file.name(), mistake.what());
  }
  return {.error = file.error().empty() ? error : file.error(),
          .notes = bus.notes(),
          .warnings = bus.warnings(),
          .converted = bus.converted()};
}

InputAccount read_card(const Arguments& arguments, input::CaptureSink& sink,
                       const Heartbeat& heartbeat) {
  if (read_options(arguments).names_signals() || !arguments.radix.empty() ||
      arguments.input == "text") {
    throw std::invalid_argument("a capture card gives raw words: leave out the options for traces");
  }
  V4l2Reader card(arguments.path, arguments.frames);
  while (!card.done() && heartbeat(card.progress())) {
    const std::span<const uint8_t> bytes = card.read();
    if (card.follows_gap()) {
      sink.mark_loss();
    }
    sink.write(bytes);
  }
  InputAccount account{.error = card.error(),
                       .notes = card.notes(),
                       .buffers = card.counts(),
                       .device_caps = card.caps()};
  if (card.counts().dropped + card.counts().flagged != 0) {
    account.warnings = {fmt::format("The driver dropped {} buffers, and flagged {} as damaged.",
                                    card.counts().dropped, card.counts().flagged)};
  }
  return account;
}

}  // namespace

InputAccount read_input(const Arguments& arguments, input::CaptureSink& sink,
                        const Heartbeat& heartbeat) {
  return is_v4l2_device(arguments.path) ? read_card(arguments, sink, heartbeat)
                                        : read_file(arguments, sink, heartbeat);
}

std::vector<std::string> conversion_arguments(const Arguments& arguments) {
  std::vector<std::string> list = {"--to-raw"};
  const auto add = [&](const char* option, const std::string& value) {
    if (!value.empty()) {
      list.push_back(fmt::format("--{}={}", option, value));
    }
  };
  add("input", arguments.input == "auto" ? "" : arguments.input);
  add("column", fmt::format("{}", fmt::join(arguments.columns, ",")));
  add("clock", arguments.clock);
  add("edge", arguments.edge);
  add("clock-rate", arguments.clock_rate == 0 ? "" : fmt::format("{}", arguments.clock_rate));
  add("radix", arguments.radix);
  add("word-size",
      arguments.wiring.word_size == 0 ? "" : std::to_string(arguments.wiring.word_size));
  return list;
}

}  // namespace bt656::check
