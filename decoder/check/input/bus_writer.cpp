// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/bus_writer.h"

#include <utility>

#include "decoder/check/counted.h"
#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"

namespace bt656::input {

void BusWriter::begin(std::string format, int word_bytes, std::string words, WordSize stated) {
  format_ = std::move(format);
  word_bytes_ = word_bytes;
  words_description_ = std::move(words);
  sink_.state_word_size(stated);
}

void BusWriter::write(Logic word, uint64_t count) {
  if (count > kMostRepeatedWords) {
    refuse("one value lasts for more than the limit of {} words: cut out the idle part",
           kMostRepeatedWords);
  }
  account_for_repeats(count > 1 ? count : 0);
  if (word.unknown != 0 && window_empty_) {
    left_out_ += count;  // A simulation is unknown until its reset ends.
  } else if (word.unknown != 0 && word.bits == 0 && held_unknown_ < kMostRepeatedWords) {
    held_unknown_ += count;
  } else if (count != 0) {
    append_unknown(0, std::exchange(held_unknown_, 0));
    word.unknown != 0 ? append_unknown(word.bits, count) : append(word.bits, count);
  }
}

void BusWriter::account_for_repeats(uint64_t words) {
  if ((repeated_bytes_ += words * word_bytes_) > kLargestUnpacked) {
    refuse("its repeats unpack to more than the limit of {} GiB: record less",
           kLargestUnpacked >> 30);
  }
}

void BusWriter::append_unknown(uint64_t word, uint64_t count) {
  if (count != 0) {
    first_zeroed_ = zeroed_ == 0 ? words_ * word_bytes_ : first_zeroed_;
    zeroed_ += count;
    append(word, count);
  }
}

void BusWriter::append(uint64_t word, uint64_t count) {
  constexpr size_t kFlushBytes = size_t{64} << 10;
  if (std::exchange(window_empty_, false) && ++windows_ > 1) {
    flush();
    sink_.start_window();
  }
  words_ += count;
  for (; count != 0; --count) {
    for (int byte = 0; byte < word_bytes_; ++byte) {
      block_.push_back(static_cast<uint8_t>(word >> (8 * byte)));
    }
    if (block_.size() >= kFlushBytes) {
      flush();
    }
  }
}

void BusWriter::write_raw(std::string_view bytes) {
  sink_.write({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()});
}

void BusWriter::start_window(std::string_view cause) {
  left_out_ += std::exchange(held_unknown_, 0);
  if (!std::exchange(window_empty_, true) && first_seam_.empty()) {
    first_seam_ = cause;
  }
}

void BusWriter::flush() {
  if (!block_.empty()) {
    sink_.write(block_);
    block_.clear();
  }
}

void BusWriter::skip_line(uint64_t number) {
  first_skipped_line_ = skipped_lines_++ == 0 ? number : first_skipped_line_;
}

std::vector<std::string> BusWriter::warnings() const {
  std::vector<std::string> all;
  if (windows_ > 1) {
    all.push_back(fmt::format("The file holds {} separate windows. The first ends {}.", windows_,
                              first_seam_));
  }
  if (unknown_words_left_out() != 0) {
    all.push_back(fmt::format("Left out {} at the start or the end.",
                              check::counted(unknown_words_left_out(), "unknown (X or Z) word")));
  }
  if (zeroed_ != 0) {
    all.push_back(fmt::format("Read the X or Z bits of {} as 0, the first at byte {}.",
                              check::counted(zeroed_, "word"), first_zeroed_));
  }
  if (skipped_lines_ != 0) {
    all.push_back(fmt::format("Passed over {} without data, the first being line {}.",
                              check::counted(skipped_lines_, "line"), first_skipped_line_));
  }
  all.insert(all.end(), warnings_.begin(), warnings_.end());
  return all;
}

std::vector<std::string> BusWriter::notes() const {
  if (!converted()) {
    return {};
  }
  std::vector<std::string> all = {
      fmt::format("Read as {}: {} {}-byte {}. Byte offsets count the words' bytes.", format_,
                  words_, word_bytes_, words_description_)};
  const std::vector<std::string> caveats = warnings();
  all.insert(all.end(), choices_.begin(), choices_.end());
  all.insert(all.end(), caveats.begin(), caveats.end());
  return all;
}

}  // namespace bt656::input
