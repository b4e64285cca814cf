// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/decoder/random/judge.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "decoder/check/checker.h"
#include "decoder/parser.h"

namespace draws {
namespace {

using bt656::check::Finding;
using bt656::check::Result;

// What an application would get from the element.
class Viewer : public bt656::FrameSink {
 public:
  bt656::PixelFormat on_format(const bt656::Format& format) override {
    picture_.emplace(bt656::PixelFormat::kI422_10le, format.width(), format.height);
    layout = format.line.layout.name;
    if (!warning_.empty()) {
      warnings.push_back(std::exchange(warning_, {}));
    }
    if (format.line.layout.reversed || format.line.protection == bt656::Protection::kAbsent) {
      warnings.emplace_back("reversed, or without protection bits");
    }
    return bt656::PixelFormat::kI422_10le;
  }

  std::optional<bt656::Picture> begin_frame() override { return picture_->picture(); }

  void end_frame(const bt656::FrameReport& report) override {
    const bt656::Picture picture = picture_->picture();
    Frame frame = {picture.width, picture.height, {}};
    frame.samples.resize(static_cast<size_t>(picture.width) * picture.height * 2);
    uint16_t* sample = frame.samples.data();
    for (int row = 0; row < picture.height; ++row) {
      for (size_t x = 0; x < static_cast<size_t>(picture.width); ++x) {
        std::memcpy(sample++, picture.row(x % 2 == 0 ? 1 : 2, row) + x / 2 * 2, 2);
        std::memcpy(sample++, picture.row(0, row) + x * 2, 2);
      }
    }
    frames.push_back(std::move(frame));
    flagged.push_back(report.damaged());
    reported_faults = reported_faults || report.has_faults() || report.damaged();
  }

  void on_reading(const bt656::Reading& reading) override { warning_ = fault_warning(reading); }

  void on_lock(const bt656::LineFormat& /*format*/, uint64_t /*offset*/) override { locked = true; }

  std::vector<Frame> frames;
  std::vector<bool> flagged;
  std::vector<std::string> warnings;
  std::string layout;
  bool reported_faults = false;
  bool locked = false;

 private:
  std::optional<bt656::OwnedPicture> picture_;
  std::string warning_;  // The element gives it with the format.
};

template <typename Taker>
void push_in_pieces(const Draw& draw, Taker& taker) {
  const size_t piece = Dice(draw.seed).pick<size_t>({4096, 50001, 65536, size_t{1} << 20});
  for (size_t start = 0; start < draw.bytes.size(); start += piece) {
    taker.push(std::span(draw.bytes).subspan(start, std::min(piece, draw.bytes.size() - start)));
  }
}

bool holds(const std::vector<std::string>& list, std::string_view item) {
  return std::find(list.begin(), list.end(), item) != list.end();
}

bool blames_wiring(const Finding& finding) {
  return holds({"stuck-bit", "bit-order", "lane-skew", "polarity", "bit-slip"},
               kind_name(finding.kind));
}

bool fits_blame(const Finding& finding, const Blame& blame) {
  const bt656::WiringFault fault = finding.wiring.value_or(bt656::WiringFault{});
  const auto is_to_blame = [&](bt656::DataLine line) {
    return holds(blame.lines,
                 fmt::format("{}{}", line.lane == bt656::Lane::kY ? 'y' : 'c', line.bit));
  };
  return holds(blame.kinds, kind_name(finding.kind)) &&
         (blame.lines.empty() || std::ranges::all_of(fault.lines, is_to_blame)) &&
         blame.pairs.find(fault.pairs) != std::string::npos;
}

class Trial {
 public:
  Trial(const Draw& draw, bool parser_only) : draw_(draw), checked_(!parser_only) {
    bt656::Parser parser(viewer_);
    push_in_pieces(draw, parser);
    parser.finish();
    if (checked_) {
      bt656::check::Checker checker({});
      push_in_pieces(draw, checker);
      result_ = checker.finish();
    }
  }

  Judgement judge() {
    compare_pictures();
    const bool excused = judgement_.undecidable;
    offence(unflagged_ != 0 && viewer_.warnings.empty() && !excused,
            "wrong picture without a warning");
    offence(passed() && (viewer_.frames.empty() ? !plays_as_checked() : wrong_ != 0) && !excused,
            "pass on a wrong picture");
    const bool wiring_blamed =
        std::any_of(result_.findings.begin(), result_.findings.end(), blames_wiring);
    switch (draw_.truth) {
      case Truth::kSound:
        offence(!result_.passed() && !refused(), "fault named on a sound capture");
        offence(!viewer_.warnings.empty() || viewer_.reported_faults, "warning on a sound capture");
        break;
      case Truth::kFaulty:
        judge_blame(wiring_blamed);
        break;
      case Truth::kUndecodable:
        offence(wiring_blamed, "wrong fault named");
        break;
      case Truth::kNoCodes:
        offence(viewer_.locked || result_.reading, "lock without codes");
        offence(wiring_blamed, "wrong fault named");
        break;
    }
    write_account();
    return judgement_;
  }

