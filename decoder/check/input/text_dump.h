// SPDX-License-Identifier: LGPL-2.1-or-later
// Hex words or CSV in, the bus's bytes out: each word little-endian, as a raw capture has it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "decoder/check/input/dump_plan.h"
#include "decoder/check/input/text_lines.h"

namespace bt656::check {

class TextDump {
 public:
  // Appends to `output`, which the caller may empty between calls.
  TextDump(DumpOptions options, std::vector<uint8_t>& output);
  TextDump(const TextDump&) = delete;
  TextDump& operator=(const TextDump&) = delete;

  // These throw std::runtime_error, worded for users. The words before the mistake are kept.
  void push(std::span<const uint8_t> text);
  void finish();

  // How the text was read.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  void add_line(const TextLine& line);
  void make_plan();
  void convert(const TextLine& line);
  void convert_words(const TextLine& line);
  void convert_row(const TextLine& line);
  void check_address(const TextLine& line, std::string_view field);
  uint64_t read_part(const TextLine& line, std::string_view field, const DumpPart& part);
  void write_word(uint64_t word);

  DumpOptions options_;
  std::vector<uint8_t>& output_;
  TextLines lines_;
  std::vector<TextLine> first_lines_;
  size_t first_lines_cost_ = 0;
  std::optional<DumpPlan> plan_;
  Fields fields_;

  bool clock_was_high_ = true;
  bool word_unknown_ = false;
  uint64_t words_ = 0;
  uint64_t leading_unknown_words_ = 0;
  uint64_t unknown_words_ = 0;
  std::optional<uint64_t> next_address_;
  bool last_row_cut_ = false;
};

}  // namespace bt656::check
