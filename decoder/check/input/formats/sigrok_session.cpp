// SPDX-License-Identifier: LGPL-2.1-or-later
#include "decoder/check/input/formats/sigrok_session.h"

#include <unistd.h>
#include <zip.h>

#include <bit>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "decoder/check/input/input_error.h"
#include "decoder/check/input/input_limits.h"
#include "decoder/check/input/signals/signal_trace.h"
#include "decoder/check/input/text/fields.h"
#include "decoder/check/input/text/numeral.h"
#include "decoder/check/input/text/text_input.h"

namespace bt656::input {
namespace {

using Archive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

[[noreturn]] void refuse_size() {
  refuse("it unpacks to more than the limit of {} GiB: record fewer samples",
         kLargestUnpacked >> 30);
}

Archive open_descriptor(int descriptor) {
  const int own = dup(descriptor);
  int code = 0;
  Archive archive(zip_fdopen(own, 0, &code), zip_discard);
  if (!archive) {
    close(own);
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string reason = zip_error_strerror(&error);
    zip_error_fini(&error);
    refuse("it is a zip archive that is cut short or damaged ({})", reason);
  }
  return archive;
}

// An archive's index is at its end, so a pipe goes through a temporary file.
Archive open_archive(ByteSource& source) {
  if (const std::optional<int> descriptor = source.seekable_descriptor()) {
    return open_descriptor(*descriptor);
  }
  const std::unique_ptr<FILE, int (*)(FILE*)> copy(std::tmpfile(), std::fclose);
  uint64_t size = 0;
  for (std::string_view bytes = source.next(); !bytes.empty(); bytes = source.next()) {
    if ((size += bytes.size()) > kLargestUnpacked) {
      refuse_size();
    }
    if (!copy || std::fwrite(bytes.data(), 1, bytes.size(), copy.get()) != bytes.size() ||
        std::fflush(copy.get()) != 0) {
      refuse("cannot copy the archive to a temporary file ({}): give its name in place of a pipe",
             std::strerror(errno));
    }
  }
  return open_descriptor(fileno(copy.get()));
}

class ArchiveMember : public ByteSource {
 public:
  ArchiveMember(zip_t* archive, const std::string& name, uint64_t most)
      : name_(name), left_(most), file_(zip_fopen(archive, name.c_str(), 0), zip_fclose) {
    if (!file_) {
      refuse("cannot unpack {}: {}", quote(name), zip_strerror(archive));
    }
  }

 private:
  size_t read(std::span<char> into) override {
    const zip_int64_t count = zip_fread(file_.get(), into.data(), into.size());
    if (count < 0 || static_cast<uint64_t>(count) > left_) {
      refuse("cannot unpack {}: {}", quote(name_),
             count < 0 ? zip_file_strerror(file_.get()) : "it is longer than it may be");
    }
    left_ -= count;
    return count;
  }

  std::string name_;
  uint64_t left_;
  std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file_;
};

struct Session {
  std::string capture_file;
  size_t unit_bytes = 0;
  double hertz = 0;
  std::map<uint64_t, std::string> channels;  // By their bits. Those that were off are absent.
};

Session read_metadata(zip_t* archive) {
  constexpr uint64_t kLargestMetadata = uint64_t{1} << 20;
  if (zip_name_locate(archive, "metadata", 0) < 0) {
    refuse("it is a zip archive, and no sigrok session: unpack the trace with `unzip -p FILE{}`",
           zip_name_locate(archive, "waveform.csv", 0) < 0 ? "" : " waveform.csv");
  }
  ArchiveMember member(archive, "metadata", kLargestMetadata);
  TextInput text(member);
  Session session;
  for (TextLine line; text.next_line(line) && !line.text.starts_with("[device 2");) {
    const std::string_view entry = line.text;
    const std::string_view key = trim_field(entry.substr(0, entry.find('=')));
    const std::string_view value = trim_field(entry.substr(entry.find('=') + 1));
    if (key == "capturefile") {
      session.capture_file = value;
    } else if (key == "unitsize") {
      session.unit_bytes = read_unsigned(value, 10).value_or(0);
    } else if (key == "samplerate") {
      session.hertz = read_sample_rate(value);
    } else if (key.starts_with("probe")) {
      session.channels[read_unsigned(key.substr(5), 10).value_or(0) - 1] = value;
    }
  }
  if (session.capture_file.empty() || session.channels.empty() || session.unit_bytes == 0) {
    refuse("the sigrok session has no logic channels");
  }
  if (session.unit_bytes > 8 || session.channels.rbegin()->first >= 64) {
    refuse("the sigrok session has more than the limit of 64 channels");
  }
  return session;
}

struct Chunk {
  std::string name;
  uint64_t bytes = 0;
};

std::vector<Chunk> list_chunks(zip_t* archive, const std::string& stem) {
  std::map<uint64_t, Chunk> numbered;
  uint64_t total = 0;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive, 0); ++index) {
    zip_stat_t status;
    const std::string name = zip_stat_index(archive, index, 0, &status) == 0 ? status.name : "";
    const std::optional<uint64_t> number = name.starts_with(stem + "-")
                                               ? read_unsigned(name.substr(stem.size() + 1), 10)
                                               : std::nullopt;
    if (number || name == stem) {
      if (status.size > kLargestUnpacked || (total += status.size) > kLargestUnpacked) {
        refuse_size();
      }
      numbered[number.value_or(1)] = {name, status.size};
    }
  }
  std::vector<Chunk> chunks;
  for (const auto& entry : numbered) {
    if (entry.first != chunks.size() + 1) {
      refuse("the sigrok session lacks its chunk {}-{}", stem, chunks.size() + 1);
    }
    chunks.push_back(entry.second);
  }
  return chunks;
}

