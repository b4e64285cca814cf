// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/frames/geometry.h"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace bt656 {
namespace {

constexpr int k525Clocks = 858;
constexpr int k525Rows = 243;
// Devices that follow BT.656-3 clear V ten lines early in each field.
constexpr int k525EarlyLines = 10;

bool is_525(int first_lines, int second_lines) {
  return first_lines == second_lines + 1 &&
         (second_lines == k525Rows || second_lines == k525Rows + k525EarlyLines);
}

// The standard rasters that have these lines.
std::vector<Geometry> standard_geometries(const LineFormat& format) {
  std::vector<Geometry> found;
  for (const Standard& standard : standards()) {
    if (standard.width != format.width() || standard.clocks_per_line != format.clocks_per_line()) {
      continue;
    }
    const int first = standard.active[0].count();
    const int second = standard.active[1].count();
    for (int early = 0; early <= (is_525(first, second) ? k525EarlyLines : 0);
         early += k525EarlyLines) {
      found.push_back(second == 0 ? Geometry::progressive(first, false)
                                  : Geometry::interlaced(first + early, second + early,
                                                         standard.clocks_per_line));
      found.back().total_lines = standard.total_lines;
    }
  }
  return found;
}

const Field* field_at(const FieldQueue& queue, size_t index) {
  if (index < queue.closed.size()) {
    return &queue.closed[index];
  }
  return index == queue.closed.size() && queue.open ? &*queue.open : nullptr;
}

// From the start of the frame at `index` to the start of the next or, at the end of the stream,
// all the lines that were seen.
int count_total_lines(const FieldQueue& queue, size_t index, const Geometry& geometry) {
  int total = geometry.active_lines();
  for (int next = 1; next <= geometry.fields(); ++next) {
    const Field* field = field_at(queue, index + next);
    total += field != nullptr ? field->blank_lines_before
                              : queue.blank_lines() + queue.closed[index].blank_lines_before;
  }
  return total;
}

// What the frame at `index` would be, taken at its word.
std::optional<Geometry> read_geometry(const FieldQueue& queue, size_t index,
                                      const LineFormat& format) {
  const Field* first = field_at(queue, index);
  const Field* second = field_at(queue, index + 1);
  if (second == nullptr || !first->measured()) {
    return std::nullopt;
  }
  if (second->parity == first->parity) {
    return Geometry::progressive(first->lines, first->parity);
  }
  if (first->parity || !second->measured() || field_at(queue, index + 2) == nullptr) {
    return std::nullopt;
  }
  return Geometry::interlaced(first->lines, second->lines, format.clocks_per_line());
}

int frames_to_believe(const Geometry& seen, const FieldQueue& queue, size_t index,
                      bool standard_lines, const Geometry* current) {
  if (current != nullptr) {
    // A line or two may well go missing twice in a row.
    const bool slight =
        current->scan == seen.scan && std::abs(current->active_lines() - seen.active_lines()) <= 2;
    return slight ? 3 : 2;
  }
  const bool uneven =
      seen.fields() == 2 && seen.lines[0] != seen.lines[1] && !is_525(seen.lines[0], seen.lines[1]);
  const bool gaps =
      queue.closed[index].has_gaps() || queue.closed[index + seen.fields() - 1].has_gaps();
  return standard_lines || uneven || gaps ? 2 : 1;
}

// The most usual length of the fields that were seen from end to end; 0 if there are none.
int usual_lines(const FieldQueue& queue, std::optional<bool> parity, bool trust_open_end) {
  std::map<int, int> votes;
  for (const Field& field : queue.closed) {
    const bool began = !field.opens_lock || field.blank_lines_before > 0;
    const bool ended = !field.ends_lock || field.tailed;
    if (began && (ended || trust_open_end) && field.parity == parity.value_or(field.parity)) {
      votes[field.likely_lines()] += field.measured() ? 100 : ended ? 10 : 1;
    }
  }
  const auto best = std::max_element(votes.rbegin(), votes.rend(), [](auto& one, auto& other) {
    return one.second < other.second;
  });
  return best == votes.rend() ? 0 : best->first;
}

// Whether a raster seen only once is more likely a damaged `standard` than one of its own.
bool resembles(const Geometry& seen, const Geometry& standard, bool flawless) {
  if (seen.fields() != standard.fields()) {
    return false;
  }
  const int excess = seen.active_lines() - standard.active_lines();
  if (!flawless) {
    return excess <= 8 && excess >= -standard.active_lines() / 2;
  }
  const bool one_field_right = seen.fields() == 2 && (seen.lines[0] == standard.lines[0]) !=
                                                         (seen.lines[1] == standard.lines[1]);
  return seen.lines[0] != seen.lines[1] && (std::abs(excess) <= 1 || one_field_right);
}

}  // namespace

Geometry Geometry::progressive(int lines, bool parity) {
  return {.parity = parity, .lines = {lines, 0}, .rows = {lines, 0}};
}

