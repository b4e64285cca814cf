// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/sync/layout_choice.h"

#include <algorithm>
#include <cstdlib>

#include "decoder/sync/code_reader.h"

namespace bt656 {
namespace {

constexpr size_t kSampledLines = 8;
constexpr size_t kSampledQuads = 64;

using Rivals = std::vector<const LineMatch*>;

// Keeps the rivals whose score is within `margin` of the best.
template <typename Score>
void keep_best(Rivals& rivals, double margin, Score score) {
  if (rivals.size() < 2) {
    return;
  }
  std::vector<double> scores(rivals.size());
  std::transform(rivals.begin(), rivals.end(), scores.begin(),
                 [&](const LineMatch* rival) { return score(*rival); });
  const double best = *std::max_element(scores.begin(), scores.end());
  Rivals kept;
  for (size_t index = 0; index < rivals.size(); ++index) {
    if (scores[index] >= best - margin) {
      kept.push_back(rivals[index]);
    }
  }
  rivals = kept;
}

template <typename Test>
double share_of(std::span<const SeenLine> lines, Test test) {
  return static_cast<double>(std::count_if(lines.begin(), lines.end(), test)) /
         static_cast<double>(std::max<size_t>(lines.size(), 1));
}

std::span<const SeenLine> first_lines(const LineMatch& match) {
  return std::span(match.lines).first(std::min(match.lines.size(), kSampledLines));
}

// Spread evenly over those that were seen.
std::vector<SeenLine> sample_lines(const LineMatch& match, bool vertical) {
  std::vector<SeenLine> all;
  std::copy_if(match.lines.begin(), match.lines.end(), std::back_inserter(all),
               [&](const SeenLine& line) { return line.vertical == vertical; });
  std::vector<SeenLine> sample;
  for (size_t index = 0; index < all.size(); index += all.size() / kSampledLines + 1) {
    sample.push_back(all[index]);
  }
  return sample;
}

class Evidence {
 public:
  explicit Evidence(const Window& window) : window_(window) {}

  // How much of the blanking reads as black: before the SAV, or else in blank lines.
  [[nodiscard]] double black_blanking(const LineMatch& match) const {
    const Layout& layout = match.lock.format.layout;
    const size_t quad = layout.quad_bytes;
    const BytePattern black = blanking_pattern(layout);
    std::vector<SeenLine> roomy;
    for (const SeenLine& line : first_lines(match)) {
      if (line.eav_to_sav >= layout.code_bytes() + quad) {
        roomy.push_back(line);
      }
    }
    const double horizontal = share_of(
        roomy, [&](const SeenLine& line) { return black.matches(window_.at(line.sav - quad)); });
    const double vertical = share_of(sample_lines(match, true), [&](const SeenLine& line) {
      return black.matches(pixels(layout, line) + (line.active_bytes / quad - 1) * quad);
    });
    return std::max(horizontal, vertical);
  }

  // Codes on both lanes explain more than codes on one, and 3FF more than FF.
  [[nodiscard]] double explained_bits(const LineMatch& match) const {
    const Layout& layout = match.lock.format.layout;
    const BytePattern whole = preamble_pattern(layout, layout.depth);
    const double matching = share_of(first_lines(match), [&](const SeenLine& line) {
      return whole.matches(window_.at(line.sav));
    });
    return matching > 0.5 ? whole.fixed_bits() : preamble_pattern(layout).fixed_bits() - 1;
  }

  // With codes on Y alone, the wrong lane order takes a chroma sample from each edge of the picture
  // for blanking.
  [[nodiscard]] double clean_code_chroma(const LineMatch& match) const {
    const Layout& layout = match.lock.format.layout;
    const auto clean = [&](const SeenLine& line) {
      return has_blank_chroma(layout, window_.at(line.sav)) &&
             has_blank_chroma(layout, pixels(layout, line) + line.active_bytes);
    };
    return layout.codes == CodePlacement::kLumaOnly && share_of(match.lines, clean) > 0.9 ? 1 : 0;
  }

  // Neighbouring luma samples are alike, and chroma stays near grey.
  [[nodiscard]] double smoothness(const LineMatch& match) const {
    return -mean_over_picture(match, kSampledQuads, [](const Quad& /*before*/, const Quad& quad) {
      return std::abs(quad[1] - quad[3]) + (std::abs(quad[0] - 128) + std::abs(quad[2] - 128)) / 4;
    });
  }

