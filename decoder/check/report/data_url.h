// SPDX-License-Identifier: LGPL-2.1-or-later
// An image as a page can hold it.
#pragma once

#include <string>

#include "decoder/check/result.h"

namespace bt656::check {

std::string png_data_url(const Image& image);

}  // namespace bt656::check
