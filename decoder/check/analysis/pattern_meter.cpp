// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/analysis/pattern_meter.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <numeric>

#include "decoder/check/counted.h"
#include "decoder/picture/pattern.h"

namespace bt656::check {
namespace {

// The frame's number, and as many pixels again that tell the row.
constexpr size_t kHeadPixels = 2 * kPatternNumberPixels;

}  // namespace

PatternMeter::PatternMeter(const LineFormat& format)
    : format_(format), expected_(2 * static_cast<size_t>(format.width())), head_(2 * kHeadPixels) {}

PatternMeter::Row PatternMeter::add_row(PlanarRow samples, const Line& line) {
  const bool opens_field = !last_ || line.field_start != last_line_.field_start;
  std::optional<Identity> identity = identify(samples);
  Row row;
  if (!identity) {
    if (is_spare_line(samples, opens_field)) {
      return row;
    }
    if (opens_field) {
      ++misplaced_rows_;
      return {.errors = 1};
    }
    const auto lines = static_cast<int>((line.number - last_line_.number) % kMaxHeight);
    identity = {last_->frame, (last_->row + lines * std::max(row_step_, 1)) % kMaxHeight};
  }
  if (!is_in_place(*identity, line, opens_field)) {
    ++misplaced_rows_;
    ++row.errors;
  }
  if (!last_ || identity->frame != last_->frame || (opens_field && fields_seen_[line.field])) {
    row.out_of_sequence = !sequence_.add(identity->frame, result_);
    fields_seen_ = {};
  }
  fields_seen_[line.field] = true;
  last_ = identity;
  last_line_ = line;
  spare_lines_ = 0;
  compare(samples, *identity, row);
  return row;
}

void PatternMeter::start_window() {
  last_.reset();
  sequence_ = {};
  spare_lines_ = 0;
  rows_until_search_ = 0;
}

std::optional<PatternMeter::Identity> PatternMeter::identify(PlanarRow samples) {
  constexpr int kRowsBetweenSearches = 64;
  if (samples.size() < head_.size()) {
    return std::nullopt;
  }
  if (last_ && resembles(samples, {last_->frame, last_->row + row_step_})) {
    return Identity{last_->frame, last_->row + row_step_};
  }
  const std::optional<uint32_t> frame = read_pattern_number(as_picture(samples), 0);
  if (!frame || --rows_until_search_ > 0) {
    return std::nullopt;
  }
  for (int row = 0; row < kMaxHeight; ++row) {
    if (resembles(samples, {*frame, row})) {
      rows_until_search_ = 0;
      return Identity{*frame, row};
    }
  }
  rows_until_search_ = kRowsBetweenSearches;
  return std::nullopt;
}

// Another row differs in half of its bits, and this one with four bad lines in a quarter.
bool PatternMeter::resembles(PlanarRow samples, Identity identity) {
  constexpr int kMostWrong = (kHeadPixels - kPatternNumberPixels) * 8 / 3;
  write_pattern_row(identity.frame, identity.row, format_.layout.depth, as_picture(head_), 0);
  int wrong = 0;
  for (size_t index = kPatternNumberPixels; index < kHeadPixels; ++index) {
    if (samples[index] != head_[index]) {
      wrong += std::popcount(static_cast<unsigned>(samples[index] ^ head_[index]) >> 2);
    }
  }
  return wrong <= kMostWrong;
}

bool PatternMeter::is_in_place(Identity identity, const Line& line, bool opens_field) {
  if (opens_field) {
    const bool follows_blanking = line.field_start == line.number - spare_lines_;
    return !follows_blanking || identity.row < (row_step_ == 1 ? 1 : 2);
  }
  if (line.number != last_line_.number + 1) {
    return true;
  }
  const int step = identity.row - last_->row;
  if ((step == 1 || step == 2) && (row_step_ == 0 || step == last_step_)) {
    row_step_ = step;
  }
  last_step_ = step;
  return identity.frame == last_->frame && step == row_step_;
}

// 525 lines have more with V=0 than the picture has rows.
bool PatternMeter::is_spare_line(PlanarRow samples, bool opens_field) {
  constexpr int kMostSpareLines = 11;
  constexpr int kStandardDefinitionWidth = 720;
  const PlanarRow luma = samples.first(samples.size() / 2);
  const bool spare = opens_field && format_.width() == kStandardDefinitionWidth &&
                     spare_lines_ < kMostSpareLines &&
                     std::equal(luma.begin() + 1, luma.end(), luma.begin());
  spare_lines_ += spare ? 1 : 0;
  return spare;
}

void PatternMeter::compare(PlanarRow samples, Identity identity, Row& row) {
  const Layout& layout = format_.layout;
  write_pattern_row(identity.frame, identity.row, layout.depth, as_picture(expected_), 0);
  result_.bits_per_wire += samples.size() / (layout.two_lanes ? 2 : 1);
  if (std::equal(samples.begin(), samples.end(), expected_.begin())) {
    return;
  }
  row.first_byte = SIZE_MAX;
  for (size_t index = 0; index < samples.size(); ++index) {
    unsigned wrong = (samples[index] ^ expected_[index]) >> (10 - layout.depth);
    if (wrong != 0) {
      row.first_byte = std::min(row.first_byte, byte_of_sample(format_, index));
    }
    const int lane = layout.two_lanes && index >= samples.size() / 2 ? kLaneShift : 0;
    for (; wrong != 0; wrong &= wrong - 1) {
      ++errors_[lane + std::countr_zero(wrong)];
      ++row.errors;
    }
  }
}

PatternResult PatternMeter::result() const {
  PatternResult result = result_;
  for (const DataLine wire : lines_in(result.first_frame ? bus_mask(format_.layout) : 0)) {
    result.wires.push_back({wire, errors_[bus_bit(wire)]});
  }
  return result;
}

std::string PatternMeter::mismatch_message() const {
  std::vector<std::string> parts;
  const uint64_t bits = std::accumulate(errors_.begin(), errors_.end(), uint64_t{0});
  if (bits != 0) {
    const auto worst = std::max_element(errors_.begin(), errors_.end()) - errors_.begin();
    parts.push_back(fmt::format("{} wrong, {} of them on {}", counted(bits, "bit"), errors_[worst],
                                line_name(format_.layout, lines_in(BusWord{1} << worst)[0])));
  }
  if (misplaced_rows_ != 0) {
    parts.push_back(counted(misplaced_rows_, "row") + " out of place");
  }
  return fmt::format("The picture differs from the test pattern: {}.", fmt::join(parts, "; "));
}

}  // namespace bt656::check
