// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/wiring_search.h"

#include <algorithm>
#include <cstring>

#include "decoder/kernels/search.h"
#include "decoder/signal/catalogue.h"
#include "decoder/sync/strobes.h"
#include "decoder/wiring/evidence/layout_fold.h"
#include "decoder/wiring/layout_audit.h"
#include "decoder/wiring/padding/padding_search.h"

namespace bt656 {
namespace {

constexpr uint64_t kFirstSample = 1 << 18;
constexpr uint64_t kLargestSample = 44 << 20;
constexpr uint64_t kBytesForNanosecondOfInference = 8;
constexpr int64_t kWorkOfSampleByte = 4;
constexpr int kEnoughRows = 200;
constexpr int kEnoughBlankLines = 3;  // To show padding in the picture's place.
constexpr uint64_t kLinesOfLongFrame = 1250;

Sample bytes_of(const Window& window, uint64_t begin, uint64_t end) {
  return {window.at(begin), end - begin};
}

// Whether the line there is blanking; nothing if it is no line.
std::optional<bool> is_blank_line(const Window& window, const LineFormat& format, uint64_t line) {
  if (format.layout.codes == CodePlacement::kStrobes) {
    return (strobes_at(window, line) & kDataEnable) == 0;
  }
  const Code code = read_xy(format.layout, window.at(line), format.protection);
  const bool there = code.readable() && !code.flags.eav &&
                     format.layout.read(window.at(line))[1] >> (format.layout.depth - 8) != 0x10;
  return there ? std::optional(code.flags.vertical) : std::nullopt;
}

}  // namespace

WiringSearch::WiringSearch(InferenceOptions options, bool infer, const SignalSink& frames)
    : options_(std::move(options)), infer_(infer), frames_(frames) {
  options_.trusted = !options_.layouts.empty();
  use_layouts({}, 0);
}

void WiringSearch::use_layouts(const std::vector<Layout>& layouts, uint64_t offset) {
  if (!hunter_ || layouts != own_layout_) {
    own_layout_ = layouts;
    const std::vector<Layout>& usual =
        options_.layouts.empty() ? all_candidates() : options_.layouts;
    hunter_ = std::make_unique<Hunter>(own_layout_.empty() ? usual : own_layout_);
  }
  hunter_->start(offset);
}

void WiringSearch::start(uint64_t offset) {
  hunting_ = true;
  hunt_began_ = offset;
  thorough_from_ = 0;
  refused_ = refused_ && offset != 0;
  budget_.earn(offset);
  hunter_->start(offset);
  begin_trial(offset);
}

void WiringSearch::forget_costs() {
  hunter_->forget_costs();
  budget_ = {};
  inferred_to_ = 0;
}

void WiringSearch::begin_trial(uint64_t offset) {
  const uint64_t begin = std::max(offset, budget_.next_sample());
  trial_ = {.begin = begin, .end = begin + kFirstSample};
}

uint64_t WiringSearch::keep_from() const {
  if (change_) {
    return change_->offset;
  }
  if (!hunting_) {
    return review_at_ && *review_at_ <= tracked_to_ ? *review_at_ : UINT64_MAX;
  }
  return std::min(hunter_->keep_from(), infer_ && storage_.plain() ? trial_.begin : UINT64_MAX);
}

void WiringSearch::set_storage(const StorageChange& change, int64_t shift) {
  storage_ = change.storage;
  shift_ = shift;
  change_.reset();
  put_off_review(change.offset);
  if (hunting_) {
    start(change.offset);
  }
}

std::optional<Lock> WiringSearch::run(const Window& window, const Layout* previous) {
  if (!infer_) {
    const std::optional<Lock> lock = hunter_->run(window, previous);
    return lock ? std::optional(hand_over(*lock)) : std::nullopt;
  }
  while (!change_) {
    if (refused_) {
      start(window.end);
      break;
    }
    if (std::optional<Lock> lock = trial_.named ? std::nullopt : hunt(window, previous)) {
      return hand_over(std::move(*lock));
    }
    if (trial_.following) {
      follow_field(window);
    }
    const bool ended = window.last && trial_.begin < window.end;
    if (!ended && (trial_.following || window.end < trial_.end)) {
      break;
    }
    if (!storage_.plain()) {
      if (!window.last) {
        change_ = {{}, window.end};
      }
      break;
    }
    if (std::optional<Lock> lock = try_sample(window)) {
      return hand_over(std::move(*lock));
    }
  }
  return std::nullopt;
}

// Returns a lock that needs no inference.
std::optional<Lock> WiringSearch::hunt(const Window& window, const Layout* previous) {
  Window part = window;
  part.end = std::min(window.end, trial_.end);
  part.last = window.last && part.end == window.end;
  std::optional<Lock> lock = hunter_->run(part, previous);
  if (!lock || is_known(*lock)) {
    return lock;
  }
  // What lies before these lines may be the same signal, with padding that hid it.
  const uint64_t lead = std::min<uint64_t>(
      lock->first_line, (2 + lock->blank_lines_before) * lock->format.line_bytes);
  const uint64_t begin = std::max({lock->first_line - lead, hunt_began_, window.begin});
  trial_ = {.begin = std::min({trial_.begin, begin, lock->first_line}),
            .end = trial_.again ? trial_.end : 0,
            .named = lock,
            .next_line = lock->first_line,
            .following = true,
            .again = trial_.again};
  return std::nullopt;
}

bool WiringSearch::is_known(const Lock& lock) const {
  if (!reading_ || reading_->line.layout != lock.format.layout) {
    return false;
  }
  if (storage_.packing != Packing::kNone && storage_.padding.size == 0) {
    return true;
  }
  // Another raster may be another bus, on which this layout happens to find codes.
  const bool same_raster = reading_->line.active_bytes == lock.format.active_bytes &&
                           reading_->line.protection == lock.format.protection;
  return reading_->storage.plain() == storage_.plain() &&
         (same_raster || lock.first_line < inferred_to_);
}

// Waits for blank lines and rows to judge by. No frame could go out before that.
void WiringSearch::follow_field(const Window& window) {
  const LineFormat& format = trial_.named->format;
  const size_t reach = format.layout.span(2);
  for (; trial_.following && window.holds(trial_.next_line, reach);
       trial_.next_line += format.line_bytes) {
    const std::optional<bool> blank = is_blank_line(window, format, trial_.next_line);
    trial_.rows += blank == false ? 1 : 0;
    const bool field_ends =
        trial_.blanks >= kEnoughBlankLines && trial_.rows >= (blank == true ? 1 : kEnoughRows);
    trial_.blanks += blank == true ? 1 : 0;
    trial_.rows = blank == true && !field_ends ? 0 : trial_.rows;
    const uint64_t lines = (trial_.next_line - trial_.named->first_line) / format.line_bytes;
    trial_.misses = blank ? 0 : trial_.misses + 1;
    if (field_ends || trial_.misses > kFlywheelLines || lines > kLinesOfLongFrame ||
        trial_.next_line - trial_.begin > kLargestSample) {
      trial_.following = false;
      trial_.end = std::max(trial_.end, trial_.next_line + reach);
    }
  }
}

bool WiringSearch::can_grow(const Window& window, uint64_t end) const {
  return !(window.last && end == window.end) && end - trial_.begin < kLargestSample;
}

Inference WiringSearch::infer(const Window& window, uint64_t end) const {
  const Sample sample = bytes_of(window, trial_.begin, end);
  const uint64_t offset = trial_.begin - shift_;
  // Lost bytes have moved the padding or the packed groups, and the wiring is as it was.
  if (reading_ && !reading_->storage.plain()) {
    const auto kind = [](const Storage& storage) {
      return std::tuple(storage.packing, storage.padding.size, storage.padding.period);
    };
    // Padding that is out of step still leaves most lines whole, so it is first looked for anew.
    for (const Storage& hint : {Storage{reading_->storage.packing}, reading_->storage}) {
      Inference same = infer_wiring(
          sample, offset, {.layouts = {reading_->line.layout}, .storage = hint, .trusted = true});
      if (same.reading && kind(same.reading->storage) == kind(reading_->storage)) {
        const Storage storage = same.reading->storage;
        same.reading = reading_;
        same.reading->storage = storage;
        same.complete = true;
        return same;
      }
    }
  }
  InferenceOptions options = options_;
  options.more_to_come = can_grow(window, end);
  options.named_only = budget_.exhausted();
  options.brief = trial_.begin < thorough_from_;
  if (trial_.packing) {
    options.storage = *trial_.packing;
    options.packing_settled = true;
  }
  if (!own_layout_.empty()) {
    return infer_wiring(sample, offset, options);
  }
  std::optional<Lock> named = trial_.named;
  if (named) {
    named->first_line -= trial_.begin;
  }
  return infer_wiring(sample, offset, options, named);
}

std::optional<Lock> WiringSearch::try_sample(const Window& window) {
  const uint64_t end = trial_.following ? window.end : std::min(trial_.end, window.end);
  const Sample sample = bytes_of(window, trial_.begin, end);
  uint32_t first_word = 0;
  std::memcpy(&first_word, sample.data(), std::min(sizeof first_word, sample.size()));
  // A dead bus costs nothing, so a signal is seen as soon as it comes.
  if (const size_t change = find_other_word(sample, UINT32_MAX, first_word);
      !trial_.named && change > sample.size() / 2) {
    hunt_began_ = trial_.begin + change;
    thorough_from_ = 0;
    begin_trial(hunt_began_);
    return std::nullopt;
  }
  budget_.earn(end);
  Inference inference = infer(window, end);
  const bool more_to_come = can_grow(window, end);
  budget_.charge(inference.work + static_cast<int64_t>(sample.size()) * kWorkOfSampleByte);
  if (more_to_come && !inference.complete && !budget_.exhausted() &&
      (inference.reading || inference.lines || trial_.named)) {
    constexpr uint64_t kLargestStep = 4 << 20;
    trial_.end = end + std::clamp<uint64_t>(3 * sample.size(), kFirstSample / 4, kLargestStep);
    if (inference.reading && inference.reading->storage.padding.size == 0) {
      trial_.packing = inference.reading->storage;
    }
    trial_.again = true;
    return std::nullopt;
  }
  if (inference.reading) {
    return accept(std::move(inference), end);
  }
  move_on(end, inference);
  return std::nullopt;
}

std::optional<Lock> WiringSearch::accept(Inference inference, uint64_t end) {
  constexpr int64_t kWorkOfAnyLock = 100'000;
  constexpr int kSlipsToExamine = 2;
  reading_ = std::move(inference.reading);
  obstacle_.clear();
  accepted_at_ = trial_.begin;
  slips_to_examine_ = reading_->storage.plain() && !budget_.exhausted() ? kSlipsToExamine : 0;
  review_at_ = inference.plain_picture && !options_.trusted ? std::optional(end) : std::nullopt;
  const LineFormat& format = reading_->line;
  if (trial_.named && trial_.named->format == format && reading_->storage.plain()) {
    hunter_->charge(budget_.exhausted() ? inference.work : kWorkOfAnyLock);
    return trial_.named;
  }
  use_layouts({format.layout}, trial_.begin);
  inferred_to_ = end;
  if (!reading_->storage.plain()) {
    change_ = {reading_->storage, trial_.begin};
  }
  // Should the hunter find no lines after all, the next sample is a new one.
  begin_trial(end);
  return std::nullopt;
}

// The longer junk has lasted, the less of it is looked at. Looks are brief until the bytes have
// paid for the last thorough one.
void WiringSearch::move_on(uint64_t end, const Inference& inference) {
  refused_ = inference.refuses_all;
  if (!inference.measured.empty()) {
    obstacle_ = inference.measured;
  }
  const uint64_t price = static_cast<uint64_t>(inference.work) * kBytesForNanosecondOfInference;
  const uint64_t pause =
      std::min(std::max(price, thorough_from_ - std::min(thorough_from_, end)),
               3 * (end - hunt_began_ - std::min(end - hunt_began_, kFirstSample)));
  if (pause != 0 && trial_.begin >= thorough_from_) {
    thorough_from_ = end + price;
  }
  if (trial_.named) {
    hunter_->charge(inference.work);
    hunter_->start(end);
  }
  begin_trial(end + pause);
}

Lock WiringSearch::hand_over(Lock lock) {
  hunting_ = false;
  tracked_to_ = lock.first_line;
  put_off_review(lock.first_line);
  return lock;
}

// Padding that comes once a frame or less looks like damage, until it has come again.
bool WiringSearch::examines_slip(const Window& window, uint64_t offset) {
  constexpr uint64_t kLinesPastSlip = 12;
  if (change_) {
    return true;
  }
  if (slips_to_examine_ == 0 || !reading_) {
    return false;
  }
  const LineFormat& format = reading_->line;
  const uint64_t frame =
      frames_.frame_bytes() != 0 ? frames_.frame_bytes() : kLinesOfLongFrame * format.line_bytes;
  if (offset > accepted_at_ + 2 * frame) {
    slips_to_examine_ = 0;
    return false;
  }
  const uint64_t end =
      offset + std::min(2 * frame + kLinesPastSlip * format.line_bytes, kLargestSample);
  if (window.end < end && !window.last) {
    return true;
  }
  --slips_to_examine_;
  budget_.charge(static_cast<int64_t>(end - offset) * kWorkOfSampleByte);
  const std::optional<Padding> padding =
      find_padding(bytes_of(window, offset, std::min(end, window.end)), offset - shift_,
                   format.layout, format.protection);
  if (!padding) {
    return false;
  }
  slips_to_examine_ = 0;
  reading_->storage.padding = *padding;
  change_ = {reading_->storage, offset};
  return true;
}

void WiringSearch::put_off_review(uint64_t offset) {
  if (review_at_) {
    review_at_ = std::max(*review_at_, offset);
  }
}

// A camera may start on black, which proves nothing of the lines that the codes leave open.
bool WiringSearch::still_holds(const Window& window, uint64_t offset) {
  constexpr uint64_t kMostReviewedBytes = 1 << 20;
  constexpr uint64_t kFramesBetweenReviews = 8;
  tracked_to_ = offset;
  if (frames_.frame_bytes() == 0) {
    put_off_review(offset + 1);
  }
  if (!review_at_ || change_ || *review_at_ > offset) {
    return true;
  }
  const uint64_t begin = std::max(*review_at_, window.begin);
  const uint64_t end = begin + std::min(frames_.frame_bytes(), kMostReviewedBytes);
  if (window.end < end) {
    return true;
  }
  // Each review falls on other rows.
  review_at_ = offset + kFramesBetweenReviews * frames_.frame_bytes() + frames_.frame_bytes() / 3;
  const LineFormat& format = reading_->line;
  const std::optional<LineFold> fold =
      format.layout.codes == CodePlacement::kStrobes
          ? std::nullopt
          : fold_on_layout(bytes_of(window, begin, end), format, 0);
  const AuditResult audit = fold ? audit_layout(*fold, 0, format) : AuditResult{};
  if (audit.verdict == Audit::kPassed && audit.solution.rich_picture) {
    review_at_.reset();
  }
  // Lines that did the same in a black picture may turn out to carry more bits.
  const bool unexplained = fold && audit.verdict == Audit::kFailed && reading_->faults.empty() &&
                           fold->grid().lines.size() > kFlywheelLines;
  if (audit.verdict != Audit::kRefuted && !unexplained) {
    return true;
  }
  review_at_.reset();
  reading_.reset();
  use_layouts({}, offset);
  return false;
}

}  // namespace bt656
