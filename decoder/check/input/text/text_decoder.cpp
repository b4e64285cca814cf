// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/text_decoder.h"

#include <iconv.h>

#include <cerrno>
#include <utility>

#include "decoder/check/input/input_error.h"

namespace bt656::input {
namespace {

// Every format starts in ASCII, so the zero bytes give the encoding away even without a mark.
std::string_view wide_encoding(std::string_view start) {
  using std::string_view_literals::operator""sv;
  const auto zero = [&](size_t index) { return index < start.size() && start[index] == '\0'; };
  if (start.starts_with("\xFF\xFE\0\0"sv) || start.starts_with("\0\0\xFE\xFF"sv)) {
    return zero(0) ? "UTF-32BE" : "UTF-32LE";
  }
  if (start.starts_with("\xFF\xFE") || (zero(1) && zero(3))) {
    return "UTF-16LE";
  }
  return start.starts_with("\xFE\xFF") || (zero(0) && zero(2)) ? "UTF-16BE" : "";
}

}  // namespace

TextDecoder::TextDecoder(std::string_view start) : converter_(nullptr, iconv_close) {
  const std::string encoding(wide_encoding(start));
  if (encoding.empty()) {
    return;
  }
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (converter == reinterpret_cast<iconv_t>(-1)) {
    refuse("this system cannot read {}: save the file as UTF-8", encoding);
  }
  converter_.reset(converter);
  unit_bytes_ = encoding.starts_with("UTF-32") ? 4 : 2;
}

std::string TextDecoder::convert(std::string_view piece) {
  constexpr std::string_view kReplacement = "\xEF\xBF\xBD";
  if (piece.empty()) {
    return std::string(std::exchange(undecoded_, {}).empty() ? "" : kReplacement);
  }
  undecoded_ += piece;
  std::string text(2 * undecoded_.size(), '\0');
  char* in = undecoded_.data();
  char* out = text.data();
  size_t in_left = undecoded_.size();
  size_t out_left = text.size();
  while (iconv(converter_.get(), &in, &in_left, &out, &out_left) == static_cast<size_t>(-1) &&
         errno == EILSEQ && in_left >= unit_bytes_) {
    in += unit_bytes_;
    in_left -= unit_bytes_;
    out += kReplacement.copy(out, kReplacement.size());
    out_left -= kReplacement.size();
  }
  undecoded_.erase(0, undecoded_.size() - in_left);
  text.resize(text.size() - out_left);
  return text;
}

void TextDecoder::decode(std::string_view piece, std::string& text) {
  constexpr char kDosEndOfFile = '\x1A';
  const std::string converted = converter_ ? convert(piece) : std::string();
  const std::string_view characters = converter_ ? converted : piece;
  size_t end = text.size();
  text.resize(end + characters.size());
  for (const char character : characters) {
    const bool after_return = std::exchange(after_return_, character == '\r');
    if (character != kDosEndOfFile && !(after_return && character == '\n')) {
      text[end++] = after_return_ ? '\n' : character;
    }
  }
  text.resize(end);
}

}  // namespace bt656::input
