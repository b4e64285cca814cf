// SPDX-License-Identifier: LGPL-2.1-or-later
// Checks whether a layout that has found lines accounts for them.
#pragma once

#include "decoder/wiring/bus_solution.h"

namespace bt656 {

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
