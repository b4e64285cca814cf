// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/report/launch_line.h"

#include <fmt/format.h>

#include <algorithm>

#include "decoder/check/report/phrases.h"

namespace bt656::check {
namespace {

bool is_plain_word(std::string_view text) {
  constexpr std::string_view kPlain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./=,";
  return !text.empty() && text.find_first_not_of(kPlain) == std::string_view::npos;
}

// gst-launch reads its arguments a second time, with quotes and escapes of its own. A name that
// those could alter is left to the shell to open.
std::string file_source(const std::string& path, const std::string& rest) {
  const bool survives = printable(path) == path && path.find_first_of("\"\\") == std::string::npos;
  if (!survives) {
    return fmt::format("gst-launch-1.0 fdsrc blocksize=1048576 ! {} < {}", rest, shell_word(path));
  }
  const bool bare = is_plain_word(path) && path.find_first_of("=,") == std::string::npos;
  return fmt::format("gst-launch-1.0 filesrc location={} ! {}",
                     bare ? path : shell_word('"' + path + '"'), rest);
}

}  // namespace

std::string shell_word(std::string_view text) {
  if (is_plain_word(text)) {
    return std::string(text);
  }
  const bool visible = printable(text) == text;
  std::string word = visible ? "'" : "$'";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (visible) {
      word += character == '\'' ? "'\\''" : std::string(1, character);
    } else {
      const bool simple = is_plain_word({&character, 1});
      word += simple ? std::string(1, character) : fmt::format("\\{:03o}", byte);
    }
  }
  return word + "'";
}

std::string launch_line(const LaunchSource& source, const WiringProperties& properties) {
  const std::string settings = properties.text();
  const std::string rest = fmt::format("bt656parse{}{} ! videoconvert ! autovideosink",
                                       settings.empty() ? "" : " ", settings);
  if (source.device_caps) {
    return fmt::format("gst-launch-1.0 v4l2src device={} ! {}{}", shell_word(source.path),
                       source.device_caps->empty() ? "" : shell_word(*source.device_caps) + " ! ",
                       rest);
  }
  const std::string from_pipe = "gst-launch-1.0 fdsrc blocksize=1048576 ! " + rest;
  if (source.conversion.empty()) {
    return source.path == "-" ? from_pipe : file_source(source.path, rest);
  }
  std::string command = "bt656-check";
  for (const std::string& argument : source.conversion) {
    command += fmt::format(" {}", shell_word(argument));
  }
  const bool like_an_option = source.path.size() > 1 && source.path.starts_with('-');
  return fmt::format("{} {} | {}", command, shell_word((like_an_option ? "./" : "") + source.path),
                     from_pipe);
}

}  // namespace bt656::check
