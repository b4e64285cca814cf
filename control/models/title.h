// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include <string>
#include <string_view>

#include "control/models/encode.h"

// Titles, in the cameras' own character set. The commands are listed under Id::kTitleStyle (line,
// column, colour, blink), kTitleFirstHalf and kTitleSecondHalf (line; the payload ends in ten
// characters), kTitleClear, kClearTitleLine, kShowTitleLine and kTitleVisible. A model with a
// one-line title has no Id::kArgLine in them.
namespace fcb {

inline constexpr size_t kTitleHalfLength = 10;

// UTF-8 for the camera's character codes.
std::string decode_title_text(PayloadView codes);

Checked<Encoded> encode_title(const Model& model, std::string_view text, const RawState& state);
// Sends the column, colour and blink in `state` to each line of the title.
std::vector<Payload> encode_title_style(const Model& model, const RawState& state);
// `state` holds Id::kArgLine and the style.
Checked<Encoded> encode_title_line(const Model& model, std::string_view text,
                                   const RawState& state);

}  // namespace fcb