  // Where a colour changes, Cb and Cr change in the same quad.
  [[nodiscard]] double joint_chroma_steps(const LineMatch& match) const {
    const auto step = [](const Quad& before, const Quad& quad, int sample) {
      return std::abs(quad[sample] - before[sample]);
    };
    const double joint = mean_over_picture(match, SIZE_MAX, [&](const Quad& a, const Quad& b) {
      return std::min(step(a, b, 0), step(a, b, 2));
    });
    const double all = mean_over_picture(match, SIZE_MAX, [&](const Quad& a, const Quad& b) {
      return std::max(step(a, b, 0), step(a, b, 2));
    });
    return all > 0 ? joint / all : 0;
  }

 private:
  [[nodiscard]] const uint8_t* pixels(const Layout& layout, const SeenLine& line) const {
    return window_.at(line.sav + layout.code_bytes());
  }

  // `measure` gets each sampled quad, in eight bits, after the one sampled before it.
  template <typename Measure>
  double mean_over_picture(const LineMatch& match, size_t most_quads, Measure measure) const {
    const Layout& layout = match.lock.format.layout;
    const size_t quads = match.lock.format.active_bytes / layout.quad_bytes;
    double sum = 0;
    int count = 0;
    for (const SeenLine& line : sample_lines(match, false)) {
      Quad before{};
      for (size_t index = 0; index < quads; index += quads / most_quads + 1, ++count) {
        Quad quad = layout.read(pixels(layout, line) + index * layout.quad_bytes);
        for (uint16_t& sample : quad) {
          sample >>= layout.depth - 8;
        }
        sum += measure(index == 0 ? quad : before, quad);
        before = quad;
      }
    }
    return sum / std::max(count, 1);
  }

  const Window& window_;
};

// Where the window holds one signal after another, the first.
Rivals earliest(const std::vector<LineMatch>& matches) {
  uint64_t certain_at = UINT64_MAX;
  for (const LineMatch& match : matches) {
    certain_at = std::min(certain_at, match.certain_at);
  }
  Rivals rivals;
  for (const LineMatch& match : matches) {
    if (match.lock.first_line < certain_at) {
      rivals.push_back(&match);
    }
  }
  return rivals;
}

// Layouts that differ only in which half of a word they call the first.
bool same_samples(const LineMatch* one, const LineMatch* other) {
  const auto places = [](const LineMatch* match) {
    const Layout& layout = match->lock.format.layout;
    std::array<uint64_t, 4> top_bits{};
    for (size_t sample = 0; sample < top_bits.size(); ++sample) {
      top_bits[sample] = match->lock.first_line * 8 + layout.bits[sample][layout.depth - 1];
    }
    return top_bits;
  };
  return places(one) == places(other);
}

bool agree(const Rivals& rivals) {
  return std::all_of(rivals.begin(), rivals.end(),
                     [&](const LineMatch* rival) { return same_samples(rival, rivals.front()); });
}

// Past the first field's end, or the signal's, there is nothing new to wait for.
bool has_shown_all(const LineMatch& match, const Window& window) {
  const auto& lines = match.lines;
  const auto field_ends = [](const SeenLine& one, const SeenLine& next) {
    return !one.vertical && next.vertical;
  };
  return std::adjacent_find(lines.begin(), lines.end(), field_ends) != lines.end() ||
         lines.back().sav + kFlywheelLines * match.lock.format.line_bytes < window.end;
}

}  // namespace

LayoutChoice choose_layout(const std::vector<LineMatch>& matches, const Window& window,
                           const Layout* previous) {
  const Evidence evidence(window);
  Rivals rivals = earliest(matches);
  keep_best(rivals, 0.4, [&](const LineMatch& rival) { return evidence.black_blanking(rival); });
  keep_best(rivals, 0, [&](const LineMatch& rival) { return evidence.explained_bits(rival); });
  keep_best(rivals, 0, [](const LineMatch& rival) {
    return share_of(first_lines(rival), [](const SeenLine& line) { return line.exact; });
  });
  keep_best(rivals, 0, [&](const LineMatch& rival) { return evidence.clean_code_chroma(rival); });
  keep_best(rivals, 0, [&](const LineMatch& rival) {
    return previous != nullptr && rival.lock.format.layout == *previous ? 1 : 0;
  });
  const bool sure = agree(rivals) || has_shown_all(*rivals.front(), window);

  // Nothing certain tells them apart, so the picture and the start of the capture must.
  if (!agree(rivals) && evidence.black_blanking(*rivals.front()) < 0.5) {
    keep_best(rivals, 2, [&](const LineMatch& rival) { return evidence.smoothness(rival); });
  }
  if (!agree(rivals)) {
    keep_best(rivals, 0.2,
              [&](const LineMatch& rival) { return evidence.joint_chroma_steps(rival); });
  }
  keep_best(rivals, 0, [](const LineMatch& rival) {
    return rival.lock.first_line % rival.lock.format.layout.word_bytes == 0 ? 1 : 0;
  });
  return {rivals.front(), sure};
}

}  // namespace bt656
