// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/simulator/order_syntax.h"
