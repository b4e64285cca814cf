// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/formats/dump_layout.h"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>
#include <vector>

#include "decoder/check/input/text/number_style.h"
#include "decoder/check/input/text/numeral.h"

namespace bt656::input {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdefABCDEF";
constexpr size_t kFewestAddressDigits = 4;

bool has_hex_prefix(std::string_view word) {
  return word.size() > 2 && word[0] == '0' && to_lower(word[1]) == 'x';
}

std::string_view digits_of(std::string_view word) {
  return word.substr(has_hex_prefix(word) ? 2 : word.starts_with('-') ? 1 : 0);
}

size_t column_of(const DumpLine& line, std::string_view word) {
  return word.data() - line.rest.data();
}

// Text can look like a number, but it is not as wide as the groups, or not spaced like them.
size_t count_groups(const DumpLine& line) {
  const Fields& words = line.words;
  const bool spaced_evenly = line.colon && line.rest.find('\t') == line.rest.npos;
  size_t count = 0;
  for (; count < words.size(); ++count) {
    const std::string_view digits = digits_of(words[count]);
    const bool after_gap =
        count > 0 && words[count].data() - words[count - 1].data() - words[count - 1].size() > 1;
    if (digits.empty() || digits.find_first_not_of(kHexDigits) != digits.npos ||
        (spaced_evenly && after_gap && words[count].size() != words[0].size())) {
      break;
    }
  }
  return count;
}

bool split_at_address(std::string_view text, DumpLine& line) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  line.prefixed = has_hex_prefix(text);
  text.remove_prefix(line.prefixed ? 2 : 0);
  line.address = text.substr(0, text.find_first_not_of(kHexDigits));
  text.remove_prefix(line.address.size());
  if (line.prefixed && text.starts_with(" <") && text.find(">:") != text.npos) {
    text.remove_prefix(text.find(">:") + 1);  // gdb's symbol.
  }
  text.remove_prefix(text.starts_with(" = ") ? 1 : 0);  // J-Link's colon.
  line.colon = text.starts_with(':') || text.starts_with("= ");
  line.rest = text.substr(line.colon ? 1 : 0);
  if (line.address.size() < (line.prefixed || line.colon ? 1 : kFewestAddressDigits) ||
      line.address.size() > 22 || line.rest.find_first_not_of(" \t") == 0) {
    return false;
  }
  line.words.clear();
  for (size_t end = 0; (end = line.rest.find_first_not_of(" \t", end)) != line.rest.npos;) {
    const size_t start =
        std::exchange(end, std::min(line.rest.find_first_of(" \t", end), line.rest.size()));
    line.words.push_back(line.rest.substr(start, end - start));
  }
  return true;
}

struct DumpHead {
  std::vector<TextLine> texts;
  std::vector<DumpLine> lines;
  std::vector<bool> after_star;
  size_t other_lines = 0;
};

// Returns false at once for most other texts.
bool read_dump_head(const TextInput& text, DumpHead& head) {
  constexpr size_t kMostLines = 16384;
  constexpr size_t kLongestPreamble = 200;
  TextInput preview = text.preview();
  DumpLine line;
  bool star = false;
  for (TextLine next; head.texts.size() < kMostLines && preview.next_line(next);) {
    if (trim_field(next.text) == "*") {
      star = true;
    } else if (!next.continues && split_dump_line(next.text, line)) {
      head.texts.push_back(next);
      head.after_star.push_back(std::exchange(star, false));
    } else if (!trim_field(next.text).empty() &&
               ++head.other_lines > kLongestPreamble + 4 * head.texts.size()) {
      return false;
    }
  }
  for (const TextLine& kept : head.texts) {
    split_dump_line(kept.text, head.lines.emplace_back());
  }
  return !head.lines.empty();
}

