// SPDX-License-Identifier: LGPL-2.1-or-later

#include <csignal>

#include "control/fcbctl/camera_client.h"
#include "control/fcbctl/interruption.h"
#include "control/fcbctl/printing.h"
#include "control/fcbctl/subcommands.h"
#include "control/share/share.h"

namespace fcb::ctl {
namespace {

void note_connection(const Notice& notice, bool& was_lost) {
  if (const auto* lost = std::get_if<Disconnected>(&notice)) {
    was_lost = true;
    print_note("disconnected: " + lost->reason);
  } else if (std::holds_alternative<Connected>(notice) && was_lost) {
    print_note("connected again");
  }
}

}  // namespace

ExitStatus run_share(const Invocation& invocation) {
  if (invocation.words.size() != 1 || invocation.words.front().empty()) {
    throw FatalError(kWrongUsage, "share takes one path or address");
  }
  const ShareOptions options = {.where = invocation.words.front(),
                                .eeprom = invocation.share_eeprom,
                                .on_warning = print_note};
  if (const std::optional<std::string> mistake = find_mistake(options, invocation.link)) {
    throw FatalError(kWrongUsage, *mistake);
  }
  // A closed output must not leave the link behind.
  std::signal(SIGPIPE, SIG_IGN);
  const Interruption interruption;
  CameraClient client(invocation, [was_lost = false](const Notice& notice) mutable {
    note_connection(notice, was_lost);
  });
  try {
    const Share share(client.camera(), options);
    print_answer(invocation, "device", options.where);
    interruption.wait_until(kNever);
  } catch (const std::invalid_argument& mistake) {
    throw FatalError(kWrongUsage, mistake.what());
  }
  return kDone;
}

}  // namespace fcb::ctl