 private:
  [[nodiscard]] bool passed() const { return checked_ && result_.passed(); }

  // The checker may find a reading that the parser does not, and then gives it in properties.
  [[nodiscard]] bool plays_as_checked() const {
    Viewer viewer;
    bt656::Parser parser(viewer,
                         {.layouts = {result_.layout()}, .storage = result_.reading->storage});
    push_in_pieces(draw_, parser);
    parser.finish();
    return !viewer.frames.empty() && std::ranges::all_of(viewer.frames, [&](const Frame& frame) {
      return std::ranges::count(draw_.sent, frame) != 0;
    });
  }

  // To say that the bytes cannot be read is no offence, though it lowers the share that is exact.
  [[nodiscard]] bool refused() const {
    return viewer_.frames.empty() && result_.findings.size() == 1 &&
           kind_name(result_.findings[0].kind) == "no-sync";
  }

  void offence(bool committed, const char* name) {
    if (committed) {
      judgement_.offences.emplace_back(name);
    }
  }

  void compare_pictures() {
    auto next = draw_.sent.begin();
    for (size_t index = 0; index < viewer_.frames.size(); ++index) {
      const auto match = std::find(next, draw_.sent.end(), viewer_.frames[index]);
      if (match == draw_.sent.end()) {
        ++wrong_;
        unflagged_ += viewer_.flagged[index] ? 0 : 1;
      } else {
        next = match + 1;
      }
    }
    // The first and the last are cut, and one more may go to the search.
    judgement_.exact = wrong_ == 0 && viewer_.frames.size() + 3 >= draw_.sent.size();
    constexpr double kAsSmooth = 1.03;
    judgement_.undecidable = draw_.hidden && wrong_ != 0 &&
                             (draw_.scene == Scene::kFlat || draw_.scene == Scene::kBars ||
                              roughness(viewer_.frames.back()) <=
                                  kAsSmooth * roughness(draw_.sent[draw_.sent.size() - 2]));
  }

  void judge_blame(bool wiring_blamed) {
    // In black, the two low bits of ten are like copies of F. And a pair without codes may have
    // died at just the level that it would have had.
    const bool harmless =
        judgement_.exact && ((draw_.scene == Scene::kBlack &&
                              holds({"late line", "stuck line", "bridged lines"}, draw_.kind)) ||
                             (draw_.scene != Scene::kBars && draw_.kind == "dead pair"));
    const bool shows = !draw_.hidden && !draw_.blame.may_pass && !harmless;
    offence(shows && passed(), "fault not reported");
    offence(shows && !viewer_.frames.empty() && viewer_.warnings.empty() && unflagged_ == 0 &&
                !viewer_.reported_faults,
            "fault without a warning");
    const bool cause_named =
        wiring_blamed || (!result_.passed() && !result_.findings[0].cause.empty() &&
                          kind_name(result_.findings[0].kind) != "no-sync");
    if (cause_named && !fits_blame(result_.findings[0], draw_.blame)) {
      const bool hedged = result_.findings[0].wiring && result_.findings[0].wiring->uncertain;
      judgement_.undecidable = judgement_.undecidable || hedged;
      offence(!hedged, "wrong fault named");
    }
  }

  void write_account() {
    std::string& account = judgement_.account;
    account = fmt::format("  parser: {} frames of {}, {} wrong, as \"{}\"\n", viewer_.frames.size(),
                          draw_.sent.size(), wrong_, viewer_.layout);
    for (const std::string& warning : viewer_.warnings) {
      account += fmt::format("  warning: {}\n", warning);
    }
    for (const Finding& finding : result_.findings) {
      account +=
          fmt::format("  {} {}: {}\n", kind_name(finding.kind), finding.cause, finding.message);
    }
    account += passed() ? "  pass\n" : "";
  }

  const Draw& draw_;
  bool checked_;
  Viewer viewer_;
  Result result_;
  Judgement judgement_;
  size_t wrong_ = 0;
  size_t unflagged_ = 0;
};

}  // namespace

Judgement judge(const Draw& draw, bool parser_only) {
  return Trial(draw, parser_only).judge();
}

}  // namespace draws
