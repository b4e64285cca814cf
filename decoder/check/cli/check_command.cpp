// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <stdexcept>

#include "decoder/check/checker.h"
#include "decoder/check/cli/commands.h"
#include "decoder/check/cli/names.h"
#include "decoder/check/cli/output_file.h"
#include "decoder/check/cli/progress.h"
#include "decoder/check/report/launch_line.h"
#include "decoder/check/report/reports.h"

namespace bt656::check {
namespace {

InputForm input_form(const Arguments& arguments) {
  if (arguments.input != "auto") {
    return arguments.input == "raw" ? InputForm::kRaw : InputForm::kText;
  }
  const bool text_options =
      !arguments.columns.empty() || !arguments.clock.empty() || !arguments.radix.empty();
  return text_options ? InputForm::kText : InputForm::kAuto;
}

DumpOptions dump_options(const Arguments& arguments) {
  int radix = radix_named(arguments.radix);
  for (const int base : {2, 8, 10, 16}) {
    radix = arguments.radix == std::to_string(base) ? base : radix;
  }
  if (radix == 0 && !arguments.radix.empty()) {
    throw std::invalid_argument(
        fmt::format("there is no radix \"{}\": use hex, dec, oct or bin", arguments.radix));
  }
  return {arguments.columns, arguments.clock, radix, arguments.word_size};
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
  add("radix", arguments.radix);
  add("word-size", arguments.word_size == 0 ? "" : std::to_string(arguments.word_size));
  return list;
}

Subject subject_of(const Arguments& arguments, const Result& result, bool text) {
  Subject subject{arguments.path == "-" ? "standard input" : arguments.path};
  if (!result.playable) {
    return subject;
  }
  std::vector<std::string> properties;
  if (result.rewired || !arguments.y_bits.empty()) {
    properties = wiring_properties(*result.layout);
  } else if (lower_case(arguments.layout) != "auto") {
    properties = {"layout=" + result.layout->name};
  }
  subject.launch = launch_line(
      {arguments.path, text ? conversion_arguments(arguments) : std::vector<std::string>()},
      properties);
  return subject;
}

// Finds out before a long check, and without emptying a page that is there.
void check_page_path(const Arguments& arguments) {
  struct stat page {};
  struct stat capture {};
  const int known = arguments.path == "-" ? fstat(STDIN_FILENO, &capture)
                                          : stat(arguments.path.c_str(), &capture);
  if (stat(arguments.html.c_str(), &page) != 0) {
    OutputFile(arguments.html).close();
    unlink(arguments.html.c_str());
  } else if (known == 0 && S_ISREG(page.st_mode) && page.st_dev == capture.st_dev &&
             page.st_ino == capture.st_ino) {
    throw std::invalid_argument("--html names the capture itself: give the page another name");
  }
}

void write_whole(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.write(text);
  file.close();
}

Result check_all(CaptureReader& reader, CheckOptions options) {
  Checker checker(std::move(options));
  Progress progress;
  catch_interrupts();
  while (!reader.done() && !interrupted()) {
    checker.push(reader.read());
    progress.show(checker.bytes(), checker.frames(), reader.progress());
  }
  // Ctrl-C also ends the program at the other end of a pipe.
  const bool complete = !interrupted() && reader.error().empty();
  if (!reader.done()) {
    checker.push(reader.stop());
  }
  if (checker.bytes() == 0 && !reader.error().empty()) {
    throw std::runtime_error(reader.error());
  }
  Result result = checker.finish(complete);
  const std::vector<std::string> notes = reader.notes();
  result.notes.insert(result.notes.begin(), notes.begin(), notes.end());
  return result;
}

}  // namespace

int run_check(const Arguments& arguments) {
  if (arguments.html == "-" && arguments.json) {
    throw std::invalid_argument("--html - and --json both need standard output: name a file");
  }
  CheckOptions options{
      .layouts = layouts_named(arguments),
      .expected = arguments.expect.empty() ? nullptr : &standard_named(arguments.expect),
      .pattern = arguments.pattern,
      .images = !arguments.html.empty()};
  CaptureReader reader(arguments.path, input_form(arguments), dump_options(arguments));
  if (options.images && arguments.html != "-") {
    check_page_path(arguments);
  }
  const Result result = check_all(reader, std::move(options));
  const Subject subject = subject_of(arguments, result, reader.is_text());
  if (arguments.html != "-") {
    write_whole("-", arguments.json ? json_report(result, subject) : text_report(result, subject));
  }
  if (!arguments.html.empty()) {
    write_whole(arguments.html, html_report(result, subject));
  }
  if (!reader.error().empty() && !interrupted()) {
    throw std::runtime_error(reader.error());
  }
  return result.passed() ? kExitClean : kExitFaults;
}

int run_to_raw(const Arguments& arguments) {
  CaptureReader reader(arguments.path, input_form(arguments), dump_options(arguments));
  OutputFile output("-");
  if (output.is_terminal()) {
    throw std::invalid_argument("--to-raw writes bytes: send them to a file or a pipe");
  }
  while (!reader.done()) {
    output.write(reader.read());
  }
  output.close();
  if (!reader.error().empty()) {
    throw std::runtime_error(reader.error());
  }
  return kExitClean;
}

}  // namespace bt656::check
