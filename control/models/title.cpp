// SPDX-License-Identifier: LGPL-2.1-or-later

#include "control/models/title.h"

#include <fmt/format.h>

#include <algorithm>

#include "control/models/packet_fields.h"

namespace fcb {
namespace {

// By code. The script M, which is Unicode's sign for the German mark, stands for the glyph "DM".
constexpr char32_t kTitleGlyphs[] =
    U"ABCDEFGHIJKLMNOPQRSTUVWXYZ& ?!1234567890"
    U"ÀÈÌÒÙÁÉÍÓÚÂÊÔÆŒÃÕÑÇßÄÏÖÜÅ$₣¥ℳ£¿¡"
    U"Ø\":'.,/-";
constexpr std::u32string_view kTitleCharacters(kTitleGlyphs, std::size(kTitleGlyphs) - 1);
constexpr std::u32string_view kOldCurrencyGlyphs = U"Œ₣ℳ";
constexpr uint8_t kTitleSpace = 0x1B;
constexpr uint8_t kFirstAccentedCode = 0x28;
constexpr uint8_t kLastAccentedCode = 0x48;

struct TypedCharacter {
  char32_t code_point;
  std::string_view bytes;
};

// Malformed UTF-8 comes out as a character that no camera has.
TypedCharacter first_character(std::string_view text) {
  const auto byte = [&](size_t i) { return static_cast<unsigned char>(text[i]); };
  size_t length = 1;
  while (byte(0) >= 0xC0 && length < text.size() && length < 4 && (byte(length) & 0xC0) == 0x80) {
    ++length;
  }
  const size_t expected = byte(0) < 0x80 ? 1 : byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  if (length != expected) {
    return {U'\uFFFD', "\uFFFD"};
  }
  char32_t code_point = length == 1 ? byte(0) : byte(0) & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    code_point = code_point << 6 | (byte(i) & 0x3F);
  }
  return {code_point, text.substr(0, length)};
}

// Cameras have capitals only, and one kind each of quotation mark and apostrophe.
char32_t glyph_for(char32_t character) {
  constexpr std::u32string_view kTyped = U"œ“”‘’";
  constexpr std::u32string_view kShown = U"Œ\"\"''";
  if ((character >= U'a' && character <= U'z') || (character >= U'à' && character <= U'þ')) {
    return character - (U'a' - U'A');
  }
  const size_t index = kTyped.find(character);
  return index != std::u32string_view::npos ? kShown[index] : character;
}

std::optional<uint8_t> title_code(const Model& model, char32_t character) {
  const char32_t glyph = glyph_for(character);
  const size_t code = kTitleCharacters.find(glyph);
  TitleCharacters needed = TitleCharacters::kPlain;
  if (kOldCurrencyGlyphs.find(glyph) != std::u32string_view::npos) {
    needed = TitleCharacters::kOldCurrencies;
  } else if (code >= kFirstAccentedCode && code <= kLastAccentedCode) {
    needed = TitleCharacters::kAccented;
  }
  if (code == std::u32string_view::npos || needed > model.spec().title_characters) {
    return std::nullopt;
  }
  return static_cast<uint8_t>(code);
}

// Some editors write an accented letter as the plain one and then a combining mark.
std::optional<uint8_t> composed_code(const Model& model, uint8_t plain, char32_t mark) {
  struct Accent {
    char32_t mark;
    std::u32string_view plain;
    std::u32string_view accented;
  };
  constexpr Accent kAccents[] = {{0x300, U"AEIOU", U"ÀÈÌÒÙ"}, {0x301, U"AEIOU", U"ÁÉÍÓÚ"},
                                 {0x302, U"AEO", U"ÂÊÔ"},     {0x303, U"ANO", U"ÃÑÕ"},
                                 {0x308, U"AIOU", U"ÄÏÖÜ"},   {0x30A, U"A", U"Å"},
                                 {0x327, U"C", U"Ç"}};
  for (const Accent& accent : kAccents) {
    const size_t index = accent.plain.find(kTitleCharacters[plain]);
    if (accent.mark == mark && index != std::u32string_view::npos) {
      return title_code(model, accent.accented[index]);
    }
  }
  return std::nullopt;
}

Rejection missing_character(const Model& model, const TypedCharacter& character) {
  Payload codes;
  for (const char32_t known : kTitleCharacters.substr(kTitleCharacters.find(U'&'))) {
    const std::optional<uint8_t> code = title_code(model, known);
    if (code && code != kTitleSpace && (known < U'0' || known > U'9')) {
      codes.push_back(*code);
    }
  }
  const std::string shown =
      character.code_point < U' ' ? "" : fmt::format("\"{}\" ", character.bytes);
  return {fmt::format(
      "title: the {} has no character {}(U+{:04X}); it has A to Z, 0 to 9, space and {}",
      model.name(), shown, static_cast<uint32_t>(character.code_point), decode_title_text(codes))};
}

Checked<Payload> line_codes(const Model& model, std::string_view line) {
  Payload codes;
  for (std::string_view rest = line; !rest.empty();) {
    const TypedCharacter character = first_character(rest);
    const std::optional<uint8_t> code = title_code(model, character.code_point);
    const std::optional<uint8_t> composed =
        codes.empty() ? std::nullopt : composed_code(model, codes.back(), character.code_point);
    if (code) {
      codes.push_back(*code);
    } else if (composed) {
      codes.back() = *composed;
    } else {
      return missing_character(model, character);
    }
    rest.remove_prefix(character.bytes.size());
  }
  if (codes.size() > 2 * kTitleHalfLength) {
    return Rejection{fmt::format("title: the line \"{}\" has {} characters; the {} allows {}", line,
                                 codes.size(), model.name(), 2 * kTitleHalfLength)};
  }
  codes.resize(2 * kTitleHalfLength, kTitleSpace);
  return codes;
}

Payload title_command(const Model& model, Id id, const RawState& state) {
  const CommandSpec* command = model.command(id, Effect::kSet);
  return build_command(model, command != nullptr ? *command : *model.command(id, Effect::kAction),
                       state);
}

// A style cannot be read back, so one that nobody has set here is left as the camera has it.
bool knows_title_style(const RawState& state) {
  return state.get(Id::kTitleRow) || state.get(Id::kTitleColumn) || state.get(Id::kTitleColor) ||
         state.get(Id::kTitleBlink);
}

void append_title_line(const Model& model, const Payload& codes, const RawState& state,
                       std::vector<Payload>& payloads) {
  if (knows_title_style(state)) {
    payloads.push_back(title_command(model, Id::kTitleStyle, state));
  }
  auto half = codes.begin();
  for (const Id id : {Id::kTitleFirstHalf, Id::kTitleSecondHalf}) {
    Payload& payload = payloads.emplace_back(title_command(model, id, state));
    std::copy_n(half, kTitleHalfLength, payload.end() - kTitleHalfLength);
    half += kTitleHalfLength;
  }
}

Raw title_line_limit(const Model& model) {
  const Binding* line = model.cell_binding(Id::kArgLine);
  return line != nullptr ? line->scale.last + 1 : 1;
}

std::vector<std::string_view> title_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    lines.push_back(line.substr(0, line.size() - (line.ends_with('\r') ? 1 : 0)));
  }
  return lines;
}

}  // namespace

