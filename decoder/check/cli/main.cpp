// SPDX-License-Identifier: LGPL-2.1-or-later
#include <CLI/CLI.hpp>

#include <cstdio>
#include <exception>

#include "decoder/check/cli/commands.h"
#include "decoder/check/cli/names.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/report/phrases.h"

namespace bt656::check {
namespace {

constexpr char kExamples[] = R"(Examples:
  bt656-check capture.raw
  bt656-check --expect 1080p60 --html report.html capture.raw
  bt656-check --column vid_data ila.csv
  bt656-check /dev/video0 --frames 100
  bt656-check --generate 720p60 --frames 4 - | bt656-check --pattern -

Exit status: 0 clean, 1 faults found, 2 could not run.)";

std::vector<CLI::Option*> add_check_options(CLI::App& app, Arguments& arguments) {
  std::vector<CLI::Option*> options = {
      app.add_flag("--json", arguments.json, "Print the report as JSON"),
      app.add_option("--html", arguments.html, "Also write a self-contained page")
          ->type_name("FILE"),
      app.add_option("--expect", arguments.expect, "Any other raster is a fault")
          ->type_name("STANDARD"),
      app.add_flag("--pattern", arguments.pattern, "Compare every bit with the test pattern")};
  for (CLI::Option* option : options) {
    option->group("Checking");
  }
  return options;
}

std::vector<CLI::Option*> add_wiring_options(CLI::App& app, WiringProperties& wiring) {
  constexpr char kGroup[] = "Wiring (detected by default)";
  const auto add = [&](const char* name, auto& value, const char* type, const char* help) {
    return app.add_option(name, value, help)->type_name(type)->group(kGroup);
  };
  CLI::Option* layout =
      add("--layout", wiring.layout, "NAME", "Such as bt656, bt1120-cy, lvds")
          ->transform([](const std::string& name) { return input::lower_case(name); });
  CLI::Option* size = add("--word-size", wiring.word_size, "BYTES", "Bytes in each clock's word")
                          ->check(CLI::Range(1, kLongestWord).description(""));
  CLI::Option* luma =
      add("--y-bits", wiring.y_bits, "LIST", "Y's bits, least significant first: 2-7,~12,13@1")
          ->needs(size)
          ->excludes(layout);
  add("--c-bits", wiring.c_bits, "LIST", "C's bits, on a bus with two lanes")->needs(luma);
  return {
      app.add_option_function<std::string>(
             "--packing", [&](const std::string& name) { wiring.packing = packing_named(name); },
             "Such as v210, raw10, swap-8in32")
          ->type_name("NAME")
          ->group(kGroup),
      add("--padding", wiring.padding, "SIZE/PERIOD+OFFSET", "Bytes that are not the bus's")};
}

std::vector<CLI::Option*> add_trace_options(CLI::App& app, Arguments& arguments, bool& to_raw) {
  std::vector<CLI::Option*> options = {
      app.add_option("--input", arguments.input, "auto (default), raw or text")
          ->type_name("FORM")
          ->check(CLI::IsMember({"auto", "raw", "text"}).description("")),
      // A list would lose the brackets of "data[7:0]".
      app.add_option_function<std::string>(
             "--column",
             [&](const std::string& list) {
               input::Fields fields;
               input::split_fields(list, ',', fields);
               arguments.columns.assign(fields.begin(), fields.end());
             },
             "By name or number; to join several: C,Y or D0..D7")
          ->type_name("COLUMNS"),
      app.add_option("--clock", arguments.clock, "The pixel clock, or none if each row is a word")
          ->type_name("COLUMN"),
      app.add_option("--edge", arguments.edge, "rising, falling or both (default: the steady one)")
          ->type_name("EDGE")
          ->check(CLI::IsMember({"rising", "falling", "both"}).description("")),
      app.add_option("--clock-rate", arguments.clock_rate,
                     "Rebuild the clock from the times, at this rate")
          ->type_name("MHZ")
          ->check(CLI::Range(0.001, 10000.0).description("")),
      app.add_option("--radix", arguments.radix, "hex, dec, oct or bin")->type_name("RADIX"),
      app.add_flag("--to-raw", to_raw, "Only write the bus's bytes to standard output")};
  for (CLI::Option* option : options) {
    option->group("Traces and dumps (detected by default)");
  }
  return options;
}

CLI::Option* add_generate_options(CLI::App& app, Arguments& arguments) {
  constexpr char kGroup[] = "Generating";
  CLI::Option* generate =
      app.add_option("--generate", arguments.generate, "Write the test pattern to FILE")
          ->type_name("STANDARD")
          ->group(kGroup);
  app.add_flag("--hex", arguments.hex, "As hex words for $readmemh, one a clock")
      ->needs(generate)
      ->group(kGroup);
  return generate;
}

// CLI11's own exclusions would fill the help with lists.
void refuse_together(const CLI::Option* option, const std::vector<CLI::Option*>& others) {
  for (const CLI::Option* other : others) {
    if (option->count() != 0 && other->count() != 0) {
      throw CLI::ExcludesError(option->get_name(), other->get_name());
    }
  }
}

int run(int argc, char** argv) {
  CLI::App app("Says what is wrong with a BT.656 or BT.1120 capture, down to the wire.",
               "bt656-check");
  Arguments arguments;
  bool list = false;
  bool to_raw = false;
  app.footer(kExamples);
  app.set_version_flag("--version", "bt656-check " GST_FCB_VERSION);
  app.add_option("FILE", arguments.path,
                 "A capture, trace or dump, a capture card, or - for standard input")
      ->type_name("");
  app.add_flag("--list", list, "List the standards, the layouts and the packings");
  app.add_option_function<uint64_t>(
         "--frames", [&](uint64_t count) { arguments.frames = count; },
         "How many to generate (default: 1), or to take from a capture card")
      ->type_name("N")
      ->check(CLI::Range(int64_t{1}, int64_t{1} << 40).description(""));
  CLI::Option* caps = app.add_flag("--caps")->description(
      "Only print a capture card's format, as caps for v4l2src");
  const std::vector<CLI::Option*> checking = add_check_options(app, arguments);
  const std::vector<CLI::Option*> storage = add_wiring_options(app, arguments.wiring);
  const std::vector<CLI::Option*> traces = add_trace_options(app, arguments, to_raw);
  const CLI::Option* generate = add_generate_options(app, arguments);
  try {
    app.parse(argc, argv);
    refuse_together(generate, checking);
    refuse_together(generate, traces);
    refuse_together(app.get_option("--hex"), storage);
    refuse_together(app.get_option("--to-raw"), storage);
    refuse_together(app.get_option("--to-raw"), checking);
    refuse_together(caps, checking);
    refuse_together(caps, traces);
    refuse_together(generate, {caps});
    refuse_together(app.get_option("--clock-rate"),
                    {app.get_option("--clock"), app.get_option("--edge")});
    if (arguments.path.empty() && !list) {
      throw CLI::RequiredError("FILE");
    }
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kExitClean : kExitCouldNotRun;
  }
  if (list) {
    return run_list();
  }
  if (caps->count() != 0) {
    return run_caps(arguments);
  }
  if (generate->count() != 0) {
    return run_generate(arguments);
  }
  return to_raw ? run_to_raw(arguments) : run_check(arguments);
}

}  // namespace
}  // namespace bt656::check

int main(int argc, char** argv) {
  try {
    return bt656::check::run(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "bt656-check: %s\n", bt656::check::printable(error.what()).c_str());
    return bt656::check::kExitCouldNotRun;
  }
}