template <typename Measure>
size_t most_common(const std::vector<DumpLine>& lines, Measure measure) {
  std::map<size_t, size_t> counts;
  for (const DumpLine& line : lines) {
    ++counts[measure(line)];
  }
  counts.erase(0);
  size_t best = 0;
  size_t votes = 0;
  for (const auto& count : counts) {
    if (count.second >= votes) {
      best = count.first;
      votes = count.second;
    }
  }
  return best;
}

// What the groups of the full lines have in common.
struct GroupStyle {
  size_t digits = 0;  // 0 unless it is the same in all.
  bool prefixed = false;
  int highest_digit = 0;
  bool all_start_with_zero = true;
};

GroupStyle style_of_groups(const DumpHead& head, const DumpLayout& layout) {
  GroupStyle style;
  bool first = true;
  for (size_t index = 0; index < head.lines.size(); ++index) {
    const DumpLine& line = head.lines[index];
    if (count_groups(line) < layout.groups || (index > 0 && index + 1 == head.lines.size())) {
      continue;
    }
    for (size_t group = 0; group < layout.groups; ++group) {
      const std::string_view digits = digits_of(line.words[group]);
      style.digits =
          std::exchange(first, false) || digits.size() == style.digits ? digits.size() : 0;
      style.prefixed = style.prefixed || has_hex_prefix(line.words[group]);
      style.all_start_with_zero = style.all_start_with_zero && digits[0] == '0';
      for (const char digit : digits) {
        style.highest_digit = std::max(style.highest_digit, digit_value(digit));
      }
    }
  }
  return style;
}

// The radix in which a group of `bytes` is padded to the digits that were seen; otherwise 0.
int padded_radix(const GroupStyle& style, size_t bytes) {
  if (style.digits == 2 * bytes) {
    return 16;
  }
  if (style.digits == 8 * bytes && style.highest_digit < 2) {
    return 2;
  }
  return style.digits == (8 * bytes + 2) / 3 && style.highest_digit < 8 ? 8 : 0;
}

int group_radix(const GroupStyle& style, size_t bytes) {
  if (const int radix = padded_radix(style, bytes); radix != 0 || style.prefixed) {
    return style.prefixed ? 16 : radix;
  }
  if (style.highest_digit > 9) {
    return 0;
  }
  return style.all_start_with_zero && style.digits == 0 && style.highest_digit < 8 ? 8 : 10;
}

// How many lines start where the one before ends, less those that do not.
ptrdiff_t agreement(const DumpHead& head, const DumpLayout& layout) {
  ptrdiff_t score = 0;
  for (size_t index = 1; index < head.lines.size(); ++index) {
    const std::optional<uint64_t> before = layout.address_of(head.lines[index - 1]);
    const std::optional<uint64_t> now = layout.address_of(head.lines[index]);
    const uint64_t step = before && now && *now > *before ? *now - *before : 0;
    const size_t due =
        std::min(count_groups(head.lines[index - 1]), layout.groups) * layout.group_bytes;
    const bool closing = head.lines[index].words.empty();
    const bool follows = head.after_star[index] ? closing || step % layout.line_bytes() == 0
                         : closing              ? step <= due && step + layout.group_bytes > due
                                                : step == due;
    score += step == 0 || !follows ? -1 : head.after_star[index] ? 1 : 2;
  }
  return score;
}

// The addresses give a line's bytes, and with them a group's.
bool fit_addresses(const DumpHead& head, const ReadOptions& options, DumpLayout& layout) {
  const GroupStyle style = style_of_groups(head, layout);
  std::vector<size_t> sizes = {1, 2, 4, 8};
  if (style.digits > 2 && style.digits % 2 == 0) {
    sizes.push_back(style.digits / 2);  // xxd has groups of any size.
  }
  ptrdiff_t best = -1;
  DumpLayout trial = layout;
  for (const int address_radix : {16, 8, 10}) {
    for (const size_t bytes : sizes) {
      trial.address_radix = address_radix;
      trial.group_bytes = bytes;
      trial.radix = options.radix != 0 ? options.radix : group_radix(style, bytes);
      const bool padded = padded_radix(style, bytes) != 0;
      // A few numbers after a count are as likely a table's row.
      const bool needs_padding =
          layout.groups == 1 || head.lines.size() == 1 ||
          (layout.address_digits < kFewestAddressDigits && !head.lines[0].prefixed);
      const bool fits =
          trial.radix == 16 ? style.digits <= 2 * bytes : bytes <= 8 && std::has_single_bit(bytes);
      if (trial.radix == 0 || !fits || (needs_padding && !padded)) {
        continue;
      }
      const ptrdiff_t score = 2 * agreement(head, trial) + (padded ? 1 : 0);
      if (score > best) {
        best = score;
        layout = trial;
      }
    }
  }
  return head.lines.size() == 1 ? best > 0 && layout.colon : best > 1;
}

