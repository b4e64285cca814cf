// SPDX-License-Identifier: LGPL-2.1-or-later
// Any file gives words or a worded refusal, and the same however it is cut into pieces.
#include <array>
#include <cstdlib>
#include <string>
#include <vector>

#include "decoder/check/input/capture_reader.h"
#include "decoder/check/input/input_error.h"

namespace {

namespace input = bt656::input;

struct Outcome {
  std::vector<uint8_t> bytes;
  std::vector<size_t> seams;
  std::vector<std::string> notes;
  std::string error;

  bool operator==(const Outcome&) const = default;
};

// A few bytes can rightly stand for millions of words.
struct Enough {};

struct Collector : input::CaptureSink {
  void write(std::span<const uint8_t> bytes) override {
    outcome.bytes.insert(outcome.bytes.end(), bytes.begin(), bytes.end());
    if (outcome.bytes.size() >= size_t{64} << 10) {
      throw Enough{};
    }
  }
  void start_window() override { outcome.seams.push_back(outcome.bytes.size()); }

  Outcome outcome;
};

input::ReadOptions options_from(uint8_t choice) {
  constexpr std::array kColumns = {"2", "data", "d0..d7", "3..1"};
  constexpr std::array kRadices = {0, 0, 10, 16};
  input::ReadOptions options{.radix = kRadices[choice & 3],
                             .word_bytes = (choice & 4) != 0 ? 2 : 0};
  options.form = (choice & 1) != 0 ? input::InputForm::kText : input::InputForm::kAuto;
  if ((choice & 8) != 0) {
    options.columns = {kColumns[choice >> 4 & 3]};
  }
  options.clock = choice >= 0xC0 ? "1" : "";
  options.clock_hertz = choice >> 5 == 5 ? 27e6 : 0;
  return options;
}

Outcome read_file(const input::ReadOptions& options, std::string_view file, size_t piece) {
  Collector collector;
  input::BusWriter bus(collector);
  input::MemorySource source(file, piece);
  try {
    input::read_capture(source, options, bus);
  } catch (const input::InputError& error) {
    collector.outcome.error = error.what();
  } catch (const Enough&) {
    collector.outcome.error = "enough";
  }
  collector.outcome.notes = bus.notes();
  return collector.outcome;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  if (size == 0) {
    return 0;
  }
  // The options come last, so that a real file is a seed as it is.
  const input::ReadOptions options = options_from(data[size - 1] ^ '\n');
  const std::string_view file(reinterpret_cast<const char*>(data), size - 1);
  if (read_file(options, file, size) != read_file(options, file, 61)) {
    std::abort();
  }
  return 0;
}
