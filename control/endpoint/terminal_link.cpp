// SPDX-License-Identifier: LGPL-2.1-or-later
#include "control/endpoint/terminal_link.h"

#include <fmt/format.h>
#include <sys/stat.h>

#include <stdexcept>
#include <tuple>
#include <utility>

namespace fcb {
namespace {

// Terminal numbers are used again, so a link is live only if its terminal is no younger than it.
bool leads_to_its_terminal(const std::filesystem::path& path, const struct stat& link) {
  struct stat terminal {};
  return stat(path.c_str(), &terminal) == 0 &&
         std::tie(terminal.st_ctim.tv_sec, terminal.st_ctim.tv_nsec) <=
             std::tie(link.st_mtim.tv_sec, link.st_mtim.tv_nsec);
}

}  // namespace

void clear_stale_link(const std::filesystem::path& path) {
  struct stat link {};
  if (lstat(path.c_str(), &link) != 0) {
    return;
  }
  std::error_code error;
  const std::filesystem::path target = std::filesystem::read_symlink(path, error);
  if (target.parent_path() != "/dev/pts") {
    throw std::runtime_error(fmt::format(
        "{} exists and is not a simulator's link or a shared camera's; choose another path",
        path.string()));
  }
  if (leads_to_its_terminal(path, link)) {
    throw std::runtime_error(
        fmt::format("{} is in use, perhaps by a simulator or a shared camera; stop that, or choose "
                    "another path",
                    path.string()));
  }
  std::filesystem::remove(path, error);
}

TerminalLink::TerminalLink(const std::filesystem::path& path, std::filesystem::path terminal)
    : path_(std::filesystem::absolute(path)), terminal_(std::move(terminal)) {
  std::error_code error;
  std::filesystem::create_symlink(terminal_, path_, error);
  if (error) {
    throw std::runtime_error(
        fmt::format("cannot make the link {}: {}", path.string(), error.message()));
  }
}

TerminalLink::~TerminalLink() {
  std::error_code error;
  if (std::filesystem::read_symlink(path_, error) == terminal_) {
    std::filesystem::remove(path_, error);
  }
}

}  // namespace fcb