// Where the text column starts, if lines have one.
size_t text_column_of(const DumpLine& line, size_t groups) {
  if (line.words.size() <= groups) {
    return 0;
  }
  return column_of(line, line.words[groups - 1]) + line.words[groups - 1].size() + 1;
}

struct OrderEvidence {
  size_t texts = 0;  // Lines whose text column shows these bytes.
  size_t codes = 0;
};

OrderEvidence evidence_for(const DumpHead& head, const DumpLayout& layout) {
  using std::string_view_literals::operator""sv;
  OrderEvidence evidence;
  std::string bytes;
  for (const DumpLine& line : head.lines) {
    const size_t start = bytes.size();
    layout.append_bytes(line, bytes);
    std::string shown = lower_case(std::string_view(bytes).substr(start));
    std::replace_if(
        shown.begin(), shown.end(), [](uint8_t one) { return one < ' ' || one > '~'; }, '.');
    const std::string text =
        lower_case(line.rest.substr(std::min(layout.text_column, line.rest.size())));
    evidence.texts += text.find(trim_field(shown)) != text.npos ? 1 : 0;
  }
  for (const std::string_view preamble : {"\xFF\0\0"sv, "\xFF\xFF\0\0\0\0"sv, "\xFF\3\0\0\0\0"sv}) {
    for (size_t at = bytes.find(preamble); at != bytes.npos; at = bytes.find(preamble, at + 1)) {
      const size_t next = at + preamble.size();
      evidence.codes += next < bytes.size() && bytes[next] != 0 &&
                                (preamble.size() > 3 || (bytes[next] & 0x80) != 0)
                            ? 1
                            : 0;
    }
  }
  return evidence;
}

// xxd writes a group's bytes in their order. xxd -e and U-Boot write words, and look the same.
void find_byte_order(const DumpHead& head, DumpLayout& layout) {
  const bool may_be_word =
      layout.group_bytes <= 8 && (layout.group_bytes & (layout.group_bytes - 1)) == 0;
  if (layout.group_bytes == 1 || !layout.colon || layout.radix != 16 ||
      (head.lines[0].prefixed && layout.text_column == 0)) {
    layout.in_memory_order = !may_be_word;
    return;
  }
  const OrderEvidence as_words = evidence_for(head, layout);
  layout.in_memory_order = true;
  const OrderEvidence as_bytes = evidence_for(head, layout);
  if (layout.text_column == 0) {
    layout.in_memory_order = !may_be_word || (as_words.codes == 0 && as_bytes.codes > 0);
    return;
  }
  if (as_words.texts != as_bytes.texts) {
    layout.in_memory_order = as_bytes.texts > as_words.texts;
    return;
  }
  // Two bytes in the wrong order still show codes: those of a bus with its lanes exchanged.
  const bool codes_tell = as_words.codes != as_bytes.codes && layout.group_bytes > 2;
  const bool wide_gap = head.lines[0]
                            .rest.substr(std::min(layout.text_column, head.lines[0].rest.size()))
                            .starts_with("  ");
  layout.in_memory_order = codes_tell ? as_bytes.codes > as_words.codes : !wide_gap || !may_be_word;
  layout.order_assumed = !codes_tell;
}

}  // namespace

