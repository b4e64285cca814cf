// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/signal/standards.h"

namespace bt656 {
namespace {

constexpr Standard progressive_1080(std::string_view name, int clocks, Fraction rate) {
  return {name, 1920, 1080, Scan::kProgressive, clocks, 1125, rate, {{{42, 1121}}}, {1, 1125}};
}

constexpr Standard interlaced_1080(std::string_view name, int clocks, Fraction rate) {
  return {name,    1920, 1080, Scan::kTopFieldFirst, clocks, 1125, rate, {{{21, 560}, {584, 1123}}},
          {1, 563}};
}

constexpr Standard progressive_720(std::string_view name, int clocks, Fraction rate) {
  return {name, 1280, 720, Scan::kProgressive, clocks, 750, rate, {{{26, 745}}}, {1, 750}};
}

// clang-format off
constexpr std::array kStandards = {
    progressive_1080("1080p30", 2200, {30, 1}),
    progressive_1080("1080p29.97", 2200, {30000, 1001}),
    progressive_1080("1080p60", 2200, {60, 1}),
    progressive_1080("1080p59.94", 2200, {60000, 1001}),
    progressive_1080("1080p25", 2640, {25, 1}),
    progressive_1080("1080p50", 2640, {50, 1}),
    progressive_1080("1080p24", 2750, {24, 1}),
    progressive_1080("1080p23.98", 2750, {24000, 1001}),
    interlaced_1080("1080i60", 2200, {30, 1}),
    interlaced_1080("1080i59.94", 2200, {30000, 1001}),
    interlaced_1080("1080i50", 2640, {25, 1}),
    progressive_720("720p60", 1650, {60, 1}),
    progressive_720("720p59.94", 1650, {60000, 1001}),
    progressive_720("720p50", 1980, {50, 1}),
    progressive_720("720p30", 3300, {30, 1}),
    progressive_720("720p29.97", 3300, {30000, 1001}),
    progressive_720("720p25", 3960, {25, 1}),
    Standard{"625i", 720, 576, Scan::kTopFieldFirst, 864, 625, {25, 1},
             {{{23, 310}, {336, 623}}}, {1, 312}},
    Standard{"525i", 720, 486, Scan::kBottomFieldFirst, 858, 525, {30000, 1001},
             {{{20, 263}, {283, 525}}}, {4, 265}},
};
// clang-format on

}  // namespace

std::span<const Standard> standards() {
  return kStandards;
}

const Standard* find_standard(std::string_view name) {
  for (const Standard& standard : kStandards) {
    if (standard.name == name) {
      return &standard;
    }
  }
  return nullptr;
}

}  // namespace bt656
