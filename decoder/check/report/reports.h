// SPDX-License-Identifier: LGPL-2.1-or-later
// A result as text for a terminal, as JSON, and as one self-contained page.
#pragma once

#include <string>

#include "decoder/check/report/phrases.h"

namespace bt656::check {

std::string text_report(const Result& result, const Subject& subject);
std::string json_report(const Result& result, const Subject& subject);
std::string html_report(const Result& result, const Subject& subject);

}  // namespace bt656::check
