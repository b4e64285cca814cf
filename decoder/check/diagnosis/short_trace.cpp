// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/short_trace.h"

#include <fmt/core.h>

#include <algorithm>

#include "decoder/check/counted.h"
#include "decoder/check/diagnosis/code_audit.h"
#include "decoder/check/diagnosis/wiring_findings.h"
#include "decoder/wiring/inference.h"

namespace bt656::check {
namespace {

constexpr size_t kMostWindowsForLayout = 32;
constexpr int kUnstatedWordBytes = 4;
constexpr size_t kWholeQuads = 48;  // In words of 1, 2, 3, 4, 6 or 8 bytes.

// Two codes show what is done to every word, but not which of several like lines is which.
bool shows_in_two_codes(const WiringFault& fault) {
  using enum WiringFault::Kind;
  return fault.kind != kScrambled && fault.kind != kBridged &&
         (fault.kind != kExchanged || !fault.pairs.empty());
}

bool may_hold_blanking(std::span<const uint8_t> bytes) {
  size_t run = 0;
  for (size_t index = kWholeQuads; index < bytes.size() && run < kWholeQuads; ++index) {
    run = bytes[index] == bytes[index - kWholeQuads] ? run + 1 : 0;
  }
  return run == kWholeQuads;
}

}  // namespace

ShortTrace::ShortTrace(std::span<const TraceWindow> windows, const TraceWindow& longest,
                       const CheckOptions& options)
    : windows_(windows.first(std::min(windows.size(), kMostWindowsForLayout))),
      longest_(longest),
      options_(options),
      samples_(longest.bytes.size() /
               (options.word_bytes != 0 ? options.word_bytes : kUnstatedWordBytes)),
      short_(windows[0].offset == 0 && !longest.bytes.empty() &&
             samples_ <= size_t{2} * kSamplesForLines),
      match_(short_ ? find_likeliest_layout(windows_, options) : std::nullopt) {}

std::optional<Diagnosis> ShortTrace::as_sound_trace() const {
  constexpr size_t kMostCodes = 6;
  const bool few =
      match_ && match_->blanking_seen &&
      list_codes(longest_.bytes, *match_->layout, match_->protection).size() <= kMostCodes;
  const std::optional<Diagnosis> named = few ? from_match() : std::nullopt;
  return named && is_clean(*named) ? named : std::nullopt;
}

std::optional<Diagnosis> ShortTrace::diagnose() const {
  if (!short_) {
    return std::nullopt;
  }
  std::optional<Diagnosis> named = from_match();
  if (named && is_clean(*named)) {
    return named;
  }
  if (std::optional<Diagnosis> inferred = infer_from_parts()) {
    return inferred;
  }
  // Noise and ordinary pictures hold a preamble now and then.
  if (named && match_->blanking_seen) {
    return named;
  }
  // A bus with one lane takes two samples for a pixel, and no standard of its kind is as wide.
  if (samples_ > kMostPixelsBetweenCodes) {
    return std::nullopt;
  }
  return Diagnosis{.no_signal = Finding{Kind::kNoSync, "too-short", too_short_text(), 1, {{0}}}};
}

Diagnosis ShortTrace::from_reading(Reading reading) const {
  const CodeSpacing spacing =
      measure_spacing(windows_, reading.line.layout, reading.line.protection);
  std::vector<Finding> causes = wiring_findings(reading, 0);
  return {std::move(reading), spacing, std::move(causes)};
}

// A bus in reverse is a fault, which is for the inference to name.
std::optional<Diagnosis> ShortTrace::from_match() const {
  const bool guessed = options_.layouts.empty();
  if (!match_ || !match_->accounts_for_all || (guessed && match_->layout->reversed)) {
    return std::nullopt;
  }
  Diagnosis diagnosis = from_reading(
      {.line = {*match_->layout, match_->protection}, .sound_layout = *match_->layout});
  if (guessed && !match_->blanking_seen) {
    diagnosis.notes.emplace_back(
        "The trace shows no black blanking, so the order of Y and C is a guess from the picture.");
  }
  return diagnosis;
}

bool ShortTrace::is_clean(const Diagnosis& diagnosis) const {
  const LineFormat& line = diagnosis.reading.value().line;
  const CodeAudit audit(line.layout, line.protection, diagnosis.spacing);
  // Lost bits make reserved values.
  const auto is_explained = [&](const AuditedWindow::Fault& fault) {
    return fault.kind == Kind::kReservedValue && !diagnosis.causes.empty();
  };
  return std::ranges::all_of(windows_, [&](const TraceWindow& window) {
    return std::ranges::all_of(audit.run(window).faults, is_explained);
  });
}

// A part with one EAV and one SAV, repeated, is a raster that the inference can read.
std::optional<Diagnosis> ShortTrace::infer_from_parts() const {
  constexpr size_t kMostParts = 8;
  constexpr int kMostAttempts = 6;
  const std::span bytes = longest_.bytes;
  int attempts = 0;
  for (size_t parts = 1; parts <= kMostParts; parts *= 2) {
    const size_t size = bytes.size() / parts / kWholeQuads * kWholeQuads;
    for (size_t start = 0; size != 0 && start + size <= bytes.size(); start += size / 2) {
      const std::span part = bytes.subspan(start, size);
      if (!may_hold_blanking(part) || ++attempts > kMostAttempts) {
        continue;
      }
      if (std::optional<Diagnosis> found = infer_from({part, start})) {
        return found;
      }
    }
  }
  return std::nullopt;
}

std::optional<Diagnosis> ShortTrace::infer_from(const TraceWindow& part) const {
  constexpr int kRepeats = 12;
  std::vector<uint8_t> raster;
  for (int line = 0; line < kRepeats; ++line) {
    raster.insert(raster.end(), part.bytes.begin(), part.bytes.end());
  }
  Inference inference = infer_wiring(raster, part.offset, {options_.layouts});
  if (inference.luma_only) {
    return Diagnosis{.causes = {{Kind::kNoSync, "luma-only", inference.measured, 1, {{0}}}}};
  }
  if (!inference.reading || !inference.reading->storage.plain() ||
      inference.reading->line.layout.code_quads() == 0 ||
      !std::ranges::all_of(inference.reading->faults, shows_in_two_codes)) {
    return std::nullopt;
  }
  inference.reading->doubts.clear();
  Diagnosis diagnosis = from_reading(std::move(*inference.reading));
  for (Finding& cause : diagnosis.causes) {
    cause.message += fmt::format(
        " This rests on two codes: capture {} samples or more before you change the board.",
        kSamplesForLines);
  }
  return is_clean(diagnosis) ? std::optional(std::move(diagnosis)) : std::nullopt;
}

std::string ShortTrace::too_short_text() const {
  const std::string size = options_.word_bytes != 0 ? counted(samples_, "sample")
                                                    : counted(longest_.bytes.size(), "byte");
  if (match_) {
    return fmt::format(
        "There is a preamble in these {}, but no usual layout accounts for the bits and the "
        "blanking around it. Capture {} samples or more, from which the wiring can be worked out.",
        size, kSamplesForLines);
  }
  return fmt::format(
      "There is no plain sync code in these {}, but a sound bus can go that long without one. "
      "Trigger on FF (3FF on a 10-bit bus), with which every code begins, or capture {} samples or "
      "more. If FF never comes, a data line may be stuck low, or the source sends no codes.",
      size, kSamplesForLines);
}

}  // namespace bt656::check
