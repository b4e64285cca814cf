// SPDX-License-Identifier: LGPL-2.1-or-later
// Gives a draw to the parser and the checker, and compares what they say with the truth.
#pragma once

#include <string>
#include <vector>

#include "tests/decoder/random/draw.h"

namespace draws {

struct Judgement {
  bool exact = false;  // Every whole frame but maybe the first came out, and none was wrong.
  // The bytes are a sound capture of another picture that is just as likely, or the wrong fault
  // is named with the warning that the picture cannot decide it.
  bool undecidable = false;
  std::vector<std::string> offences;
  std::string account;  // What the parser and the checker said.
};

Judgement judge(const Draw& draw, bool parser_only);

}  // namespace draws