std::string decode_title_text(PayloadView codes) {
  std::string text;
  for (const uint8_t code : codes) {
    const char32_t character = code < kTitleCharacters.size() ? kTitleCharacters[code] : 0;
    if (character < 0x80) {
      text += character == 0 ? '?' : static_cast<char>(character);
      continue;
    }
    if (character < 0x800) {
      text += static_cast<char>(0xC0 | character >> 6);
    } else {
      text += static_cast<char>(0xE0 | character >> 12);
      text += static_cast<char>(0x80 | (character >> 6 & 0x3F));
    }
    text += static_cast<char>(0x80 | (character & 0x3F));
  }
  return text;
}

Checked<Encoded> encode_title(const Model& model, std::string_view text, const RawState& state) {
  const std::vector<std::string_view> lines = title_lines(text);
  const Raw count = static_cast<Raw>(lines.size());
  const Raw most = title_line_limit(model);
  if (count > most) {
    return Rejection{
        fmt::format("title has {} lines; the {} allows {}", count, model.name(), most)};
  }
  // The title's cell counts its lines. Overwriting them all spares a clearing, which would flicker.
  Encoded encoded;
  RawState next = state;
  const Raw old_count = state.get(Id::kTitle).value_or(most);
  if (lines.empty() ||
      (old_count > count && (knows_title_style(state) || !model.has(Id::kClearTitleLine)))) {
    encoded.payloads.push_back(title_command(model, Id::kTitleClear, state));
  } else {
    // Clearing takes a line's style with it.
    for (Raw line = count; line < old_count; ++line) {
      next.set(Id::kArgLine, line);
      encoded.payloads.push_back(title_command(model, Id::kClearTitleLine, next));
    }
  }
  for (Raw line = 0; line < count; ++line) {
    const Checked<Payload> codes = line_codes(model, lines[line]);
    if (!codes) {
      return codes.rejection();
    }
    next.set(Id::kArgLine, line);
    append_title_line(model, *codes, next, encoded.payloads);
  }
  encoded.writes = {{Id::kTitle, count}, {Id::kTitleVisible, lines.empty() ? kRawOff : kRawOn}};
  next.apply(encoded.writes);
  encoded.payloads.push_back(title_command(model, Id::kTitleVisible, next));
  return encoded;
}

std::vector<Payload> encode_title_style(const Model& model, const RawState& state) {
  const Raw most = title_line_limit(model);
  std::vector<Payload> payloads;
  RawState next = state;
  for (Raw line = 0; line < std::max<Raw>(state.get(Id::kTitle).value_or(most), 1); ++line) {
    next.set(Id::kArgLine, line);
    payloads.push_back(title_command(model, Id::kTitleStyle, next));
  }
  return payloads;
}

Checked<Encoded> encode_title_line(const Model& model, std::string_view text,
                                   const RawState& state) {
  const Checked<Payload> codes = line_codes(model, text);
  if (!codes) {
    return codes.rejection();
  }
  Encoded encoded = {.stale = {Id::kTitle}};
  append_title_line(model, *codes, state, encoded.payloads);
  RawState shown = state;
  shown.set(Id::kArgVisible, kRawOn);
  encoded.payloads.push_back(title_command(model, Id::kShowTitleLine, shown));
  return encoded;
}

}  // namespace fcb
