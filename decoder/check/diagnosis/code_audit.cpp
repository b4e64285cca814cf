// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/code_audit.h"

#include <algorithm>

#include "decoder/check/bus_word.h"

namespace bt656::check {
namespace {

class WindowAudit {
 public:
  WindowAudit(const CodeAudit& audit, const TraceWindow& window,
              const std::optional<FollowedRange>& followed)
      : layout_(audit.layout()),
        spacing_(audit.spacing()),
        window_(window),
        followed_(followed),
        size_(std::ssize(window.bytes)),
        quad_(layout_.quad_bytes),
        code_(static_cast<int64_t>(layout_.code_bytes())) {}

  AuditedWindow run(std::vector<FoundCode> codes) {
    std::ranges::for_each(codes, [&](const FoundCode& one) { check_xy(one); });
    if (codes.empty()) {
      check_absence();
    } else if (std::ranges::all_of(codes, [](auto& one) { return one.code.readable(); })) {
      for (size_t index = 1; index < codes.size(); ++index) {
        check_distance(codes[index - 1], codes[index]);
      }
      check_beyond(codes.front(), -1);
      check_beyond(codes.back(), 1);
    }
    if (followed_) {
      return std::move(result_);
    }
    if (result_.faults.empty() && !codes.empty()) {
      check_pixels(codes);
    }
    for (FoundCode& one : codes) {
      one.offset += window_.offset;
    }
    result_.codes = std::move(codes);
    return std::move(result_);
  }

 private:
  static int64_t place_of(const FoundCode& code) { return static_cast<int64_t>(code.offset); }

  [[nodiscard]] bool was_followed(const FoundCode& code) const {
    const uint64_t offset = window_.offset + code.offset;
    return followed_ && offset + code_ >= followed_->begin && offset <= followed_->end;
  }

  void add(Kind kind, int64_t place, int64_t excess = 0) {
    result_.faults.push_back({kind, window_.offset + place, excess});
  }

  [[nodiscard]] int64_t longest_gap() const { return kMostPixelsBetweenCodes * quad_ / 2; }

  [[nodiscard]] bool holds_code(int64_t place) const {
    return place >= 0 && place + static_cast<int64_t>(layout_.span(layout_.code_quads())) <= size_;
  }

  [[nodiscard]] bool is_black(int64_t place) const {
    return quad_at(window_.bytes, layout_, place) == layout_.blanking();
  }

  [[nodiscard]] int top_eight(uint16_t sample) const { return sample >> (layout_.depth - 8); }

  // 00 FF FF, on one lane or across the samples.
  [[nodiscard]] bool has_ancillary_flag(int64_t begin, int64_t end) const {
    std::vector<int> samples;
    for (int64_t place = begin; place < end; place += quad_) {
      for (const uint16_t sample : quad_at(window_.bytes, layout_, place).value_or(Quad{})) {
        samples.push_back(top_eight(sample));
      }
    }
    const size_t step = is_serial(layout_.codes) ? 1 : 2;
    for (size_t index = 2 * step; index < samples.size(); ++index) {
      if (samples[index - 2 * step] == 0 && samples[index - step] == 0xFF &&
          samples[index] == 0xFF) {
        return true;
      }
    }
    return false;
  }

  // All of its words but one are right.
  [[nodiscard]] bool is_broken_code(int64_t place, CodeFlags flags) const {
    const BusWords sent = sent_code_words(layout_, encode_xy(flags));
    const BusWords seen = read_code_words(layout_, &window_.bytes[place]);
    int wrong = 0;
    for (size_t clock = 0; clock < sent.size(); ++clock) {
      wrong += ((sent[clock] ^ seen[clock]) & code_mask(layout_)) != 0 ? 1 : 0;
    }
    return wrong <= 1 && clocks_in_code(layout_) == 4;
  }

  void check_xy(const FoundCode& one) {
    if (one.code.state != CodeState::kExact && !followed_) {
      add(one.code.readable() ? Kind::kXyCorrected : Kind::kXyUncorrectable, place_of(one));
    }
  }

  void check_absence() {
    const auto known = static_cast<int64_t>(std::max(spacing_.eav_to_sav, spacing_.sav_to_eav));
    if (code_ != 0 && !followed_ &&
        size_ > (spacing_.line() != 0 ? known : longest_gap()) + 2 * code_) {
      add(Kind::kCodeMissing, 0);
    }
  }

