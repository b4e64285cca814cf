// SPDX-License-Identifier: LGPL-2.1-or-later
// Where padding of a known size and period begins.
#pragma once

#include "decoder/signal/storage.h"
#include "decoder/wiring/padding/coded_lines.h"

namespace bt656 {

// In the sample's own offsets.
struct Recurrence {
  int64_t size = 0;
  int64_t period = 0;
  int64_t first = 0;
  double score = 0;
  double alike = 0;  // The share of its bytes that are the same each time.
  double edges = 0;  // The roughness that goes with each piece.
};

constexpr double kClearEdges = 3;

// Padding may begin at these offsets and at those between.
struct Leeway {
  int64_t first = 0;
  int64_t last = 0;
};

// A code that was found may have some of the padding's bytes for its own, where they are alike.
int64_t last_place_before(const CodedLines& lines, int64_t code, int64_t size);
int64_t first_place_after(const CodedLines& lines, int64_t code, int64_t size);
// Where it can begin if it splits the code that begins at `code`. None if no code does.
std::optional<Leeway> places_inside_code(const CodedLines& lines, int64_t code, int64_t size);

// The place where cutting takes two edges out and leaves none, and takes what is most alike each
// time.
Recurrence weigh_places(const CodedLines& lines, int64_t size, int64_t period, const Leeway& leeway,
                        int64_t until);

// Padding that was found in unpacked bytes lies between two groups. This moves it into one, if that
// leaves clearly smoother seams. `stored` is at `offset`, and its samples recur after `lag` bytes.
Padding place_within_group(Sample stored, uint64_t offset, Padding padding, int group, int lag);

}  // namespace bt656
