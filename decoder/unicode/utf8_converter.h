// SPDX-License-Identifier: LGPL-2.1-or-later
// Text that was saved as UTF-16 or UTF-32, for every program that reads users' files.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace unicode {

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// iconv's name for the encoding of a text that starts with these four bytes, which are a byte-order
// mark or ASCII characters. Null for UTF-8 and code pages.
const char* wide_encoding(std::string_view start);

class Utf8Converter {
 public:
  // None if this system lacks the encoding.
  static std::optional<Utf8Converter> open(const char* encoding);

  // Pieces may be cut anywhere. What is not valid becomes U+FFFD.
  std::string convert(std::string_view piece, bool is_last);

  [[nodiscard]] std::optional<uint64_t> first_invalid_byte() const { return first_invalid_byte_; }

 private:
  Utf8Converter(void* descriptor, size_t unit_bytes);

  std::unique_ptr<void, int (*)(void*)> descriptor_;
  size_t unit_bytes_;
  std::string pending_;
  uint64_t converted_bytes_ = 0;
  std::optional<uint64_t> first_invalid_byte_;
};

}  // namespace unicode
