// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/wiring/evidence/source_forms.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <numeric>

namespace bt656 {
namespace {

// A bit for each kind of line and each code, as in the first quad of a Signature.
using XyTrace = uint8_t;
using XyTraces = std::bitset<256>;

constexpr int kCostOfNoProtection = 3;
constexpr int kChannels = 16;

XyTrace codes_seen(const LineFold& fold) {
  unsigned seen = 0;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    seen |= fold.lines_of(kind) > 0 ? 3U << (kind * 2) : 0;
  }
  return static_cast<XyTrace>(seen);
}

// Each bit's XY against its level a quad before, which is low but for Y4 on one lane.
XyTraces traces_in(const std::vector<Signature>& signatures, XyTrace seen, bool serial) {
  XyTraces traces;
  for (const Signature& signature : signatures) {
    const int shift = serial ? 0 : 8;
    const uint32_t rest = serial ? Signature::kBeforeSav : seen;
    if ((signature.steady >> shift & seen) != seen) {
      continue;
    }
    const uint32_t high = signature.high & rest;
    const auto trace = static_cast<XyTrace>(signature.high >> shift & seen);
    // Without steady blanking, a serial code does not show a bit's polarity here.
    if (serial || ((signature.steady & rest) == rest && high == 0)) {
      traces.set(trace);
    }
    if (serial || ((signature.steady & rest) == rest && high == rest)) {
      traces.set(trace ^ seen);
    }
  }
  return traces;
}

XyTrace trace_of(const SourceForm& source, XyTrace seen, int bit) {
  unsigned trace = 0;
  for (int code = 0; code < 2 * kLineKinds; ++code) {
    CodeFlags flags = source.flags[code / 2];
    flags.eav = code % 2 == 1;
    trace |= (encode_xy(flags, source.protection) >> bit & 1U) << code;
  }
  return static_cast<XyTrace>(trace & seen);
}

// Stuck lines may hide a few.
bool shows(const XyTraces& traces, const SourceForm& source, XyTrace seen, size_t hidden) {
  XyTraces wanted;
  for (int bit = 0; bit < 7; ++bit) {
    wanted.set(trace_of(source, seen, bit));
  }
  wanted.reset(0).reset(seen);
  return (wanted & ~traces).count() <= hidden * (wanted.count() / 3);
}

// Any linear mix of F and V gives the same seven traces, so the order of the lines must decide:
// most are picture, and F changes in the blanking.
int oddity_of(const LineFold& fold, const SourceForm& source) {
  int lines = 0;
  int blank = 0;
  int second = 0;
  int odd_steps = 0;
  const CodeFlags* before = nullptr;
  for (const int kind : fold.kinds()) {
    if (kind == kNoKind) {
      continue;
    }
    const CodeFlags& flags = source.flags[kind];
    ++lines;
    blank += flags.vertical ? 1 : 0;
    second += flags.field ? 1 : 0;
    if (before != nullptr && before->field != flags.field) {
      odd_steps = std::max(odd_steps, (before->vertical ? 0 : 1) + (flags.vertical ? 0 : 1));
    }
    before = &flags;
  }
  const bool few_in_second_field = blank == 0 && second > 0 && second * 6 < lines;
  return (few_in_second_field ? 60 : 0) + (30 * blank + 2 * second) / std::max(lines, 1) +
         10 * odd_steps;
}

std::vector<SourceForm> flag_assignments(const LineFold& fold) {
  std::vector<SourceForm> sources;
  std::array<unsigned, kLineKinds> order{};
  std::iota(order.begin(), order.end(), 0);
  do {
    SourceForm source;
    for (int kind = 0; kind < kLineKinds; ++kind) {
      const unsigned flags = fold.lines_of(kind) > 0 ? order[kind] : 0;
      source.flags[kind] = {.field = (flags & 2U) != 0, .vertical = (flags & 1U) != 0};
    }
    const auto same = [&](const SourceForm& other) { return other.flags == source.flags; };
    if (std::ranges::none_of(sources, same)) {
      sources.push_back(source);
    }
  } while (std::next_permutation(order.begin(), order.end()));
  return sources;
}

}  // namespace

