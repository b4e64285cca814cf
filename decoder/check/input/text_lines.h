// SPDX-License-Identifier: LGPL-2.1-or-later
// Text in UTF-8 or UTF-16, in pieces of any size, becomes lines without their comments.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>

namespace bt656::check {

struct TextLine {
  uint64_t number = 0;  // From 1, as an editor counts.
  std::string text;
  bool terminated = true;
};

// Whether a file that starts with these bytes is a text dump, and not a raw capture.
bool looks_like_text(std::span<const uint8_t> start);

class TextLines {
 public:
  using Handler = std::function<void(const TextLine&)>;

  // Empty lines are left out. Very long ones come in several parts, cut between words.
  explicit TextLines(Handler handler) : handler_(std::move(handler)) {}

  void push(std::span<const uint8_t> bytes);
  void finish();

 private:
  enum class Encoding { kUtf8, kUtf16Little, kUtf16Big };

  void choose_encoding();
  void decode(std::span<const uint8_t> bytes);
  void add_unit(unsigned unit);
  void add(char character);
  void emit(bool terminated);
  void strip_comments();

  Handler handler_;
  std::optional<Encoding> encoding_;
  std::string undecoded_;
  std::optional<uint8_t> half_unit_;
  TextLine line_{.number = 1};
  bool after_return_ = false;
  bool in_block_comment_ = false;
};

}  // namespace bt656::check
