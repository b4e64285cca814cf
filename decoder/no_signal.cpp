// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/no_signal.h"

#include <fmt/core.h>

#include <algorithm>

#include "decoder/kernels/search.h"

namespace bt656 {
namespace {

constexpr char kLikelyCauses[] =
    "Likely causes: the input is an already decoded picture (use it directly); the camera is an "
    "FCB-EH with register 56 off (set sync-codes=true on fcbcontrol, and if nothing changes switch "
    "the camera off and on); the source sends blanking "
    "only; or the bus is dead (check power, cable and clock).";

std::string explain_lines(const LineFormat& format, const FrameAssembler::Unframed& lines) {
  if (lines.active_lines == 0) {
    return fmt::format(
        "The signal is blanking only: {} lines with V=1 and no picture. A decoder chip does this "
        "without a source, and so may a camera in standby: check its input and power.",
        lines.blank_lines);
  }
  return fmt::format(
      "There are {} active and {} blank lines of {} pixels (layout {}), but no complete frame. "
      "Capture at least two frame periods.",
      lines.active_lines, lines.blank_lines, format.width(), format.layout.name);
}

std::string explain_strays(const StrayCodes& strays) {
  if (strays.savs != 0 && strays.eavs != 0) {
    return fmt::format(
        "There are SAV and EAV codes (layout {}), but they make no lines of equal length. The "
        "grabber may be dropping samples or using the wrong clock edge.",
        strays.layout->name);
  }
  return fmt::format(
      "There are {} codes every {} bytes (layout {}), but no {} and so no lines or frames. The "
      "grabber keeps only part of the signal: capture the whole bus, blanking included.",
      strays.eavs != 0 ? "EAV" : "SAV", strays.spacing, strays.layout->name,
      strays.eavs != 0 ? "SAV" : "EAV");
}

}  // namespace

void NoSignalReport::add(std::span<const uint8_t> bytes, uint64_t offset) {
  bytes_ += bytes.size();
  uint32_t first_word = 0;
  for (size_t index = 0; index < std::min(bytes.size(), word_.size()); ++index) {
    std::optional<uint8_t>& known = word_[(offset + index) % word_.size()];
    varied_ = varied_ || known.value_or(bytes[index]) != bytes[index];
    known = bytes[index];
    first_word |= uint32_t{bytes[index]} << (index * 8);
  }
  varied_ = varied_ || find_other_word(bytes, UINT32_MAX, first_word) != bytes.size();
}

std::string NoSignalReport::explain(const Synchroniser& synchroniser, const WiringSearch& search,
                                    const FrameAssembler::Unframed& lines,
                                    bool layout_was_given) const {
  constexpr int kTellingCodes = 8;
  if (!lines.refusal.empty()) {
    return lines.refusal;
  }
  if (lines.active_lines + lines.blank_lines != 0) {
    return explain_lines(*synchroniser.format(), lines);
  }
  if (bytes_ == 0) {
    return "The input is empty. Check that the capture was written, or that the source is running.";
  }
  if (!search.obstacle().empty()) {
    return (layout_was_given ? "The given layout may be wrong: try auto. " : "") +
           search.obstacle();
  }
  if (search.strays().count() >= kTellingCodes) {
    return explain_strays(search.strays()) +
           " Or the input is an already decoded picture, some of whose pixels look like codes.";
  }
  const std::string steady =
      fmt::format(", which only repeat {:02X} {:02X} {:02X} {:02X}", word_[0].value_or(0),
                  word_[1].value_or(0), word_[2].value_or(0), word_[3].value_or(0));
  return fmt::format("No SAV/EAV sync codes in {} bytes{}. {}{}", bytes_,
                     varied_ || bytes_ < word_.size() ? "" : steady,
                     layout_was_given ? "The given layout may be wrong: try auto. " : "",
                     kLikelyCauses);
}

}  // namespace bt656
