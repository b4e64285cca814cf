// SPDX-License-Identifier: LGPL-2.1-or-later
#pragma once

#include "control/fcbctl/invocation.h"

// Each may also throw FatalError.
namespace fcb::ctl {

ExitStatus run_info(const Invocation& invocation);
ExitStatus run_list(const Invocation& invocation);
ExitStatus run_get(const Invocation& invocation);
ExitStatus run_set(const Invocation& invocation);
ExitStatus run_do(const Invocation& invocation);
ExitStatus run_dump(const Invocation& invocation);
ExitStatus run_restore(const Invocation& invocation);
ExitStatus run_watch(const Invocation& invocation);
ExitStatus run_send(const Invocation& invocation);
ExitStatus run_share(const Invocation& invocation);
ExitStatus run_ports(const Invocation& invocation);
ExitStatus run_model_file(const Invocation& invocation);
ExitStatus run_simulate(const Invocation& invocation);
// Prints words for the shell's completion.
ExitStatus run_complete(const Invocation& invocation);

}  // namespace fcb::ctl
