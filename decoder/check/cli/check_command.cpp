// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <optional>
#include <stdexcept>
#include <utility>

#include "decoder/check/checker.h"
#include "decoder/check/cli/capture_input.h"
#include "decoder/check/cli/commands.h"
#include "decoder/check/cli/names.h"
#include "decoder/check/cli/output_file.h"
#include "decoder/check/cli/progress.h"
#include "decoder/check/input/v4l2_device.h"
#include "decoder/check/report/launch_line.h"
#include "decoder/check/report/reports.h"

namespace bt656::check {
namespace {

// Starts the checker with the first bytes, by which time a trace has stated its word.
class CheckerFeed : public input::CaptureSink {
 public:
  explicit CheckerFeed(CheckOptions options) : options_(std::move(options)) {}

  void state_word_size(input::WordSize size) override {
    options_.word_bytes = size.bytes;
    options_.word_bits = size.bits;
  }
  void write(std::span<const uint8_t> bytes) override { checker().push(bytes); }
  void start_window() override { checker().start_window(); }
  void mark_loss() override { checker().mark_loss(); }

  Checker& checker() { return checker_ ? *checker_ : checker_.emplace(options_); }
  [[nodiscard]] uint64_t bytes() const { return checker_ ? checker_->bytes() : 0; }
  [[nodiscard]] uint64_t frames() const { return checker_ ? checker_->frames() : 0; }

 private:
  CheckOptions options_;
  std::optional<Checker> checker_;
};

class RawOutput : public input::CaptureSink {
 public:
  void write(std::span<const uint8_t> bytes) override { file.write(bytes); }

  OutputFile file{"-"};
};

Subject subject_of(const Arguments& arguments, const Result& result, const InputAccount& account) {
  Subject subject{arguments.path == "-" ? "standard input" : arguments.path};
  if (!result.playable) {
    return subject;
  }
  // The parser finds a usual layout by itself.
  const bool usual = result.properties.text() == "layout=" + result.layout().name &&
                     layouts_named(arguments.wiring).empty();
  const WiringProperties properties = usual ? WiringProperties{} : result.properties;
  subject.launch =
      launch_line({arguments.path,
                   account.converted ? conversion_arguments(arguments) : std::vector<std::string>(),
                   account.device_caps},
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

InputAccount feed_checker(const Arguments& arguments, CheckerFeed& feed) {
  Progress progress;
  return read_input(arguments, feed, [&, started = false](std::optional<double> share) mutable {
    // Not before the input is open: a named pipe waits for its writer.
    if (!std::exchange(started, true)) {
      catch_interrupts();
    }
    progress.show(feed.bytes(), feed.frames(), share);
    return !interrupted();
  });
}

Result conclude_check(CheckerFeed& feed, const InputAccount& account) {
  if (feed.bytes() == 0 && !account.error.empty()) {
    throw std::runtime_error(account.error);
  }
  if (account.buffers) {
    feed.checker().set_buffer_counts(*account.buffers);
  }
  // Ctrl-C also ends the program at the other end of a pipe.
  Result result = feed.checker().finish(!interrupted() && account.error.empty());
  // The few words before a mistake may be no bus at all.
  if (account.converted && !account.error.empty() && result.codes == 0 && !interrupted()) {
    throw std::runtime_error(account.error);
  }
  result.notes.insert(result.notes.begin(), account.notes.begin(), account.notes.end());
  return result;
}

}  // namespace

int run_check(const Arguments& arguments) {
  if (arguments.html == "-" && arguments.json) {
    throw std::invalid_argument("--html - and --json both need standard output: name a file");
  }
  CheckOptions options{
      .layouts = layouts_named(arguments.wiring),
      .expected = arguments.expect.empty() ? nullptr : &standard_named(arguments.expect),
      .pattern = arguments.pattern,
      .images = !arguments.html.empty(),
      .storage = arguments.wiring.storage()};
  if (options.images && arguments.html != "-") {
    check_page_path(arguments);
  }
  CheckerFeed feed(std::move(options));
  const InputAccount account = feed_checker(arguments, feed);
  const Result result = conclude_check(feed, account);
  const Subject subject = subject_of(arguments, result, account);
  if (arguments.html != "-") {
    write_whole("-", arguments.json ? json_report(result, subject) : text_report(result, subject));
  }
  if (!arguments.html.empty()) {
    write_whole(arguments.html, html_report(result, subject));
  }
  if (!account.error.empty() && !interrupted()) {
    throw std::runtime_error(account.error);
  }
  return result.passed() ? kExitClean : kExitFaults;
}

int run_to_raw(const Arguments& arguments) {
  RawOutput output;
  if (output.file.is_terminal()) {
    throw std::invalid_argument("--to-raw writes bytes: send them to a file or a pipe");
  }
  const InputAccount account = read_input(arguments, output, [](auto /*share*/) { return true; });
  output.file.close();
  for (const std::string& warning : account.warnings) {
    fmt::print(stderr, "bt656-check: {}\n", printable(warning));
  }
  if (!account.error.empty()) {
    throw std::runtime_error(account.error);
  }
  return kExitClean;
}

int run_caps(const Arguments& arguments) {
  const V4l2Format format = V4l2Device(arguments.path).current_format();
  if (format.caps().empty()) {
    throw std::runtime_error(fmt::format("GStreamer has no raw video like the format of {}, {}",
                                         arguments.path, format.name()));
  }
  write_whole("-", format.caps() + "\n");
  return kExitClean;
}

}  // namespace bt656::check
