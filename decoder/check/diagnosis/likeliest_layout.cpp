// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/diagnosis/likeliest_layout.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <tuple>

#include "decoder/signal/catalogue.h"

namespace bt656::check {
namespace {

class LayoutScore {
 public:
  LayoutScore(const Layout& layout, Protection protection)
      : layout_(&layout),
        protection_(protection),
        preamble_(preamble_pattern(layout, layout.depth)) {}

  void add(const TraceWindow& window) {
    constexpr size_t kCodesLookedAround = 16;
    for (const FoundCode& found : list_codes(window.bytes, *layout_, protection_)) {
      exact_ += found.code.state == CodeState::kExact ? 1 : 0;
      if (++codes_ <= kCodesLookedAround) {
        look_around(window.bytes, found);
      }
    }
  }

  [[nodiscard]] size_t codes() const { return codes_; }

  // First comes how many bits the codes explain.
  [[nodiscard]] auto rank() const {
    const size_t word_bits = preamble_pattern(*layout_).fixed_bits() / 3;
    return std::tuple((3 * codes_ + exact_) * word_bits, black_, -other_moving_bits_, aligned_,
                      -layout_->depth, -oddity_);
  }

  [[nodiscard]] LayoutMatch match() const {
    // The LVDS word has strobes, a repeated bit, and bits that are undefined.
    constexpr int kMostOtherBits = 4;
    const bool any_may_move = layout_->lvds && layout_->codes == CodePlacement::kBothLanes;
    return {
        layout_, protection_, codes_, black_ != 0,
        aligned_ && other_level_ == 0 && (any_may_move || other_moving_bits_ <= kMostOtherBits)};
  }

 private:
  void look_around(std::span<const uint8_t> bytes, const FoundCode& found) {
    const auto word = static_cast<size_t>(layout_->word_bytes);
    aligned_ = aligned_ && (found.offset % word == 0 || bytes.size() % word != 0);
    int moving = 0;
    for (size_t index = 0; index < word && layout_->quad_bytes % 4 == 0; ++index) {
      const auto in_clock = [&](size_t clock) {
        return bytes[std::min(found.offset + clock * word + index, bytes.size() - 1)];
      };
      const unsigned changes = (in_clock(0) ^ in_clock(1)) | (in_clock(1) ^ in_clock(2));
      moving += std::popcount(changes & ~unsigned{preamble_.mask[index]});
    }
    other_moving_bits_ = std::max(other_moving_bits_, moving);

    const auto before = static_cast<int64_t>(found.offset) - layout_->quad_bytes;
    const auto after = static_cast<int64_t>(found.offset + layout_->code_bytes());
    const int step = found.code.flags.eav ? layout_->quad_bytes : -layout_->quad_bytes;
    // Line numbers and a CRC may follow an EAV.
    look_at_blanking(bytes, found.code.flags.eav ? after + int64_t{2} * step : before, step);
    look_at_picture(bytes, found.code.flags.eav ? before : after, -step);
  }

  void look_at_blanking(std::span<const uint8_t> bytes, int64_t start, int64_t step) {
    constexpr int kSteadyQuads = 3;
    const std::optional<Quad> level = quad_at(bytes, *layout_, start);
    for (int index = 1; index < kSteadyQuads; ++index) {
      if (!level || quad_at(bytes, *layout_, start + index * step) != level) {
        return;
      }
    }
    ++(level == layout_->blanking() ? black_ : other_level_);
  }

  // Neighbouring luma is alike, and chroma stays near grey.
  void look_at_picture(std::span<const uint8_t> bytes, int64_t start, int64_t step) {
    constexpr int kQuads = 64;
    const int grey = layout_->blanking()[0];
    for (int index = 0; index < kQuads; ++index) {
      const Quad quad =
          quad_at(bytes, *layout_, start + index * step).value_or(layout_->blanking());
      oddity_ +=
          4 * std::abs(quad[1] - quad[3]) + std::abs(quad[0] - grey) + std::abs(quad[2] - grey);
    }
  }

  const Layout* layout_;
  Protection protection_;
  BytePattern preamble_;
  size_t codes_ = 0;
  size_t exact_ = 0;
  int black_ = 0;
  int other_level_ = 0;
  int other_moving_bits_ = 0;
  bool aligned_ = true;
  int oddity_ = 0;
};

}  // namespace

std::optional<LayoutMatch> find_likeliest_layout(std::span<const TraceWindow> windows,
                                                 const CheckOptions& options) {
  std::optional<LayoutScore> best;
  for (const Layout& layout : options.layouts.empty() ? all_candidates() : options.layouts) {
    for (const Protection protection : {Protection::kPresent, Protection::kAbsent}) {
      LayoutScore score(layout, protection);
      std::ranges::for_each(windows, [&](const TraceWindow& window) { score.add(window); });
      if (score.codes() == 0) {
        break;
      }
      if (!best || score.rank() > best->rank()) {
        best = score;
      }
    }
  }
  return best ? std::optional(best->match()) : std::nullopt;
}

}  // namespace bt656::check
