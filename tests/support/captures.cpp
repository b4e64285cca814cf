// SPDX-License-Identifier: LGPL-2.1-or-later
#include "tests/support/captures.h"

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <memory>
#include <stdexcept>

namespace captures {
namespace {

using File = std::unique_ptr<FILE, int (*)(FILE*)>;

std::filesystem::path folder() {
  return std::filesystem::path(GST_FCB_SOURCE_DIR) / "../shared/captures";
}

// The output of a command that reads `input`.
std::vector<uint8_t> filter(const std::string& command, const File& input) {
  const std::string line = command + " </dev/fd/" + std::to_string(fileno(input.get()));
  File pipe(popen(line.c_str(), "r"), pclose);
  std::vector<uint8_t> output;
  std::array<uint8_t, 1 << 16> block{};
  while (const size_t size = pipe ? fread(block.data(), 1, block.size(), pipe.get()) : 0) {
    output.insert(output.end(), block.data(), block.data() + size);
  }
  if (!pipe || pclose(pipe.release()) != 0) {
    throw std::runtime_error(command + " failed");
  }
  return output;
}

}  // namespace

std::optional<std::vector<uint8_t>> load(const std::string& name) {
  const File packed(fopen((folder() / (name + ".xz")).c_str(), "r"), fclose);
  return packed ? std::optional(filter("xz -dc", packed)) : std::nullopt;
}

std::vector<Expected> expectations() {
  std::ifstream table(folder() / "expected.tsv");
  std::string header;
  std::getline(table, header);
  std::vector<Expected> rows;
  for (Expected row;
       table >> row.file >> row.format >> row.width >> row.height >> row.frames >> row.sha256;) {
    rows.push_back(row);
  }
  return rows;
}

std::string sha256(std::span<const uint8_t> bytes) {
  const File copy(tmpfile(), fclose);
  if (!copy || fwrite(bytes.data(), 1, bytes.size(), copy.get()) != bytes.size() ||
      fflush(copy.get()) != 0) {
    throw std::runtime_error("cannot write a temporary file");
  }
  const std::vector<uint8_t> line = filter("sha256sum", copy);
  return {line.begin(), line.begin() + 64};
}

}  // namespace captures
