// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/capture_reader.h"

#include <array>

#include "decoder/check/input/formats/foreign_formats.h"
#include "decoder/check/input/formats/sigrok_session.h"
#include "decoder/check/input/formats/text_formats.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/text/text_detection.h"

namespace bt656::input {
namespace {

constexpr size_t kTellingBytes = size_t{32} << 10;

const TextFormat& format_of(const TextInput& text, const ReadOptions& options) {
  for (const TextFormat* format : {&kVcd, &kSignalTap, &kPlainHex, &kCArray}) {
    if (format->recognises(text, options)) {
      return *format;
    }
  }
  refuse_foreign_text(text);
  // The last two would make something of almost any text with numbers in it.
  for (const TextFormat* format :
       {&kCoe, &kMif, &kModelSimList, &kModelSimEvents, &kMemoryDump, &kWordList, &kTable}) {
    if (format->recognises(text, options)) {
      return *format;
    }
  }
  refuse_unknown_text("it has no rows of numbers");
}

void require_readable_word(const ReadOptions& options) {
  if (options.word_bytes > 8) {
    refuse("a word in a trace has at most 8 bytes: for wider ones, convert it with --to-raw first");
  }
}

void read_by_content(ByteSource& source, const ReadOptions& options, BusWriter& bus) {
  if (options.form != InputForm::kRaw) {
    const std::string_view start = source.peek(kTellingBytes);
    if (is_zip_archive(start)) {
      require_readable_word(options);
      return read_sigrok_session(source, options, bus);
    }
    refuse_compressed(start);
    if (options.form == InputForm::kText || options.names_signals() || options.radix != 0 ||
        looks_like_text(start)) {
      require_readable_word(options);
      TextInput text(source);
      return format_of(text, options).read(text, options, bus);
    }
  }
  for (std::string_view bytes = source.next(); !bytes.empty(); bytes = source.next()) {
    bus.write_raw(bytes);
  }
}

}  // namespace

void read_capture(ByteSource& source, const ReadOptions& options, BusWriter& bus) {
  try {
    read_by_content(source, options, bus);
  } catch (const InputError&) {
    bus.flush();
    throw;
  }
  bus.flush();
  if (bus.converted() && bus.words() == 0) {
    throw InputError(bus.unknown_words_left_out() != 0
                         ? "every word has unknown (X or Z) bits: drive the bus, or capture later"
                         : "it holds no samples");
  }
}

}  // namespace bt656::input
