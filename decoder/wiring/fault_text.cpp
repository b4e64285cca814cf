// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/fault_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "decoder/wiring/wiring_properties.h"

namespace bt656 {
namespace {

constexpr char kPictureIsWrong[] = "The picture cannot be right.";

std::string listed(const std::vector<std::string>& items) {
  if (items.size() < 2) {
    return items.empty() ? "" : items[0];
  }
  return fmt::format("{} and {}", fmt::join(items.begin(), items.end() - 1, ", "), items.back());
}

std::string count_of(int count, const char* unit) {
  return fmt::format("{} {}{}", count == 1 ? "one" : std::to_string(count), unit,
                     count == 1 ? "" : "s");
}

std::string lateness(int amount, const char* unit) {
  return fmt::format("{} {}", count_of(std::abs(amount), unit), amount > 0 ? "late" : "early");
}

std::string line_names(const Layout& layout, const std::vector<DataLine>& lines) {
  std::vector<std::string> names(lines.size());
  std::ranges::transform(lines, names.begin(),
                         [&](DataLine line) { return line_name(layout, line); });
  return listed(names);
}

std::string pair_names(const std::string& pairs) {
  if (pairs == "ABCDEFGH") {
    return "All eight pairs";
  }
  std::vector<std::string> letters;
  for (const char letter : pairs) {
    letters.emplace_back(1, letter);
  }
  return fmt::format("{} {}", pairs.size() == 1 ? "Pair" : "Pairs", listed(letters));
}

class FaultWording {
 public:
  FaultWording(const Reading& reading, const WiringFault& fault)
      : reading_(reading), layout_(reading.sound_layout), fault_(fault) {}

  [[nodiscard]] std::string message() const {
    std::string text = fault_.pairs.empty() || !fault_.lines.empty() ? of_lines() : of_pairs();
    if (fault_.pairs.find_first_of("EFGH") != std::string::npos) {
      text += " Pairs E to H are A to D of double mode's second link.";
    }
    return text;
  }

 private:
  [[nodiscard]] const char* level() const { return fault_.level != 0 ? "high" : "low"; }

  [[nodiscard]] std::string of_pairs() const {
    // In double mode the first link's pairs are not all.
    const Layout& read = reading_.line.layout;
    const bool one_link = read.inverted[1] == read.inverted[3] &&
                          read.bits[3][0] - read.bits[1][0] == read.quad_bytes * 4;
    const bool all = fault_.pairs == "ABCD" && one_link;
    const std::string subject = fmt::format("{} {}", all ? "All pairs" : pair_names(fault_.pairs),
                                            fault_.pairs.size() == 1 ? "is" : "are");
    switch (fault_.kind) {
      case WiringFault::Kind::kDead:
        return fmt::format(
            "{} dead: all seven bits stay {}. {} Check the cable, the connector and the "
            "termination.{}",
            subject, level(), kPictureIsWrong,
            fault_.level != 0 && layout_.codes != CodePlacement::kBothLanes
                ? " If the scene has no colour at all, the pair may be inverted instead."
                : "");
      case WiringFault::Kind::kInverted:
        return subject +
               " inverted: P and N are crossed. Exchange the two wires, or invert the "
               "receiver's input.";
      case WiringFault::Kind::kSlipped:
        return fmt::format(
            "{} {}: the deserialiser cuts its words in the wrong place. Slip it by that much, or "
            "align it on the clock pair.{}",
            subject, lateness(fault_.amount, "bit time"),
            fault_.amount == 6 && fault_.pairs.find_first_of("ACEG") == std::string::npos
                ? " With one data bit, a pair that is stored in reverse bit order looks the same."
                : "");
      case WiringFault::Kind::kLate:
        return fmt::format("{} {}. Give all pairs the same number of register stages.", subject,
                           lateness(fault_.amount, "clock"));
      case WiringFault::Kind::kReversed:
        return subject +
               " stored in reverse bit order. The first bit on the wire is bit 6: make "
               "the deserialiser put it highest.";
      default:
        return fmt::format("{} {}. Check the cable's pinout and the pin assignment.", subject,
                           fault_.pairs.size() == 2 ? "exchanged" : "in another order");
    }
  }

