// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text_lines.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace bt656::check {
namespace {

constexpr size_t kLongLine = size_t{16} << 10;
constexpr size_t kEncodingBytes = 4;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

bool is_separator(char character) {
  return std::string_view(" \t,;").find(character) != std::string_view::npos;
}

bool is_control(unsigned char character) {
  constexpr unsigned char kDosEndOfFile = 0x1A;
  return character < ' ' && (character < '\t' || character > '\r') && character != kDosEndOfFile;
}

bool is_comment_line(std::string_view text) {
  const bool semicolon_remark = text.starts_with("; ") && text.find(';', 1) == std::string::npos;
  return text.starts_with("--") || text.starts_with('%') || semicolon_remark;
}

}  // namespace

bool looks_like_text(std::span<const uint8_t> start) {
  // Bars and flat pictures can be all printable bytes, but they have no lines or words.
  size_t plain = 0;
  size_t other = 0;
  size_t words = 0;
  size_t controls = 0;
  TextLines lines([&](const TextLine& line) {
    words += 1 + std::count_if(line.text.begin(), line.text.end(), is_separator);
    for (const char character : line.text) {
      controls += is_control(character) ? 1 : 0;
      ++(static_cast<unsigned char>(character) < 0x80 ? plain : other);
    }
  });
  try {
    lines.push(start);
    lines.finish();
  } catch (const std::runtime_error&) {
    return false;
  }
  const auto is_digit = [](uint8_t byte) { return byte >= '0' && byte <= '9'; };
  return controls * 500 <= plain && words > 1 && other * 4 < plain && words * 80 > plain &&
         std::any_of(start.begin(), start.end(), is_digit);
}

void TextLines::push(std::span<const uint8_t> bytes) {
  if (!encoding_) {
    const size_t taken = std::min(bytes.size(), kEncodingBytes - undecoded_.size());
    undecoded_.append(bytes.begin(), bytes.begin() + static_cast<ptrdiff_t>(taken));
    bytes = bytes.subspan(taken);
    if (undecoded_.size() < kEncodingBytes) {
      return;
    }
    choose_encoding();
  }
  decode(bytes);
}

void TextLines::finish() {
  if (!encoding_) {
    choose_encoding();
  }
  emit(false);
}

void TextLines::choose_encoding() {
  const std::string_view start = undecoded_;
  const bool whole = start.size() == kEncodingBytes;
  encoding_ = Encoding::kUtf8;
  if (start.starts_with("\xFF\xFE") || (whole && start[1] == 0 && start[3] == 0)) {
    encoding_ = Encoding::kUtf16Little;
  } else if (start.starts_with("\xFE\xFF") || (whole && start[0] == 0 && start[2] == 0)) {
    encoding_ = Encoding::kUtf16Big;
  }
  decode({reinterpret_cast<const uint8_t*>(start.data()), start.size()});
}

void TextLines::decode(std::span<const uint8_t> bytes) {
  for (const uint8_t byte : bytes) {
    if (encoding_ == Encoding::kUtf8) {
      add(static_cast<char>(byte));
    } else if (half_unit_) {
      add_unit(encoding_ == Encoding::kUtf16Big ? *half_unit_ << 8 | byte
                                                : byte << 8 | *half_unit_);
      half_unit_.reset();
    } else {
      half_unit_ = byte;
    }
  }
}

void TextLines::add_unit(unsigned unit) {
  const auto tail = [](unsigned bits) { return static_cast<char>(0x80U | (bits & 0x3FU)); };
  if (unit < 0x80) {
    add(static_cast<char>(unit));
  } else if (unit < 0x800) {
    add(static_cast<char>(0xC0U | unit >> 6));
    add(tail(unit));
  } else {
    add(static_cast<char>(0xE0U | unit >> 12));
    add(tail(unit >> 6));
    add(tail(unit));
  }
}

void TextLines::add(char character) {
  const bool second_of_crlf = after_return_ && character == '\n';
  after_return_ = character == '\r';
  if (second_of_crlf || character == '\x1A') {
    return;
  }
  if (character == '\n' || character == '\r') {
    emit(true);
    ++line_.number;
    return;
  }
  line_.text += character;
  if (line_.text.size() >= kLongLine && is_separator(character)) {
    emit(true);
  } else if (line_.text.size() >= 2 * kLongLine) {
    throw std::runtime_error(fmt::format(
        "line {} has no end: separate the words with spaces or line breaks", line_.number));
  }
}

void TextLines::emit(bool terminated) {
  std::string& text = line_.text;
  if (text.starts_with(kByteOrderMark)) {
    text.erase(0, kByteOrderMark.size());
  }
  strip_comments();
  text.erase(0, text.find_first_not_of(" \f\v"));
  if (!std::all_of(text.begin(), text.end(), is_separator) && !is_comment_line(text)) {
    line_.terminated = terminated;
    handler_(line_);
  }
  text.clear();
}

void TextLines::strip_comments() {
  std::string& text = line_.text;
  size_t kept = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    const std::string_view rest = std::string_view(text).substr(index);
    if (rest.starts_with(in_block_comment_ ? "*/" : "/*")) {
      in_block_comment_ = !in_block_comment_;
      text[kept++] = ' ';
      ++index;
    } else if (!in_block_comment_) {
      // "Sample #" and "#,data" are headers.
      const bool remark = rest.starts_with('#') && !rest.starts_with("#,") &&
                          !rest.starts_with("#;") && (kept == 0 || rest.starts_with("# "));
      if (remark || rest.starts_with("//")) {
        break;
      }
      text[kept++] = text[index];
    }
  }
  text.resize(kept);
}

}  // namespace bt656::check