// Bytes in pieces of any size become rows.
class SampleFeeder {
 public:
  SampleFeeder(const Session& session, SignalTrace& trace) : session_(session), trace_(trace) {
    for (const auto& channel : session.channels) {
      enabled_ |= uint64_t{1} << channel.first;
    }
  }

  void push(std::string_view bytes) {
    for (const uint8_t byte : bytes) {
      sample_ |= uint64_t{byte} << (8 * filled_);
      if (++filled_ == session_.unit_bytes) {
        end_sample();
      }
    }
  }

  [[nodiscard]] bool in_mid_sample() const { return filled_ != 0; }

 private:
  void end_sample() {
    uint64_t changed = (count_ == 0 ? ~uint64_t{0} : sample_ ^ previous_) & enabled_;
    for (; changed != 0; changed &= changed - 1) {
      const int bit = std::countr_zero(changed);
      trace_.set(std::popcount(enabled_ & low_bits(bit)), {sample_ >> bit & 1});
    }
    trace_.end_row(static_cast<double>(count_++));
    previous_ = std::exchange(sample_, 0);
    filled_ = 0;
  }

  const Session& session_;
  SignalTrace& trace_;
  uint64_t enabled_ = 0;
  uint64_t sample_ = 0;
  uint64_t previous_ = 0;
  size_t filled_ = 0;
  uint64_t count_ = 0;
};

}  // namespace

bool is_zip_archive(std::string_view start) {
  return start.starts_with("PK\3\4");
}

double read_sample_rate(std::string_view text) {
  const size_t unit = std::min(text.find_first_not_of("0123456789. "), text.size());
  const char prefix = unit < text.size() ? to_lower(text[unit]) : ' ';
  const double scale = prefix == 'g' ? 1e9 : prefix == 'm' ? 1e6 : prefix == 'k' ? 1e3 : 1;
  const double rate = read_time(trim_field(text.substr(0, unit))) * scale;
  return rate > 0 ? rate : 0;
}

void read_sigrok_session(ByteSource& source, const ReadOptions& options, BusWriter& bus) {
  const Archive archive = open_archive(source);
  const Session session = read_metadata(archive.get());
  const std::vector<Chunk> chunks = list_chunks(archive.get(), session.capture_file);
  TraceHeader header{.format = "a sigrok session",
                     .time_unit = session.hertz > 0 ? 1 / session.hertz : 0};
  for (const auto& channel : session.channels) {
    header.probes.push_back({.name = channel.second});
  }
  SignalTrace trace(std::move(header), options, bus);
  SampleFeeder feeder(session, trace);
  trace.read([&] {
    for (size_t index = 0; index < chunks.size() && source.keep_going(); ++index) {
      ArchiveMember member(archive.get(), chunks[index].name, chunks[index].bytes);
      for (auto bytes = member.next(); !bytes.empty() && source.keep_going();
           bytes = member.next()) {
        feeder.push(bytes);
      }
    }
  });
  if (feeder.in_mid_sample()) {
    bus.warn("Left out the last sample, which is cut short.");
  }
}

}  // namespace bt656::input
