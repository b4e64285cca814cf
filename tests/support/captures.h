// SPDX-License-Identifier: LGPL-2.1-or-later
// The rasters made elsewhere. They lie beside the project, if anywhere: a test that gets none
// skips.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace captures {

inline constexpr char kAbsent[] = "../shared/captures is not there";

struct Expected {
  std::string file;
  std::string format;  // As GStreamer names it.
  int width = 0;
  int height = 0;
  int frames = 0;
  std::string sha256;  // Of all frames in a row, without padding.
};

// Unpacked. `name` is without ".xz".
std::optional<std::vector<uint8_t>> load(const std::string& name);

// The rows of expected.tsv.
std::vector<Expected> expectations();

std::string sha256(std::span<const uint8_t> bytes);

}  // namespace captures
