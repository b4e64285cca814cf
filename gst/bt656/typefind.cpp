// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/typefind.h"

#include <algorithm>
#include <array>
#include <exception>
#include <span>
#include <vector>

#include "decoder/kernels/search.h"
#include "decoder/signal/catalogue.h"
#include "gst/bt656/parse/format_probe.h"
#include "gst/common/bt656_caps.h"

namespace gstfcb {
namespace {

// Raw pictures and sound can have a bit that looks like DE, so strobes must make a whole frame.
bool is_capture(const FormatProbe& probe) {
  constexpr uint64_t kTellingLines = 8;
  if (probe.has_strobes_only()) {
    return probe.frames() > 0 && probe.faults() == 0;
  }
  return probe.lines() >= kTellingLines && probe.lines() > 2 * probe.faults();
}

bool is_blanking(const bt656::Layout& layout, std::span<const uint8_t> bytes, size_t begin,
                 size_t quads) {
  const bt656::BytePattern black = bt656::blanking_pattern(layout);
  for (size_t place = begin; quads > 0; place += layout.quad_bytes, --quads) {
    if (place > bytes.size() || bytes.size() - place < black.size ||
        !black.matches(&bytes[place])) {
      return false;
    }
  }
  return true;
}

// Every preamble is an exact code, SAV and EAV in turn. A lone one has its blanking beside it.
bool has_sound_codes(const bt656::Layout& layout, std::span<const uint8_t> bytes) {
  constexpr size_t kTellingQuads = 8;
  std::array<size_t, 16> places{};
  const size_t count = bt656::find_patterns(bytes, bt656::preamble_pattern(layout), places);
  bool eav = false;
  for (size_t index = 0; index < count; ++index) {
    const bt656::Code code =
        bt656::read_xy(layout, &bytes[places[index]], bt656::Protection::kPresent);
    if (code.state != bt656::CodeState::kExact || (index > 0 && code.flags.eav == eav)) {
      return false;
    }
    eav = code.flags.eav;
  }
  const size_t beside =
      eav ? places[0] + layout.code_bytes() : places[0] - kTellingQuads * layout.quad_bytes;
  return count > 1 || (count == 1 && is_blanking(layout, bytes, beside, kTellingQuads));
}

// From a pipe or over HTTP, typefinders get 4 KiB at first, which is less than a line of HD, and
// the first guess stands. FF FF 00 00 would pass for MP3.
bool starts_like_capture(GstTypeFind* find, uint64_t available) {
  constexpr uint64_t kMostFromStream = 128 << 10;
  const guint8* bytes = available > 0 && available < kMostFromStream
                            ? gst_type_find_peek(find, 0, available)
                            : nullptr;
  const std::vector<bt656::Layout>& layouts = bt656::all_candidates();
  return bytes != nullptr &&
         std::any_of(layouts.begin(), layouts.end(), [&](const bt656::Layout& layout) {
           return layout.codes != bt656::CodePlacement::kStrobes &&
                  has_sound_codes(layout, {bytes, available});
         });
}

bool looks_like_capture(GstTypeFind* find) {
  constexpr uint64_t kReachForLines = 1 << 20;
  constexpr uint64_t kReachForFrame = 32 << 20;
  constexpr guint kSmallestPiece = 16;
  // Every file of an uncertain type comes here, and must not pay for the inference.
  FormatProbe probe({.infer = false});
  guint piece = 1 << 16;
  uint64_t offset = 0;
  while (piece >= kSmallestPiece && !is_capture(probe) &&
         offset < (probe.has_strobes_only() ? kReachForFrame : kReachForLines)) {
    if (const guint8* bytes = gst_type_find_peek(find, static_cast<gint64>(offset), piece)) {
      probe.push({bytes, piece});
      offset += piece;
    } else {
      piece /= 2;
    }
  }
  return is_capture(probe) || starts_like_capture(find, offset);
}

void find_capture(GstTypeFind* find, gpointer /*unused*/) {
  try {
    if (looks_like_capture(find)) {
      // Less than certain, so that a container that holds a raster stays a container.
      gst_type_find_suggest_empty_simple(find, GST_TYPE_FIND_NEARLY_CERTAIN, kBt656MediaType);
    }
  } catch (const std::exception& error) {
    GST_WARNING("cannot look for sync codes: %s", error.what());
  }
}

}  // namespace

gboolean register_typefinder(GstPlugin* plugin) {
  const CapsPtr caps(gst_caps_new_empty_simple(kBt656MediaType));
  constexpr char kExtensions[] = "bt656,bt1120,656";
  // A file whose bytes tell nothing goes by its name, but only for an entry without a function.
  return static_cast<gboolean>(
      gst_type_find_register(plugin, kBt656MediaType, GST_RANK_MARGINAL, find_capture, kExtensions,
                             caps.get(), nullptr, nullptr) != FALSE &&
      gst_type_find_register(plugin, "bt656-by-extension", GST_RANK_MARGINAL, nullptr, kExtensions,
                             caps.get(), nullptr, nullptr) != FALSE);
}

}  // namespace gstfcb
