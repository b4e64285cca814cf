// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "decoder/check/report/phrases.h"
