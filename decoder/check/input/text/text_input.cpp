// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/text/text_input.h"

#include <algorithm>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"

namespace bt656::input {
namespace {

constexpr size_t kHeadBytes = size_t{2} << 20;

// Files that were joined have one at the start of each.
void drop_byte_order_mark(std::string_view& text) {
  using unicode::kByteOrderMark;
  text.remove_prefix(text.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

// Terminals add colours, and web pages make spaces non-breaking.
void drop_decoration(std::string& text) {
  if (text.find('\x1B') == text.npos && text.find('\xC2') == text.npos) {
    return;
  }
  size_t kept = 0;
  for (size_t index = 0; index < text.size(); ++index) {
    if (text.compare(index, 2, "\x1B[") == 0) {
      index = std::min(text.find_first_not_of("0123456789;?", index + 2), text.size());
    } else if (text.compare(index, 2, "\xC2\xA0") == 0) {
      text[kept++] = ' ';
      ++index;
    } else {
      text[kept++] = text[index];
    }
  }
  text.resize(kept);
}

}  // namespace

TextInput::TextInput(ByteSource& source) : source_(&source), decoder_(source.peek(4)) {
  fill(kHeadBytes + 1);
  head_ = rest_.substr(0, kHeadBytes);
  if (rest_.size() > kHeadBytes) {
    const size_t line_end = head_.rfind('\n');
    const bool long_line = line_end == head_.npos || head_.size() - line_end > kLongestLine;
    const size_t end = long_line ? head_.find_last_of(" \t,;") : line_end;
    head_ = end == head_.npos ? head_ : head_.substr(0, end + 1);
  }
  drop_byte_order_mark(head_);
  drop_byte_order_mark(rest_);
}

void TextInput::fill(size_t wanted) {
  if (source_ == nullptr || !decoder_ || rest_.size() >= wanted) {
    return;
  }
  buffer_.erase(0, buffer_.size() - rest_.size());
  while (source_ != nullptr && buffer_.size() < wanted) {
    const std::string_view piece = source_->next();
    decoder_->decode(piece, buffer_);
    source_ = piece.empty() ? nullptr : source_;
  }
  rest_ = buffer_;
}

bool TextInput::next_line(TextLine& line) {
  if (rest_.size() <= kLongestLine + 3) {
    fill(2 * kLongestLine);
  }
  drop_byte_order_mark(rest_);
  if (rest_.empty()) {
    return false;
  }
  std::string_view text = rest_.substr(0, kLongestLine + 1);
  const size_t end = text.find('\n');
  line.continues = end == text.npos && text.size() > kLongestLine;
  line.terminated = end != text.npos || line.continues;
  const size_t gap = line.continues ? text.find_last_of(" \t,;") : text.npos;
  text = text.substr(0, gap != text.npos ? gap + 1 : end);
  line.text = text;
  drop_decoration(line.text);
  line.number = line_number_;
  line_number_ += end != text.npos ? 1 : 0;
  rest_.remove_prefix(text.size() + (end != text.npos ? 1 : 0));
  return true;
}

std::string_view TextInput::next_block() {
  fill(kLongestLine);
  const std::string_view block = rest_.substr(0, kLongestLine);
  rest_.remove_prefix(block.size());
  return block;
}

void require_whole(const TextLine& line) {
  if (line.continues) {
    refuse("line {} is longer than the limit of {} KiB: export fewer signals, a sample to a line",
           line.number, kLongestLine >> 10);
  }
}

}  // namespace bt656::input