std::vector<LikelySource> likely_sources(const LineFold& fold,
                                         const std::vector<Signature>& signatures, bool serial) {
  constexpr int kOddityWorthTrying = 22;
  const XyTrace seen = codes_seen(fold);
  if (seen == 0) {
    return {};
  }
  const XyTraces traces = traces_in(signatures, seen, serial);
  std::vector<LikelySource> sources;
  bool protection = false;
  for (SourceForm source : flag_assignments(fold)) {
    const int oddity = oddity_of(fold, source);
    protection = protection || shows(traces, source, seen, 0);
    if (shows(traces, source, seen, 1)) {
      sources.push_back({source, oddity});
    }
    source.protection = Protection::kAbsent;
    if (shows(traces, source, seen, 0)) {
      sources.push_back({source, oddity, kCostOfNoProtection});
    }
  }
  std::ranges::stable_sort(sources, {}, &LikelySource::oddity);
  // Some decoders put a channel's number in place of the protection bits.
  const auto bare = std::ranges::find(sources, kCostOfNoProtection, &LikelySource::cost);
  if (!protection && bare != sources.end()) {
    LikelySource numbered = *bare;
    ++numbered.cost;
    while (++numbered.source.channel < kChannels) {
      sources.push_back(numbered);
    }
  }
  const int least = sources.empty() ? 0 : sources[0].oddity;
  const bool one_kind = std::popcount(seen) == 2;
  std::erase_if(sources, [&](const LikelySource& one) {
    return !one_kind && one.oddity > least + kOddityWorthTrying;
  });
  return sources;
}

std::vector<Blanking> steady_blanking(const LineFold& fold,
                                      const std::vector<Signature>& signatures, const BusForm& form,
                                      const SourceForm& source) {
  const XyTrace seen = codes_seen(fold);
  uint32_t blank_lines = 0;
  for (int kind = 0; kind < kLineKinds; ++kind) {
    const bool blank = fold.lines_of(kind) > 0 && source.flags[kind].vertical;
    blank_lines |= blank ? Signature::in_mid_line(kind) : 0;
  }
  // Undefined bits are no more steady in the codes than in the blanking.
  int coded = 0;
  int horizontal = 0;
  int vertical = 0;
  int disagreeing = 0;
  for (int address = 0; address < form.quad_bytes * 8; ++address) {
    const Signature& signature = signatures[address - fold.first_address()];
    if ((signature.steady & seen) != seen) {
      continue;
    }
    const uint32_t high = signature.high & blank_lines;
    const bool rests = (signature.steady & Signature::kBeforeSav) != 0;
    const bool rests_in_lines = blank_lines != 0 &&
                                (signature.steady & blank_lines) == blank_lines &&
                                (high == 0 || high == blank_lines);
    ++coded;
    horizontal += rests ? 1 : 0;
    vertical += rests_in_lines ? 1 : 0;
    const bool rests_high = (signature.high & Signature::kBeforeSav) != 0;
    disagreeing += rests && rests_in_lines && rests_high != (high != 0) ? 1 : 0;
  }
  // Strobes differ between the two places, in each clock of the quad.
  const int strobes = form.word_bits() > form.line_count() ? 3 * form.clocks_in_quad() : 0;
  const size_t code_bytes = size_t{is_serial(form.codes) ? 1U : 2U} * form.quad_bytes;
  const bool before_sav = fold.grid().eav_to_sav >= code_bytes + form.quad_bytes &&
                          (horizontal + strobes) * 8 >= coded * 7;
  const bool in_lines = blank_lines != 0 && (vertical + strobes) * 8 >= coded * 7;
  if (before_sav && in_lines && disagreeing <= strobes && vertical >= horizontal - strobes) {
    return {Blanking::kEverywhere};
  }
  std::vector<Blanking> choices;
  if (before_sav) {
    choices.push_back(Blanking::kBeforeSav);
  }
  if (in_lines) {
    choices.push_back(Blanking::kInBlankLines);
  }
  return choices.empty() ? std::vector{Blanking::kNowhere} : choices;
}

}  // namespace bt656
