// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/line_match.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace bt656 {
namespace {

// A width is believed once this many of the latest lines have it.
constexpr int kAgreeingLines = 4;
constexpr int kAgreeingLinesAtEnd = 2;
constexpr size_t kLatestLines = 8;
constexpr size_t kMostLines = 400;

std::optional<size_t> usual_eav_to_sav(const std::vector<SeenLine>& lines, int least) {
  std::map<size_t, int> counts;
  int known = 0;
  for (const SeenLine& line : std::span(lines).first(std::min(lines.size(), 2 * kLatestLines))) {
    if (line.eav_to_sav != 0) {
      ++counts[line.eav_to_sav];
      ++known;
    }
  }
  if (known < least) {
    return std::nullopt;
  }
  return std::max_element(
             counts.begin(), counts.end(),
             [](const auto& one, const auto& other) { return one.second < other.second; })
      ->first;
}

// Pairs each SAV with the EAV after it.
class LinePairer {
 public:
  LinePairer(const Layout& layout, int agreeing) : layout_(layout), agreeing_(agreeing) {}

  void add(uint64_t offset, const Code& code) {
    const bool apart = previous_.present() && offset >= previous_offset_ + layout_.code_bytes();
    const size_t distance = offset - previous_offset_;
    if (!code.flags.eav) {
      open_ = {.sav = offset,
               .eav_to_sav = apart && previous_.flags.eav ? distance : 0,
               .vertical = code.flags.vertical,
               .exact = code.state == CodeState::kExact};
    } else if (apart && !previous_.flags.eav && distance % layout_.quad_bytes == 0 &&
               distance > layout_.code_bytes()) {
      open_.active_bytes = distance - layout_.code_bytes();
      open_.exact = open_.exact && code.state == CodeState::kExact;
      close_line(offset);
    }
    previous_ = code;
    previous_offset_ = offset;
  }

  std::vector<SeenLine> lines;
  uint64_t certain_at = 0;

 private:
  void close_line(uint64_t offset) {
    const auto is_other = [&](const SeenLine& line) {
      return line.active_bytes != open_.active_bytes;
    };
    if (certain_at != 0) {
      if (open_.active_bytes == lines.front().active_bytes) {
        lines.push_back(open_);
      }
      return;
    }
    if (lines.size() == kLatestLines) {
      lines.erase(lines.begin());
    }
    lines.push_back(open_);
    if (std::ssize(lines) - std::count_if(lines.begin(), lines.end(), is_other) >= agreeing_) {
      std::erase_if(lines, is_other);
      certain_at = offset;
    }
  }

  const Layout& layout_;
  int agreeing_;
  Code previous_;
  uint64_t previous_offset_ = 0;
  SeenLine open_;
};

}  // namespace

std::optional<LineMatch> match_lines(const Layout& layout, Protection protection,
                                     const Window& window, std::span<const uint64_t> preambles,
                                     StrayCodes& strays) {
  const int agreeing = window.last ? kAgreeingLinesAtEnd : kAgreeingLines;
  LinePairer pairer(layout, agreeing);
  StrayCodes seen = {.layout = &layout};
  const size_t span = layout.span(layout.code_quads());
  Code code;
  uint64_t previous = 0;
  // Where a word repeats bits, a code shows again a byte away.
  Code held;
  uint64_t held_at = 0;
  for (const uint64_t& offset : preambles) {
    if (&offset == preambles.data() ||
        std::memcmp(window.at(offset), window.at(previous), span) != 0) {
      code = read_xy(layout, window.at(offset), protection);
    }
    if (code.state == CodeState::kExact) {
      ++(code.flags.eav ? seen.eavs : seen.savs);
      seen.spacing = offset - previous;
    }
    const bool overlaps = held.present() && offset < held_at + layout.code_bytes();
    if (code.readable() && held.present() && !overlaps) {
      pairer.add(held_at, held);
    }
    if (code.readable() && (!overlaps || code.state <= held.state)) {
      held = code;
      held_at = offset;
    }
    previous = offset;
    if (pairer.lines.size() == kMostLines) {
      break;
    }
  }
  if (held.present()) {
    pairer.add(held_at, held);
  }
  const std::optional<size_t> eav_to_sav =
      pairer.certain_at == 0 ? std::nullopt : usual_eav_to_sav(pairer.lines, agreeing - 1);
  if (!eav_to_sav) {
    strays = seen.count() > strays.count() ? seen : strays;
    return std::nullopt;
  }
  const SeenLine first = pairer.lines.front();
  const LineFormat format = {layout, protection, first.active_bytes,
                             *eav_to_sav + layout.code_bytes() + first.active_bytes};
  return LineMatch{{format, first.sav}, std::move(pairer.lines), pairer.certain_at};
}

}  // namespace bt656