bool split_dump_line(std::string_view text, DumpLine& line) {
  if (split_at_address(text, line)) {
    return true;
  }
  // A terminal's time stamp, the kernel's prefix or gdb's pager may come first.
  constexpr size_t kLongestPrefix = 100;
  constexpr size_t kFewestDigits = 8;
  for (size_t at = 1; at < std::min(text.size(), kLongestPrefix) && text.find(':', at) != text.npos;
       ++at) {
    const bool starts_word =
        std::string_view(" ]-").find(text[at - 1]) != text.npos && text[at] != ' ';
    if (starts_word && split_at_address(text.substr(at), line) && line.colon &&
        line.address.size() >= kFewestDigits && count_groups(line) > 0) {
      return true;
    }
  }
  return false;
}

std::optional<uint64_t> DumpLayout::address_of(const DumpLine& line) const {
  if (line.colon != colon || (!line.prefixed && line.address.size() < address_digits)) {
    return std::nullopt;
  }
  return read_unsigned(line.address, line.prefixed ? 16 : address_radix);
}

std::string_view DumpLayout::append_bytes(const DumpLine& line, std::string& bytes) const {
  for (size_t group = 0; group < line.words.size(); ++group) {
    const std::string_view word = line.words[group];
    if (text_column != 0 && (column_of(line, word) >= text_column || group == groups)) {
      break;
    }
    const std::string_view digits = digits_of(word);
    const size_t start = bytes.size();
    const bool last = group + 1 == line.words.size() || text_column != 0;
    // Only xxd shortens a group, at the end of the file.
    const size_t size = radix == 16 && colon && !has_hex_prefix(word) && last
                            ? std::min(digits.size() / 2, group_bytes)
                            : group_bytes;
    if (radix == 16 && digits.size() == 2 * size) {
      for (size_t at = 0; at < digits.size(); at += 2) {
        const std::optional<uint64_t> byte = read_unsigned(digits.substr(at, 2), 16);
        if (!byte) {
          bytes.resize(start);
          return word;
        }
        bytes += static_cast<char>(*byte);
      }
    } else {
      std::optional<uint64_t> value = read_unsigned(digits, radix);
      if (!value || size != group_bytes || size > 8 ||
          *value > low_bits(static_cast<int>(8 * size)) || (radix == 16 && !has_hex_prefix(word))) {
        return word;
      }
      const uint64_t bits = word.starts_with('-') ? 0 - *value : *value;
      for (size_t byte = size; byte-- > 0;) {
        bytes += static_cast<char>(bits >> (8 * byte));
      }
    }
    if (!in_memory_order) {
      std::reverse(bytes.begin() + static_cast<ptrdiff_t>(start), bytes.end());
    }
  }
  return {};
}

std::optional<DumpLayout> find_dump_layout(const TextInput& text, const ReadOptions& options) {
  DumpHead head;
  if (options.names_signals() || !read_dump_head(text, head)) {
    return std::nullopt;
  }
  DumpLayout layout{.groups = most_common(head.lines, count_groups)};
  const auto full = std::find_if(head.lines.begin(), head.lines.end(), [&](const DumpLine& line) {
    return count_groups(line) == layout.groups;
  });
  if (layout.groups == 0 || full == head.lines.end()) {
    return std::nullopt;
  }
  layout.colon = full->colon;
  layout.address_digits = full->address.size();
  if (!fit_addresses(head, options, layout)) {
    return std::nullopt;
  }
  const auto has_text = [&](const DumpLine& line) { return line.words.size() > layout.groups; };
  if (static_cast<size_t>(std::count_if(head.lines.begin(), head.lines.end(), has_text)) * 3 >=
      head.lines.size()) {
    layout.text_column = most_common(
        head.lines, [&](const DumpLine& line) { return text_column_of(line, layout.groups); });
  }
  find_byte_order(head, layout);
  return layout;
}

}  // namespace bt656::input
