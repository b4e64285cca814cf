// SPDX-License-Identifier: LGPL-2.1-or-later
// A file's bytes, read once from start to end.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace bt656::input {

class ByteSource {
 public:
  ByteSource() = default;
  virtual ~ByteSource() = default;
  ByteSource(const ByteSource&) = delete;
  ByteSource& operator=(const ByteSource&) = delete;

  // The first `count` bytes, or all that there are. next() gives them again.
  std::string_view peek(size_t count);
  // Empty at the end. Valid until the next call.
  std::string_view next();

  // For a format that cannot be read in order.
  [[nodiscard]] virtual std::optional<int> seekable_descriptor() const { return std::nullopt; }
  // False once the user has asked to stop.
  virtual bool keep_going() { return true; }

 private:
  // Returns 0 at the end.
  virtual size_t read(std::span<char> into) = 0;
  void fill();

  std::string block_;
  size_t filled_ = 0;
  bool ended_ = false;
};

// Gives `bytes`, which must outlive it, in pieces of at most `piece`.
class MemorySource : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes, size_t piece = std::string_view::npos)
      : rest_(bytes), piece_(piece) {}

 private:
  size_t read(std::span<char> into) override;

  std::string_view rest_;
  size_t piece_;
};

}  // namespace bt656::input
