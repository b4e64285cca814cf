// SPDX-License-Identifier: LGPL-2.1-or-later
// Finds the simplest account of a fold, and checks a named layout against one.
#pragma once

#include <optional>
#include <vector>

#include "decoder/wiring/evidence/line_fold.h"
#include "decoder/wiring/reading.h"

namespace bt656 {

struct BusSolution {
  Reading reading;
  int cost = 0;
  int oddity = 0;          // Of its lines' flags, in the units of the cost.
  bool accounted = false;  // Otherwise the layout serves only to find the codes.
  bool luma_only = false;
  bool plain_picture = false;  // It was too poor to prove what the codes leave open.
  bool rich_picture = false;
  bool out_of_order = false;  // As if the halves of DMA words had changed places.
  bool blanking_unseen = false;
  bool blanking_is_zero = false;  // As some receivers leave it while DE is low.
  bool shared = false;            // Much else is going on in the word.
  bool pattern = false;           // The picture is the test pattern.
  double share_reserved = 0;
  double roughness = 0;  // For each sample of eight bits.
};

inline constexpr int kNoCeiling = 2000;

// In nanoseconds, roughly. A bus takes a fraction of it; junk is not worth more.
inline constexpr int64_t kMostWorkOnBus = 200'000'000;

struct BusQuestion {
  uint64_t offset = 0;               // The sample's, in the capture.
  std::span<const Layout> expected;  // Faults are named against these, if there are any.
  bool strobes = false;
  bool lvds = true;             // Whether the bytes may be those of an LVDS link with faults.
  bool stride_is_word = false;  // Otherwise a quad may have one, two or four strides.
  int ceiling = kNoCeiling;     // Only a cheaper account is of use.
};

// Adds the nanoseconds that it takes, roughly, to `work`.
std::optional<BusSolution> solve_bus(const LineFold& fold, const BusQuestion& question,
                                     int64_t& work);

enum class Audit {
  kPassed,
  kCodesFit,  // But the blanking is not black, or the fields or the chroma are odd.
  kRefuted,   // By the picture.
  kFailed,
};

struct AuditResult {
  Audit verdict = Audit::kFailed;
  BusSolution solution;
};

// The fold's marks are the first bytes of the format's codes, and its kinds are F * 2 + V.
AuditResult audit_layout(const LineFold& fold, uint64_t offset, const LineFormat& format);

}  // namespace bt656
