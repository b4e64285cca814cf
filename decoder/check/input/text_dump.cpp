// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text_dump.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace bt656::check {
namespace {

// Enough rows to hold codes, which show the radix and the width.
constexpr size_t kLookAhead = size_t{2} << 20;
constexpr size_t kShownCharacters = 40;

[[noreturn]] void refuse_line(const TextLine& line, const std::string& reason) {
  throw std::runtime_error(fmt::format("line {}: {}", line.number, reason));
}

}  // namespace

TextDump::TextDump(DumpOptions options, std::vector<uint8_t>& output)
    : options_(std::move(options)),
      output_(output),
      lines_([this](const TextLine& line) { add_line(line); }) {}

void TextDump::push(std::span<const uint8_t> text) {
  lines_.push(text);
}

void TextDump::finish() {
  lines_.finish();
  if (!plan_) {
    make_plan();
  }
}

std::vector<std::string> TextDump::notes() const {
  std::vector<std::string> notes;
  if (plan_) {
    notes.push_back(fmt::format("Read as text: {} {}. Byte offsets count the words' bytes.", words_,
                                plan_->description));
  }
  if (leading_unknown_words_ != 0) {
    notes.push_back(
        fmt::format("Left out {} unknown (X or Z) words at the start.", leading_unknown_words_));
  }
  if (unknown_words_ != 0) {
    notes.push_back(fmt::format("Read the X or Z digits of {} words as 0.", unknown_words_));
  }
  if (last_row_cut_) {
    notes.emplace_back("Left out the last row, which is cut short.");
  }
  return notes;
}

void TextDump::add_line(const TextLine& line) {
  if (plan_) {
    convert(line);
    return;
  }
  first_lines_.push_back(line);
  first_lines_cost_ += line.text.size() + 16;
  if (first_lines_cost_ >= kLookAhead) {
    make_plan();
  }
}

void TextDump::make_plan() {
  const std::vector<TextLine> lines = std::exchange(first_lines_, {});
  const DumpTable table(lines);
  plan_ = plan_dump(table, options_);
  for (size_t index = table.first_row; index < lines.size(); ++index) {
    convert(lines[index]);
  }
}

void TextDump::convert(const TextLine& line) {
  split_fields(line.text, plan_->delimiter, fields_);
  if (plan_->every_field) {
    convert_words(line);
  } else if (!fields_.empty() && !repeats_header(fields_, plan_->first_name)) {
    convert_row(line);
  }
}

void TextDump::convert_words(const TextLine& line) {
  for (const std::string_view field : fields_) {
    if (field.starts_with('@')) {
      check_address(line, field);
    } else {
      write_word(read_part(line, field, plan_->parts[0]));
    }
  }
}

void TextDump::convert_row(const TextLine& line) {
  size_t last_column = plan_->clock.value_or(0);
  for (const DumpPart& part : plan_->parts) {
    last_column = std::max(last_column, part.column);
  }
  if (last_column >= fields_.size()) {
    if (line.terminated) {
      refuse_line(line, fmt::format("column {} is empty or missing: mend or remove the row",
                                    last_column + 1));
    }
    last_row_cut_ = true;
    return;
  }
  if (plan_->clock) {
    const bool was_high = std::exchange(clock_was_high_, fields_[*plan_->clock].ends_with('1'));
    if (was_high || !clock_was_high_) {
      return;
    }
  }
  uint64_t word = 0;
  int shift = 0;
  for (const DumpPart& part : plan_->parts) {
    word |= read_part(line, fields_[part.column], part) << shift;
    shift += part.bits;
  }
  write_word(word);
}

void TextDump::check_address(const TextLine& line, std::string_view field) {
  const std::optional<Numeral> numeral = read_numeral(field.substr(1));
  const std::optional<uint64_t> address = numeral ? numeral->magnitude(16) : std::nullopt;
  if (!address || (next_address_ && address != next_address_)) {
    refuse_line(line, fmt::format("the address {} does not follow on from the words before it: "
                                  "dump one unbroken range",
                                  field.substr(0, kShownCharacters)));
  }
  next_address_ = address;
}

uint64_t TextDump::read_part(const TextLine& line, std::string_view field, const DumpPart& part) {
  const std::optional<Numeral> numeral = read_numeral(field);
  const std::optional<uint64_t> value = numeral ? numeral->magnitude(part.radix) : std::nullopt;
  if (!value) {
    refuse_line(line, fmt::format("\"{}\" is not a whole number in base {}: mend it, or see "
                                  "--radix and --column",
                                  field.substr(0, kShownCharacters), part.radix));
  }
  const uint64_t mask = ~uint64_t{0} >> (64 - part.bits);
  if (*value > mask) {
    refuse_line(line, fmt::format("\"{}\" does not fit in {} bits: see --word-size and --radix",
                                  field.substr(0, kShownCharacters), part.bits));
  }
  word_unknown_ = word_unknown_ || numeral->unknown();
  if (!numeral->negative) {
    return *value;
  }
  return (0 - *value) & (~uint64_t{0} >> (64 - std::min(part.signed_bits, part.bits)));
}

void TextDump::write_word(uint64_t word) {
  if (next_address_) {
    ++*next_address_;
  }
  if (std::exchange(word_unknown_, false)) {
    // A simulation is unknown until its reset ends.
    if (words_ == 0) {
      ++leading_unknown_words_;
      return;
    }
    ++unknown_words_;
  }
  ++words_;
  for (int byte = 0; byte < plan_->word_bytes; ++byte) {
    output_.push_back(static_cast<uint8_t>(word >> (8 * byte)));
  }
}

}  // namespace bt656::check
