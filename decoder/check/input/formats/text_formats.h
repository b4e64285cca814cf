// SPDX-License-Identifier: LGPL-2.1-or-later
// The text formats that are read.
#pragma once

#include "decoder/check/input/bus_writer.h"
#include "decoder/check/input/read_options.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {

struct TextFormat {
  // From the text's head alone.
  bool (*recognises)(const TextInput& text, const ReadOptions& options);
  // Reads to the end in bounded memory. Throws InputError.
  void (*read)(TextInput& text, const ReadOptions& options, BusWriter& bus);
};

// Waveforms and tables.
extern const TextFormat kVcd;
extern const TextFormat kSignalTap;
extern const TextFormat kModelSimList;
extern const TextFormat kModelSimEvents;
extern const TextFormat kTable;

// The contents of a memory.
extern const TextFormat kCoe;
extern const TextFormat kMif;
extern const TextFormat kCArray;
extern const TextFormat kMemoryDump;
extern const TextFormat kPlainHex;
extern const TextFormat kWordList;

// The words of a memory image that are looked at to tell their radix and width.
inline constexpr size_t kTellingWords = size_t{1} << 17;

}  // namespace bt656::input
