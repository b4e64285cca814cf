// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/settings/text_file.h"

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "decoder/unicode/utf8_converter.h"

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

Checked<std::string> converted_to_utf8(std::string_view bytes, const char* encoding,
                                       const std::string& path) {
  std::optional<unicode::Utf8Converter> converter = unicode::Utf8Converter::open(encoding);
  if (!converter) {
    return Rejection{fmt::format("this system cannot read {}; save {} as UTF-8", encoding, path)};
  }
  std::string text = converter->convert(bytes, true);
  if (const std::optional<uint64_t> invalid = converter->first_invalid_byte()) {
    return Rejection{
        fmt::format("{} starts as {} text but breaks off at byte {}", path, encoding, *invalid)};
  }
  return text;
}

}  // namespace

Checked<std::string> read_text_file(const std::string& path) {
  Checked<std::string> text = read_bytes(path);
  if (const char* encoding = text ? unicode::wide_encoding(*text) : nullptr) {
    text = converted_to_utf8(*text, encoding, path);
  }
  if (!text) {
    return text;
  }
  std::string_view rest = *text;
  while (rest.starts_with(unicode::kByteOrderMark)) {
    rest.remove_prefix(unicode::kByteOrderMark.size());
  }
  return std::string(rest);
}

}  // namespace fcb
