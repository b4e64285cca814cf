// SPDX-License-Identifier: LGPL-2.1-or-later
// Reads a trace that has too few lines for a lock, such as the 1024 samples of a logic analyser.
#pragma once

#include "decoder/check/diagnosis/diagnosis.h"
#include "decoder/check/diagnosis/likeliest_layout.h"

namespace bt656::check {

// Four lines of any standard, rounded up to a depth that analysers offer.
inline constexpr int kSamplesForLines = 16384;

// Its answers are empty for a capture that is long enough to have shown more.
class ShortTrace {
 public:
  // `longest` is one of the windows.
  ShortTrace(std::span<const TraceWindow> windows, const TraceWindow& longest,
             const CheckOptions& options);

  // If there are too few codes to infer a wiring from, and a named layout finds all in order.
  [[nodiscard]] std::optional<Diagnosis> as_sound_trace() const;
  // For a trace whose wiring could not be inferred.
  [[nodiscard]] std::optional<Diagnosis> diagnose() const;

 private:
  [[nodiscard]] Diagnosis from_reading(Reading reading) const;
  [[nodiscard]] std::optional<Diagnosis> from_match() const;
  [[nodiscard]] bool is_clean(const Diagnosis& diagnosis) const;
  [[nodiscard]] std::optional<Diagnosis> infer_from_parts() const;
  [[nodiscard]] std::optional<Diagnosis> infer_from(const TraceWindow& part) const;
  [[nodiscard]] std::string too_short_text() const;

  std::span<const TraceWindow> windows_;
  const TraceWindow& longest_;
  const CheckOptions& options_;
  size_t samples_;
  bool short_;
  std::optional<LayoutMatch> match_;
};

}  // namespace bt656::check
