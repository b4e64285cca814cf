// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/frame_rate.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "gst/common/frame_rate_query.h"

namespace gstfcb {
namespace {

constexpr double kLongestWindowSeconds = 20;
constexpr double kClockTolerance = 2e-4;  // Far below the 1e-3 from 60 to 59.94.
constexpr double kUselessTolerance = 0.15;
constexpr double kLooseTolerance = 0.01;

bt656::Fraction in_lowest_terms(int numerator, int denominator) {
  const int common = std::gcd(numerator, denominator);
  return {numerator / common, denominator / common};
}

// The first of the rates that one would expect that is within `tolerance` of the measured one.
std::optional<bt656::Fraction> likely_rate(const bt656::Format& format,
                                           std::optional<bt656::Fraction> current, double measured,
                                           double tolerance) {
  const bt656::Fraction nominal = bt656::nominal_frame_rate(format);
  std::vector rates = {current.value_or(nominal), nominal,
                       in_lowest_terms(nominal.numerator * 2, nominal.denominator)};
  for (const bt656::Standard& standard : bt656::standards()) {
    rates.push_back(standard.frame_rate);
  }
  const auto found = std::find_if(rates.begin(), rates.end(), [&](bt656::Fraction rate) {
    return std::abs(measured * rate.denominator / rate.numerator - 1) <= tolerance;
  });
  return found != rates.end() ? std::optional(*found) : std::nullopt;
}

// A video mode of another size is no answer.
std::optional<bt656::Fraction> ask_camera(GstPad* source_pad, const bt656::Format& format) {
  constexpr int kSpareRows = 8;  // 525i has 486 rows here, and 480 in a camera's manual.
  const QueryPtr query = new_frame_rate_query({format.width(), format.height, format.interlaced(),
                                               format.line.clocks_per_line(), format.total_lines});
  if (gst_pad_peer_query(source_pad, query.get()) == FALSE) {
    return std::nullopt;
  }
  const CameraFrameRate mode = parse_frame_rate_query(query.get());
  if (mode.numerator <= 0 || mode.width != format.width() ||
      std::abs(mode.height - format.height) > kSpareRows ||
      mode.interlaced != format.interlaced()) {
    return std::nullopt;
  }
  return bt656::Fraction{mode.numerator, mode.denominator};
}

}  // namespace

bool is_close(bt656::Fraction one, bt656::Fraction other) {
  const double ratio =
      static_cast<double>(one.numerator) * other.denominator / one.denominator / other.numerator;
  return std::abs(ratio - 1) < 1.5e-3;
}

void RateMeter::add(uint64_t offset, GstClockTime time) {
  offset += dropped_bytes_;
  if (window_.stamps == 0 || window_.seconds > kLongestWindowSeconds) {
    window_ = {.first_offset = offset, .first_time = time};
  }
  const auto bytes = static_cast<double>(offset - window_.first_offset);
  const double seconds = static_cast<double>(time - window_.first_time) / GST_SECOND;
  if (window_.bytes > 0) {
    const double due = window_.seconds * bytes / window_.bytes;
    window_.jitter = std::max(window_.jitter, std::abs(seconds - due));
  }
  window_.bytes = bytes;
  window_.seconds = seconds;
  ++window_.stamps;
}

std::optional<bt656::Fraction> RateMeter::verdict(const CapturedFormat& format) {
  constexpr uint64_t kSureStamps = 8;
  constexpr double kSureSeconds = 1;
  const bool sure = window_.stamps >= kSureStamps && window_.seconds >= kSureSeconds;
  if (window_.bytes == 0 || window_.seconds == 0 || (verdict_ && !sure)) {
    return verdict_;
  }
  const double measured = window_.bytes / window_.seconds / format.mean_frame_bytes();
  const double tolerance = kClockTolerance + 1.5 * window_.jitter / window_.seconds;
  if (tolerance > kUselessTolerance) {
    return verdict_;
  }
  if (const auto rate = likely_rate(format.bus, verdict_, measured, tolerance)) {
    verdict_ = rate;
  } else if (sure && tolerance < kLooseTolerance) {
    const auto hundredths = static_cast<int>(std::clamp(std::round(measured * 100), 1.0, 1e9));
    verdict_ = likely_rate(format.bus, verdict_, measured, kLooseTolerance)
                   .value_or(in_lowest_terms(hundredths, 100));
  }
  return verdict_;
}

FrameRate FrameRateFinder::find(const CapturedFormat& format, bt656::Fraction property,
                                std::optional<bt656::Fraction> of_caps) {
  // A camera may connect, or be set to another rate, at any time.
  constexpr int kFramesBetweenQuestions = 16;
  if (property.numerator != 0) {
    return {property, "property"};
  }
  if (frames_until_asking_-- == 0) {
    frames_until_asking_ = kFramesBetweenQuestions;
    camera_rate_ = ask_camera(source_pad_, format.bus);
  }
  if (camera_rate_) {
    return {*camera_rate_, "camera"};
  }
  if (of_caps) {
    return {*of_caps, "caps"};
  }
  if (const auto rate = meter_.verdict(format)) {
    return {*rate, "timestamps"};
  }
  return {bt656::nominal_frame_rate(format.bus), "clock"};
}

}  // namespace gstfcb