Geometry Geometry::interlaced(int first_lines, int second_lines, int clocks_per_line) {
  Geometry geometry = {.scan = Scan::kTopFieldFirst,
                       .lines = {first_lines, second_lines},
                       .rows = {first_lines, second_lines}};
  const int shorter = std::min(first_lines, second_lines);
  const bool has_525_lines =
      clocks_per_line == k525Clocks && shorter >= 240 && shorter <= k525Rows + k525EarlyLines;
  if (is_525(first_lines, second_lines) || has_525_lines) {
    geometry.scan = Scan::kBottomFieldFirst;
    geometry.rows.fill(std::min(shorter, k525Rows));
  } else if (second_lines == first_lines + 1) {
    geometry.scan = Scan::kBottomFieldFirst;
  } else if (std::abs(first_lines - second_lines) > 1) {
    geometry.rows.fill(shorter);
  }
  return geometry;
}

bool Geometry::is_whole_frame(const FieldQueue& queue, size_t index) const {
  if (index + fields() > queue.closed.size()) {
    return false;
  }
  for (int slot = 0; slot < fields(); ++slot) {
    const Field& field = queue.closed[index + slot];
    if (field.parity != (parity || slot == 1) || !field.fits(lines[slot])) {
      return false;
    }
  }
  return true;
}

std::optional<Geometry> establish_geometry(const FieldQueue& queue, size_t index,
                                           const LineFormat& format, const Geometry* current) {
  const std::vector<Geometry> known = standard_geometries(format);
  for (const Geometry& geometry : known) {
    if (geometry.is_whole_frame(queue, index)) {
      return geometry;
    }
  }
  std::optional<Geometry> seen = read_geometry(queue, index, format);
  if (!seen) {
    return std::nullopt;
  }
  const int frames = frames_to_believe(*seen, queue, index, !known.empty(), current);
  for (int frame = 1; frame < frames; ++frame) {
    if (!seen->is_whole_frame(queue, index + static_cast<size_t>(frame) * seen->fields())) {
      return std::nullopt;
    }
  }
  // Two first fields in a row may only have lost the one between them.
  if (frames > 1 && seen->fields() == 1 && (current == nullptr || current->fields() == 2)) {
    const Field* third = field_at(queue, index + 2);
    if (third == nullptr || third->parity != seen->parity) {
      return std::nullopt;
    }
  }
  seen->total_lines = count_total_lines(queue, index, *seen);
  return seen;
}

std::optional<Geometry> guess_geometry(const FieldQueue& queue, const LineFormat& format) {
  const auto& fields = queue.closed;
  const bool parity = fields.front().parity;
  const bool alternates = std::any_of(fields.begin(), fields.end(),
                                      [&](const Field& field) { return field.parity != parity; });
  const std::vector<Geometry> known = standard_geometries(format);
  Geometry guess;
  if (alternates) {
    const int first = usual_lines(queue, false, false);
    int second = usual_lines(queue, true, false);
    if (const int last = usual_lines(queue, true, true); last == first || is_525(first, last)) {
      second = second == 0 ? last : second;
    }
    guess = Geometry::interlaced(first, second, format.clocks_per_line());
  } else if (fields.size() > 1 || (!parity && !queue.parity_turned())) {
    guess = Geometry::progressive(usual_lines(queue, std::nullopt, false), parity);
  }
  if (guess.lines[0] == 0 || guess.lines[guess.fields() - 1] == 0) {
    return std::nullopt;
  }
  const bool flawless = std::all_of(fields.begin(), fields.end(), [&](const Field& field) {
    const bool cut = (field.opens_lock && !field.headed) || (field.ends_lock && !field.tailed);
    return cut || (field.measured() && field.lines == guess.lines[guess.slot_of(field)]);
  });
  for (const Geometry& standard : known) {
    if (resembles(guess, standard, flawless)) {
      return standard;
    }
    if (fields.size() == 1 && standard.fields() == 2 && guess.lines[0] == standard.lines[0]) {
      return std::nullopt;
    }
  }
  size_t first = 0;
  while (first + 1 < fields.size() && !guess.is_whole_frame(queue, first)) {
    ++first;
  }
  guess.total_lines =
      count_total_lines(queue, guess.is_whole_frame(queue, first) ? first : 0, guess);
  return guess;
}

bool ends_standard_field(const FieldQueue& queue, int lines, const LineFormat& format,
                         bool frame_only) {
  const std::vector<Geometry> known = standard_geometries(format);
  return std::any_of(known.begin(), known.end(), [&](const Geometry& geometry) {
    const int slot = geometry.slot_of(*queue.open);
    const bool after_first =
        slot == 0 || (!queue.closed.empty() && queue.closed.back().fits(geometry.lines[0]));
    return lines == geometry.lines[slot] &&
           (!frame_only || (slot == geometry.fields() - 1 && after_first));
  });
}

}  // namespace bt656
