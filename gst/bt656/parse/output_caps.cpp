// SPDX-License-Identifier: LGPL-2.1-or-later
#include "gst/bt656/parse/output_caps.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <set>
#include <string_view>
#include <vector>

#include "gst/bt656/video.h"

namespace gstfcb {
namespace {

using bt656::PixelFormat;

constexpr char kDmabufFeature[] = "memory:DMABuf";

std::vector<PixelFormat> formats_by_preference(const bt656::Format& format) {
  if (format.line.layout.depth == 8) {
    return {PixelFormat::kUyvy, PixelFormat::kYuy2, PixelFormat::kNv12, PixelFormat::kI422_10le,
            PixelFormat::kI420};
  }
  return {PixelFormat::kI422_10le, PixelFormat::kUyvy, PixelFormat::kYuy2, PixelFormat::kNv12,
          PixelFormat::kI420};
}

const char* name_of(PixelFormat pixels) {
  return gst_video_format_to_string(video_format_of(pixels));
}

// A list that is mostly of our formats was written for us, and its order counts. Any other is all
// that some element can do, such as videoconvert, in an order that ignores the signal.
std::vector<PixelFormat> formats_to_try(const GstStructure* choice, const bt656::Format& format) {
  std::vector<PixelFormat> ours = formats_by_preference(format);
  const GValue* list = gst_structure_get_value(choice, "format");
  if (list == nullptr || !GST_VALUE_HOLDS_LIST(list)) {
    return ours;
  }
  std::vector<PixelFormat> listed;
  for (guint index = 0; index < gst_value_list_get_size(list); ++index) {
    const GValue* name = gst_value_list_get_value(list, index);
    std::copy_if(ours.begin(), ours.end(), std::back_inserter(listed), [&](PixelFormat pixels) {
      return G_VALUE_HOLDS_STRING(name) &&
             g_strcmp0(g_value_get_string(name), name_of(pixels)) == 0;
    });
  }
  return 2 * listed.size() >= gst_value_list_get_size(list) ? listed : ours;
}

GstVideoInfo video_info_of(const bt656::Format& format, bt656::Fraction rate, PixelFormat pixels) {
  GstVideoInfo info;
  gst_video_info_set_interlaced_format(&info, video_format_of(pixels),
                                       format.interlaced() ? GST_VIDEO_INTERLACE_MODE_INTERLEAVED
                                                           : GST_VIDEO_INTERLACE_MODE_PROGRESSIVE,
                                       format.width(), format.height);
  if (format.interlaced()) {
    GST_VIDEO_INFO_FIELD_ORDER(&info) = format.scan == bt656::Scan::kTopFieldFirst
                                            ? GST_VIDEO_FIELD_ORDER_TOP_FIELD_FIRST
                                            : GST_VIDEO_FIELD_ORDER_BOTTOM_FIELD_FIRST;
  }
  const bool sd = bt656::is_standard_definition(format.width(), format.height);
  info.colorimetry = {GST_VIDEO_COLOR_RANGE_16_235,
                      sd ? GST_VIDEO_COLOR_MATRIX_BT601 : GST_VIDEO_COLOR_MATRIX_BT709,
                      sd ? GST_VIDEO_TRANSFER_BT601 : GST_VIDEO_TRANSFER_BT709,
                      sd ? GST_VIDEO_COLOR_PRIMARIES_SMPTE170M : GST_VIDEO_COLOR_PRIMARIES_BT709};
  info.chroma_site = GST_VIDEO_CHROMA_SITE_MPEG2;
  const bt656::Fraction aspect = bt656::pixel_aspect_ratio(format.width(), format.height);
  info.par_n = aspect.numerator;
  info.par_d = aspect.denominator;
  info.fps_n = rate.numerator;
  info.fps_d = rate.denominator;
  return info;
}

CapsPtr caps_of(const bt656::Format& format, bt656::Fraction rate, PixelFormat pixels) {
  const GstVideoInfo info = video_info_of(format, rate, pixels);
  return CapsPtr(gst_video_info_to_caps(&info));
}

std::string text_of(const GValue* value) {
  constexpr size_t kLongestValue = 120;
  const StringPtr text(gst_value_serialize(value));
  std::string plain = text ? text.get() : "";
  for (size_t open = 0; (open = plain.find('(')) != std::string::npos;) {
    plain.erase(open, std::min(plain.find(')', open), plain.size()) - open + 1);
  }
  return plain.size() <= kLongestValue ? plain : plain.substr(0, kLongestValue) + "...";
}

// As in "colorimetry=bt601".
std::vector<std::string> conflicts(const GstStructure* offered, const GstStructure* choice) {
  std::vector<std::string> found;
  for (int index = 0; index < gst_structure_n_fields(offered); ++index) {
    const char* name = gst_structure_nth_field_name(offered, index);
    const GValue* ours = gst_structure_get_value(offered, name);
    const GValue* theirs = gst_structure_get_value(choice, name);
    if (theirs != nullptr && gst_value_intersect(nullptr, ours, theirs) == FALSE) {
      found.push_back(fmt::format("{}={}", name, text_of(theirs)));
    }
  }
  return found;
}

// Those of downstream's choice that comes closest.
std::vector<std::string> fewest_conflicts(const GstCaps* allowed, const bt656::Format& format,
                                          bt656::Fraction rate) {
  std::optional<std::vector<std::string>> fewest;
  for (guint index = 0; index < gst_caps_get_size(allowed); ++index) {
    for (const PixelFormat pixels : formats_by_preference(format)) {
      std::vector<std::string> found =
          conflicts(gst_caps_get_structure(caps_of(format, rate, pixels).get(), 0),
                    gst_caps_get_structure(allowed, index));
      if (!found.empty() && (!fewest || found.size() < fewest->size())) {
        fewest = std::move(found);
      }
    }
  }
  return fewest.value_or(std::vector<std::string>());
}

bool is_muxer(GstElement* element, int least_inputs) {
  const char* kind = gst_element_get_metadata(element, GST_ELEMENT_METADATA_KLASS);
  const ObjectLock lock(element);
  return kind != nullptr && std::string_view(kind).find("Muxer") != std::string_view::npos &&
         element->numsinkpads >= least_inputs;
}

std::vector<ObjectPtr<GstPad>> internal_links(GstPad* pad) {
  std::vector<ObjectPtr<GstPad>> links;
  const std::unique_ptr<GstIterator, Releaser<gst_iterator_free>> iterator(
      gst_pad_iterate_internal_links(pad));
  const auto collect = [](const GValue* link, gpointer all) {
    static_cast<decltype(links)*>(all)->emplace_back(GST_PAD_CAST(g_value_dup_object(link)));
  };
  while (iterator && gst_iterator_foreach(iterator.get(), collect, &links) == GST_ITERATOR_RESYNC) {
    gst_iterator_resync(iterator.get());
  }
  return links;
}

}  // namespace

GstVideoInfo native_video_info(const bt656::Format& format, bt656::Fraction rate) {
  return video_info_of(format, rate, formats_by_preference(format).front());
}

// Downstream's order decides, so that a converter that could pass frames through gets to. DMABuf
// caps come last, since they leave no pool of our own to fall back on.
CapsPtr choose_caps(const GstCaps* allowed, const bt656::Format& format, bt656::Fraction rate) {
  if (gst_caps_is_any(allowed) != FALSE) {
    return caps_of(format, rate, formats_by_preference(format).front());
  }
  for (const bool dmabuf : {false, true}) {
    for (guint index = 0; index < gst_caps_get_size(allowed); ++index) {
      const CapsPtr choice(gst_caps_copy_nth(allowed, index));
      for (const PixelFormat pixels :
           formats_to_try(gst_caps_get_structure(allowed, index), format)) {
        CapsPtr caps = caps_of(format, rate, pixels);
        if (dmabuf) {
          gst_caps_set_features_simple(caps.get(), gst_caps_features_from_string(kDmabufFeature));
        }
        if (gst_caps_can_intersect(caps.get(), choice.get()) != FALSE) {
          return caps;
        }
      }
    }
  }
  return nullptr;
}

bool needs_dmabuf(const GstCaps* caps) {
  return gst_caps_features_contains(gst_caps_get_features(caps, 0), kDmabufFeature) != FALSE;
}

std::string explain_refusal(const GstCaps* allowed, const bt656::Format& format,
                            bt656::Fraction rate) {
  const GstVideoInfo info = native_video_info(format, rate);
  const std::vector<std::string> wanted = fewest_conflicts(allowed, format, rate);
  return fmt::format(
      "Downstream does not take {} x {} {} video with colorimetry {} at {}/{} frames a second as "
      "UYVY, YUY2, NV12, I420 or I422_10LE.{} Add videoconvert, videoscale or deinterlace, or set "
      "the framerate property if that rate is wrong.",
      format.width(), format.height, format.interlaced() ? "interlaced" : "progressive",
      StringPtr(gst_video_colorimetry_to_string(&info.colorimetry)).get(), rate.numerator,
      rate.denominator,
      wanted.empty() ? "" : fmt::format(" It wants {}.", fmt::join(wanted, " and ")));
}

bool feeds_muxer(GstPad* source_pad, int least_inputs) {
  std::vector<ObjectPtr<GstPad>> open;
  open.emplace_back(GST_PAD_CAST(gst_object_ref(source_pad)));
  std::set<ObjectPtr<GstPad>> visited;
  while (!open.empty()) {
    ObjectPtr<GstPad> peer(gst_pad_get_peer(open.back().get()));
    open.pop_back();
    if (!peer || visited.contains(peer)) {
      continue;
    }
    if (const ObjectPtr<GstElement> element(gst_pad_get_parent_element(peer.get()));
        element && is_muxer(element.get(), least_inputs)) {
      return true;
    }
    for (ObjectPtr<GstPad>& link : internal_links(peer.get())) {
      open.push_back(std::move(link));
    }
    visited.insert(std::move(peer));
  }
  return false;
}

}  // namespace gstfcb
