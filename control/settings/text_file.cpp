// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/text_file.h"

#include <fmt/format.h>
#include <iconv.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

namespace fcb {
namespace {

constexpr size_t kLargestTextFile = 1 << 20;

Checked<std::string> read_bytes(const std::string& path) {
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      path == "-" ? nullptr : std::fopen(path.c_str(), "rbe"), std::fclose);
  FILE* file = path == "-" ? stdin : opened.get();
  std::string bytes(kLargestTextFile + 1, '\0');
  if (file != nullptr) {
    bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file));
  }
  if (file == nullptr || std::ferror(file) != 0) {
    return Rejection{
        fmt::format("cannot read {}: {}", path, std::generic_category().message(errno))};
  }
  if (bytes.size() > kLargestTextFile) {
    return Rejection{fmt::format("{} is over 1 MiB, which no file of settings is", path)};
  }
  return bytes;
}

// JSON starts with an ASCII character, so the zero bytes give the encoding away even without a BOM.
const char* wide_encoding_of(std::string_view bytes) {
  const auto zero = [&](size_t i) { return i < bytes.size() && bytes[i] == '\0'; };
  if (zero(0) && zero(1)) {
    return "UTF-32BE";
  }
  if (zero(2) && zero(3)) {
    return "UTF-32LE";
  }
  if (zero(0) || bytes.starts_with("\xFE\xFF")) {
    return "UTF-16BE";
  }
  return zero(1) || bytes.starts_with("\xFF\xFE") ? "UTF-16LE" : nullptr;
}

Checked<std::string> converted_to_utf8(std::string bytes, const char* encoding,
                                       const std::string& path) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (converter == reinterpret_cast<iconv_t>(-1)) {
    return Rejection{fmt::format("this system cannot read {}; save {} as UTF-8", encoding, path)};
  }
  const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, iconv_close);
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  size_t in_left = bytes.size();
  size_t out_left = text.size();
  if (iconv(converter, &in, &in_left, &out, &out_left) == static_cast<size_t>(-1)) {
    return Rejection{fmt::format("{} starts as {} text but breaks off at byte {}", path, encoding,
                                 bytes.size() - in_left)};
  }
  text.resize(text.size() - out_left);
  return text;
}

}  // namespace

Checked<std::string> read_text_file(const std::string& path) {
  Checked<std::string> text = read_bytes(path);
  if (const char* encoding = text ? wide_encoding_of(*text) : nullptr) {
    text = converted_to_utf8(std::move(*text), encoding, path);
  }
  if (!text) {
    return text;
  }
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  std::string_view rest = *text;
  while (rest.starts_with(kByteOrderMark)) {
    rest.remove_prefix(kByteOrderMark.size());
  }
  return std::string(rest);
}

}  // namespace fcb
