// SPDX-License-Identifier: LGPL-2.1-or-later
// Where every reader puts the bus's words, and its account of how it got them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "decoder/check/input/logic.h"

namespace bt656::input {

// The word of one clock, as far as the file states it. 0 where it does not.
struct WordSize {
  int bytes = 0;
  int bits = 0;
};

class CaptureSink {
 public:
  virtual ~CaptureSink() = default;

  // At most once, before any bytes.
  virtual void state_word_size(WordSize /*size*/) {}
  // Each word is little-endian, as a raw capture has it.
  virtual void write(std::span<const uint8_t> bytes) = 0;
  // The next byte does not follow on from the last.
  virtual void start_window() {}
  // Likewise, because a driver dropped buffers.
  virtual void mark_loss() {}
};

class BusWriter {
 public:
  explicit BusWriter(CaptureSink& sink) : sink_(sink) {}

  // Before the first word. The report says "Read as FORMAT: 123 1-byte WORDS."
  void begin(std::string format, int word_bytes, std::string words, WordSize stated = {});
  void write(Logic word, uint64_t count = 1);
  // Before writing words one by one that the file only says to repeat. Throws InputError.
  void account_for_repeats(uint64_t words);
  // Hands on a raw capture.
  void write_raw(std::string_view bytes);
  // `cause` finishes "The first ends ...".
  void start_window(std::string_view cause);
  void flush();

  // A choice that was made.
  void note(std::string text) { choices_.push_back(std::move(text)); }
  // Something that was left out or changed.
  void warn(std::string text) { warnings_.push_back(std::move(text)); }
  void skip_line(uint64_t number);

  // Whether the file is anything other than a raw capture.
  [[nodiscard]] bool converted() const { return !format_.empty(); }
  [[nodiscard]] uint64_t words() const { return words_; }
  [[nodiscard]] uint64_t unknown_words_left_out() const { return left_out_ + held_unknown_; }
  [[nodiscard]] std::vector<std::string> warnings() const;
  // How the file was read, and then the warnings.
  [[nodiscard]] std::vector<std::string> notes() const;

 private:
  void append(uint64_t word, uint64_t count);
  void append_unknown(uint64_t word, uint64_t count);

  CaptureSink& sink_;
  std::vector<uint8_t> block_;
  std::string format_;
  std::string words_description_;
  int word_bytes_ = 1;
  uint64_t words_ = 0;
  uint64_t repeated_bytes_ = 0;

  bool window_empty_ = true;
  uint64_t windows_ = 0;
  std::string first_seam_;

  uint64_t left_out_ = 0;
  uint64_t held_unknown_ = 0;  // Left out too, unless known words follow.
  uint64_t zeroed_ = 0;
  uint64_t first_zeroed_ = 0;
  uint64_t skipped_lines_ = 0;
  uint64_t first_skipped_line_ = 0;
  std::vector<std::string> choices_;
  std::vector<std::string> warnings_;
};

}  // namespace bt656::input
