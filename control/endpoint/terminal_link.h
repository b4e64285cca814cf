// SPDX-License-Identifier: LGPL-2.1-or-later
// The symbolic link by which users find a pseudo-terminal.
#pragma once

#include <filesystem>

namespace fcb {

// Removes a link that a killed program left at `path`. Anything else there stays, and is the
// cause of a std::runtime_error.
void clear_stale_link(const std::filesystem::path& path);

class TerminalLink {
 public:
  // Replaces nothing. Throws std::runtime_error.
  TerminalLink(const std::filesystem::path& path, std::filesystem::path terminal);
  // Removes the link, unless something else has taken its place.
  ~TerminalLink();
  TerminalLink(const TerminalLink&) = delete;
  TerminalLink& operator=(const TerminalLink&) = delete;

 private:
  std::filesystem::path path_;
  std::filesystem::path terminal_;
};

}  // namespace fcb
