// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/unicode/utf8_converter.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>

namespace unicode {

const char* wide_encoding(std::string_view start) {
  const auto zero = [&](size_t index) { return index < start.size() && start[index] == '\0'; };
  const bool little = start.starts_with("\xFF\xFE") || (!zero(0) && zero(1) && zero(3));
  if (little) {
    return zero(2) && zero(3) ? "UTF-32LE" : "UTF-16LE";
  }
  if (zero(0) && zero(1) && (zero(2) || start.substr(2).starts_with("\xFE\xFF"))) {
    return "UTF-32BE";
  }
  return start.starts_with("\xFE\xFF") || (zero(0) && zero(2)) ? "UTF-16BE" : nullptr;
}

std::optional<Utf8Converter> Utf8Converter::open(const char* encoding) {
  iconv_t descriptor = iconv_open("UTF-8", encoding);
  if (descriptor == reinterpret_cast<iconv_t>(-1)) {
    return std::nullopt;
  }
  return Utf8Converter(descriptor, std::string_view(encoding).starts_with("UTF-32") ? 4 : 2);
}

Utf8Converter::Utf8Converter(void* descriptor, size_t unit_bytes)
    : descriptor_(descriptor, iconv_close), unit_bytes_(unit_bytes) {}

std::string Utf8Converter::convert(std::string_view piece, bool is_last) {
  constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
  pending_ += piece;
  std::string text(2 * pending_.size() + kReplacement.size(), '\0');
  char* in = pending_.data();
  char* out = text.data();
  size_t in_left = pending_.size();
  size_t out_left = text.size();
  while (iconv(descriptor_.get(), &in, &in_left, &out, &out_left) == static_cast<size_t>(-1) &&
         (errno == EILSEQ || is_last) && in_left != 0) {
    first_invalid_byte_ = first_invalid_byte_.value_or(converted_bytes_ + (in - pending_.data()));
    const size_t skipped = std::min(in_left, unit_bytes_);
    in += skipped;
    in_left -= skipped;
    out += kReplacement.copy(out, kReplacement.size());
    out_left -= kReplacement.size();
  }
  converted_bytes_ += pending_.size() - in_left;
  pending_.erase(0, pending_.size() - in_left);
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace unicode
