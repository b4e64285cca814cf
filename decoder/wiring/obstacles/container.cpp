// SPDX-License-Identifier: LGPL-2.1-or-later
// Files that wrap their data, known by their first bytes.
#include <fmt/core.h>

#include <string_view>

#include "decoder/wiring/obstacles/obstacle.h"

namespace bt656 {
namespace {

using namespace std::string_view_literals;

constexpr char kFromImage[] =
    "If its pixels are the bus's bytes, get them with ImageMagick: convert FILE gray:capture.raw "
    "(for colour, rgb: or bgr:).";
constexpr char kFromMovie[] =
    "If it holds decoded video, play it directly. If its frames are the bus's bytes, get them with "
    "gst-launch-1.0 filesrc location=FILE ! decodebin ! filesink location=capture.raw.";
constexpr char kFromArchive[] = "Unpack it first.";
constexpr char kFromPackets[] = "Take the payloads out of its packets first, as tshark can.";

struct FileType {
  const char* name;
  std::string_view magic;  // '?' is any byte.
  const char* way_out;
  bool header_only = false;
};

// Each has at least four bytes that no bus is likely to start with.
constexpr FileType kFileTypes[] = {
    {"a PNG image", "\x89PNG\r\n\x1A\n", kFromImage},
    {"a TIFF image", "II*\0"sv, kFromImage},
    {"a TIFF image", "MM\0*"sv, kFromImage},
    {"a JPEG image", "\xFF\xD8\xFF\xE0??JFIF", "It has lost bits: save the capture uncompressed."},
    {"a JPEG image", "\xFF\xD8\xFF\xE1??Exif", "It has lost bits: save the capture uncompressed."},
    {"a GIF image", "GIF8?a", kFromImage},
    {"a WebP image", "RIFF????WEBP", kFromImage},
    {"an AVI file", "RIFF????AVI ", kFromMovie},
    {"an MP4 or QuickTime file", "\0\0??ftyp"sv, kFromMovie},
    {"a Matroska or WebM file", "\x1A\x45\xDF\xA3", kFromMovie},
    {"a YUV4MPEG2 file", "YUV4MPEG2 ", kFromMovie},
    {"a NumPy array", "\x93NUMPY", "Save its bytes with numpy.load(FILE).tofile(\"capture.raw\").",
     true},
    {"a gzip file", "\x1F\x8B\x08\0"sv, kFromArchive},
    {"a gzip file", "\x1F\x8B\x08\x08", kFromArchive},
    {"an xz file", "\xFD\x37zXZ\0"sv, kFromArchive},
    {"a Zstandard file", "\x28\xB5\x2F\xFD", kFromArchive},
    {"a bzip2 file", "BZh?1AY&SY", kFromArchive},
    {"a zip archive", "PK\x03\x04", kFromArchive},
    {"a 7-Zip archive", "7z\xBC\xAF\x27\x1C", kFromArchive},
    {"a packet capture", "\xD4\xC3\xB2\xA1", kFromPackets},
    {"a packet capture", "\n\r\r\n????\x4D\x3C\x2B\x1A", kFromPackets},
};

bool starts_with_magic(std::span<const uint8_t> bytes, std::string_view magic) {
  for (size_t index = 0; index < magic.size(); ++index) {
    if (index >= bytes.size() ||
        (magic[index] != '?' && bytes[index] != static_cast<uint8_t>(magic[index]))) {
      return false;
    }
  }
  return true;
}

// "P5", then a comment or two numbers.
bool is_netpbm(std::span<const uint8_t> bytes) {
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()),
                              std::min(bytes.size(), kContainerHeadBytes));
  if (text.starts_with("P5\n#") || text.starts_with("P6\n#") || text.starts_with("P7\nWIDTH")) {
    return true;
  }
  size_t at = text.starts_with("P5") || text.starts_with("P6") ? 2 : text.size();
  for (const char* part : {" \r\n", "0123456789", " \r\n", "0123456789", " \r\n"}) {
    const size_t next = text.find_first_not_of(part, at);
    if (next == at || next == std::string_view::npos) {
      return false;
    }
    at = next;
  }
  return true;
}

Obstacle container_obstacle(const FileType& type) {
  return {Obstacle::Cause::kContainer,
          fmt::format("This is {}, not the raw bytes of a bus. {}", type.name, type.way_out),
          type.header_only};
}

}  // namespace

std::optional<Obstacle> find_container(std::span<const uint8_t> first_bytes) {
  constexpr size_t kBmpHeightSign = 25;
  if (starts_with_magic(first_bytes, "BM????\0\0\0\0???\0?\0\0\0????????\1\0"sv)) {
    const bool top_down = first_bytes[kBmpHeightSign] >= 0x80;
    return container_obstacle(
        {top_down ? "a BMP image" : "a BMP image, with its rows stored from the bottom up",
         {},
         kFromImage});
  }
  if (is_netpbm(first_bytes)) {
    return container_obstacle({"a PNM image", {}, kFromImage, true});
  }
  for (const FileType& type : kFileTypes) {
    if (starts_with_magic(first_bytes, type.magic)) {
      return container_obstacle(type);
    }
  }
  return std::nullopt;
}

}  // namespace bt656
