// SPDX-License-Identifier: LGPL-2.1-or-later
// The stages between a source's pins and a file, each drawn at random.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "tests/decoder/random/video_source.h"

namespace draws {

// One for each clock: first the source's pins, then the link's bits, then what is stored.
using Words = std::vector<uint64_t>;

// What a report may say of a fault.
struct Blame {
  std::vector<std::string> kinds;  // The first finding has one of them.
  std::vector<std::string> lines;  // If there are any, it names no other data line.
  std::string pairs;               // If there are any, it names just these.
  bool loses_bits = false;
  bool may_pass = false;  // The bytes are also those of a sound board.
};

struct Defect {
  std::string kind;
  std::string detail;
  Blame blame;
  std::function<void(Words&)> apply;
};

struct Store {
  std::string kind;
  std::string detail;
  std::function<Bytes(const Words&)> apply;
};

// Where a stored bit comes from: a bit of the word before, or one of these.
inline constexpr int kLow = -1;
inline constexpr int kHigh = -2;
inline constexpr int kNoise = -3;
using BitSources = std::vector<int>;

// bit_moves.cpp
Words gather_bits(const Words& words, const BitSources& sources, Dice noise);
void delay_bits(Words& words, uint64_t mask, size_t clocks);
Bytes little_endian(const Words& words, size_t word_bytes);
Bytes reverse_groups(Bytes bytes, size_t group);

// parallel_bus.cpp
Defect draw_line_defect(const Source& source, Dice& dice);
Store draw_storage(const Source& source, Dice& dice);
// Whole words, with each lane's bits side by side.
Store draw_plain_words(const Source& source, Dice& dice);
struct Tangle {
  Defect defect;
  Store store;
};
Tangle draw_tangle(const Source& source, Dice& dice);

// lvds_link.cpp
enum class Camera { kEv7520, kEv9500, kEh };
struct Link {
  std::string detail;
  BitSources bits;  // Pair A's seven first.
  bool double_mode = false;
};
Link draw_link(Camera camera, Dice& dice);
Defect draw_link_defect(const Link& link, Dice& dice);
Store draw_receiver(const Link& link, bool plain, Dice& dice);

// transport_padding.cpp
struct Stored {
  std::string kind;
  std::string detail;
  Bytes bytes;
};
// `bytes` start with the first line of the first frame.
Stored draw_padding(const Bytes& bytes, size_t line_bytes, size_t frame_bytes, Dice& dice);

// ordinary_pictures.cpp
Stored draw_pixel_format(const std::vector<Frame>& frames, Dice& dice);

}  // namespace draws
