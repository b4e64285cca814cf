// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fmt/format.h>

#include <stdexcept>

#include "decoder/check/cli/commands.h"
#include "decoder/check/cli/names.h"
#include "decoder/check/cli/output_file.h"
#include "decoder/encode/encoder.h"
#include "decoder/encode/packer.h"

namespace bt656::check {
namespace {

// One little-endian word a line.
std::string hex_words(std::span<const uint8_t> bytes, size_t word_bytes) {
  constexpr char kDigits[] = "0123456789abcdef";
  std::string text;
  for (size_t word = 0; word < bytes.size(); word += word_bytes) {
    for (size_t byte = word + word_bytes; byte-- > word;) {
      text += kDigits[bytes[byte] >> 4];
      text += kDigits[bytes[byte] & 15];
    }
    text += '\n';
  }
  return text;
}

}  // namespace

int run_generate(const Arguments& arguments) {
  const Standard& standard = standard_named(arguments.generate);
  const WiringProperties& wiring = arguments.wiring;
  Encoder encoder(standard, layout_to_pack(layouts_named(wiring), standard, wiring.packing));
  Packer packer(wiring.storage());
  const Layout& layout = encoder.layout();
  if (wiring.word_size != 0 && wiring.y_bits.empty()) {
    throw std::invalid_argument("to generate another wiring, give --y-bits with --word-size");
  }

  OutputFile output(arguments.path);
  if (output.is_terminal() && !arguments.hex) {
    throw std::invalid_argument("the pattern is binary: name a file, use a pipe, or add --hex");
  }
  if (arguments.hex) {
    output.write(fmt::format("// Test pattern, {}, layout {}: {} words of {} bits a frame\n",
                             standard.name, layout.name, encoder.frame_bytes() / layout.word_bytes,
                             layout.word_bytes * 8));
  }
  std::vector<uint8_t> raster(encoder.frame_bytes());
  for (uint64_t frame = 0; frame < arguments.frames.value_or(1); ++frame) {
    encoder.encode_pattern(static_cast<uint32_t>(frame), raster);
    if (arguments.hex) {
      output.write(hex_words(raster, layout.word_bytes));
    } else {
      output.write(packer.push(raster));
    }
  }
  output.close();
  return kExitClean;
}

}  // namespace bt656::check
