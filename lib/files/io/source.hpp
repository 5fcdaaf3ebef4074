#pragma once

#include <memory>
#include <span>
#include <string>

namespace ptolemaic {

/// Bytes that arrive in order.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Waits for at least one byte, and returns how many it put in `buffer`: 0 at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
};

/// What messages call `path`.
std::string display_name(const std::string& path);

/// The file, or standard input for "-". Refuses a path that cannot be read.
std::unique_ptr<Source> open_file(const std::string& path);
/// Takes over the descriptor.
std::unique_ptr<Source> open_descriptor(int descriptor, std::string name);
std::unique_ptr<Source> open_text(std::string text);

/// `head`, then the rest of `source`: puts back what was read to recognise it.
std::unique_ptr<Source> with_head(std::string head, std::unique_ptr<Source> source);
/// Reads up to `count` bytes, for as long as `undecided` says so of those it has.
std::string read_head(Source& source, std::size_t count, bool (*undecided)(std::string_view));

}  // namespace ptolemaic