  void check_distance(const FoundCode& first, const FoundCode& second) {
    const CodeFlags one = first.code.flags;
    const CodeFlags other = second.code.flags;
    const int64_t distance = place_of(second) - place_of(first);
    const auto line = static_cast<int64_t>(spacing_.line());
    const auto due = static_cast<int64_t>(spacing_.after(one));
    const bool alike = one.eav == other.eav;
    if (was_followed(first) && was_followed(second)) {
      return;
    }
    int64_t excess = distance - (alike ? 0 : due);
    if (line != 0) {
      excess = (excess + line + line / 2) % line - line / 2;
    } else if (alike || due == 0) {
      excess = 0;
    }
    // The only line of a trace has no other to differ from, but pixels come in pairs.
    if (const int64_t odd = distance % quad_; excess == 0 && !one.eav && !alike && odd != 0) {
      excess = 2 * odd < quad_ ? odd : odd - quad_;
    }
    if (excess != 0) {
      add(Kind::kLineLength, place_of(second), excess);
    } else if (alike || (due != 0 && distance != due)) {
      add(Kind::kCodeMissing, place_of(first) + due);
    } else if (one.eav && (one.field != other.field || one.vertical != other.vertical)) {
      add(Kind::kFieldSequence, place_of(second));
    } else {
      result_.lines += one.eav || followed_ ? 0 : 1;
    }
  }

  // Before the first code, or after the last.
  void check_beyond(const FoundCode& last, int direction) {
    CodeFlags next = last.code.flags;
    const auto gap =
        static_cast<int64_t>(direction > 0 ? spacing_.after(next) : spacing_.before(next));
    next.eav = !next.eav;
    const std::optional<int64_t> due =
        gap != 0 ? place_of(last) + direction * gap : guess_place(last, direction, next);
    // Around a signal that has lines, there may be padding, or what the source sent before.
    if (due && holds_code(*due) &&
        (!followed_ || (is_black(next.eav ? *due + code_ : *due - quad_) &&
                        (direction < 0 || window_.offset + size_ >= followed_->end)))) {
      add(Kind::kCodeMissing, *due);
    }
  }

  // Where a code must have been, though the timing is not known.
  [[nodiscard]] std::optional<int64_t> guess_place(const FoundCode& last, int direction,
                                                   CodeFlags next) const {
    constexpr int kFewestBlackQuads = 8;
    int64_t place = place_of(last) + direction * code_;
    for (; holds_code(place); place += direction * quad_) {
      if (is_broken_code(place, next) || std::abs(place - place_of(last)) > longest_gap()) {
        return place;
      }
    }
    if (direction < 0 || !last.code.flags.eav) {
      return std::nullopt;
    }
    const int64_t begin = place_of(last) + code_;
    for (place = begin; is_black(place);) {
      place += quad_;
    }
    const bool picture_follows = place - begin >= kFewestBlackQuads * quad_ &&
                                 holds_code(place + code_) && !has_ancillary_flag(place, size_);
    return picture_follows ? std::optional(place) : std::nullopt;
  }

  void check_pixels(const std::vector<FoundCode>& codes) {
    const int64_t first = place_of(codes.front());
    if (codes.front().code.flags.eav && !codes.front().code.flags.vertical) {
      check_values(first % quad_, first);
    }
    for (size_t index = 0; index < codes.size(); ++index) {
      if (const CodeFlags flags = codes[index].code.flags; !flags.eav && !flags.vertical) {
        // The window may end inside the next code.
        check_values(place_of(codes[index]) + code_,
                     index + 1 < codes.size() ? place_of(codes[index + 1]) : size_ - code_ - quad_);
      }
    }
  }

  void check_values(int64_t begin, int64_t end) {
    if (has_ancillary_flag(begin, end)) {
      return;
    }
    // And it may begin inside one.
    for (int64_t place = begin; place < end; place += quad_) {
      const std::optional<Quad> quad = quad_at(window_.bytes, layout_, place);
      const auto reserved = [&](uint16_t sample) { return top_eight(sample) % 0xFF == 0; };
      if (const auto count = quad && place >= code_ ? std::ranges::count_if(*quad, reserved) : 0) {
        add(Kind::kReservedValue, place);
        result_.faults.back().count = count;
      }
    }
  }

  const Layout& layout_;
  const CodeSpacing& spacing_;
  const TraceWindow& window_;
  const std::optional<FollowedRange>& followed_;
  int64_t size_;
  int64_t quad_;
  int64_t code_;
  AuditedWindow result_;
};

}  // namespace

AuditedWindow CodeAudit::run(const TraceWindow& window,
                             const std::optional<FollowedRange>& followed) const {
  return WindowAudit(*this, window, followed)
      .run(list_codes(window.bytes, layout_, protection_, SIZE_MAX));
}

}  // namespace bt656::check