  [[nodiscard]] std::string subject() const {
    if (fault_.lane) {
      return fmt::format("The {} lane is", *fault_.lane == Lane::kY ? 'Y' : 'C');
    }
    if (fault_.lines.empty()) {
      return "The bus is";
    }
    if (fault_.lines.size() > 1) {
      return fmt::format("Data lines {} are", line_names(layout_, fault_.lines));
    }
    const DataLine line = fault_.lines[0];
    const int word_bits = layout_.quad_bytes * (layout_.two_lanes ? 4 : 2);
    const int place =
        reading_.line.layout.bits[layout_.two_lanes && line.lane == Lane::kY ? 1 : 0][line.bit];
    return fmt::format(
        "Data line {}{} is", line_name(layout_, line),
        word_bits % 8 == 0 ? fmt::format(" (bit {} of the captured word)", place % word_bits) : "");
  }

  [[nodiscard]] std::string of_lines() const {
    switch (fault_.kind) {
      case WiringFault::Kind::kStuck:
        return fmt::format(
            "{} stuck {}{}. {} Look for an open pin, a short to {}, or a wrong pin assignment.",
            subject(), level(),
            fault_.pairs.empty() ? "" : fmt::format(", or pair {} is dead", fault_.pairs),
            kPictureIsWrong, fault_.level != 0 ? "the supply" : "ground");
      case WiringFault::Kind::kDead:
        return fmt::format(
            "The whole {} lane is stuck {}. {} Check that the source sends on two lanes, and that "
            "the lane's buffer is enabled.",
            fault_.lane == Lane::kY ? 'Y' : 'C', level(), kPictureIsWrong);
      case WiringFault::Kind::kBridged:
        return fmt::format(
            "{} bridged: they always agree. {} Look for a solder bridge, or one pin assigned "
            "twice.",
            subject(), kPictureIsWrong);
      case WiringFault::Kind::kInverted:
        return subject() + " inverted. Look for an inverting buffer, or crossed P and N.";
      case WiringFault::Kind::kExchanged:
        return subject() + " exchanged. Check the pin assignment.";
      case WiringFault::Kind::kReversed:
        return fmt::format(
            "{} wired in reverse: bit 0 arrives as bit {}. Check the pin assignment.", subject(),
            layout_.depth - 1);
      case WiringFault::Kind::kLate:
        return fmt::format("{} {}. Give all lines the same number of register stages.", subject(),
                           lateness(fault_.amount, "clock"));
      case WiringFault::Kind::kDoubled:
        return "Every sample is doubled. Sample on one edge of the pixel clock only, or store each "
               "sample once.";
      default:
        return fmt::format(
            "{}: {}. Check the pin assignment, or if it is meant so, set these properties.",
            fault_.lines.empty() ? "The data lines are in no usual order"
                                 : subject() + " out of place",
            properties_for(reading_.line.layout, {}).text());
    }
  }

  const Reading& reading_;
  const Layout& layout_;
  const WiringFault& fault_;
};

}  // namespace

std::string line_name(const Layout& layout, DataLine line) {
  return fmt::format("{}{}", !layout.two_lanes ? 'D' : line.lane == Lane::kY ? 'Y' : 'C', line.bit);
}

void word_faults(Reading& reading) {
  std::ranges::stable_sort(reading.faults, {}, &WiringFault::kind);
  for (WiringFault& fault : reading.faults) {
    fault.message = FaultWording(reading, fault).message();
    if (fault.uncertain) {
      fault.message +=
          " That is only the likeliest cause, since the picture is too plain to be sure: check "
          "again with a detailed, colourful scene or the test pattern.";
    }
  }
  if (reading.skew_if_aligned) {
    reading.skew_if_aligned->message = fmt::format(
        "{} The same bytes would come from a sound bus if the capture began and ended in mid-word.",
        FaultWording(reading, *reading.skew_if_aligned).message());
  }
}

std::string doubt_text(const Reading& reading) {
  std::vector<std::string> groups(reading.doubts.size());
  std::ranges::transform(reading.doubts, groups.begin(), [&](const std::vector<DataLine>& lines) {
    return line_names(reading.line.layout, lines);
  });
  return groups.empty()
             ? ""
             : fmt::format(
                   "Neither the codes nor this picture tell these lines apart, so they "
                   "are taken in the likeliest order: {}. A detailed, colourful scene or "
                   "the test pattern settles it.",
                   fmt::join(groups, "; "));
}

std::string fault_warning(const Reading& reading) {
  std::vector<std::string> sentences(reading.faults.size());
  std::ranges::transform(reading.faults, sentences.begin(), &WiringFault::message);
  // A named fault leaves the other lines where the board has them.
  if (std::ranges::count(reading.faults, WiringFault::Kind::kScrambled, &WiringFault::kind) != 0 &&
      !reading.doubts.empty()) {
    sentences.push_back(doubt_text(reading));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

}  // namespace bt656
