#pragma once

#include <functional>
#include <optional>

#include "files/io/limits.hpp"
#include "files/io/source.hpp"

namespace ptolemaic {

/// Hears of whatever was assumed or dropped, as one line.
using Notes = std::function<void(const std::string&)>;

/// The one way in for users' text: decompressed, unpacked, decoded, and held only as far as a reader has
/// looked.
class Input {
 public:
  Input(std::unique_ptr<Source> source, std::string name, const Limits& limits, Notes notes);
  Input(const std::string& path, const Limits& limits, Notes notes)
      : Input(open_file(path), display_name(path), limits, std::move(notes)) {}

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Limits& limits() const { return limits_; }
  /// The number of the line on which `pending` begins.
  [[nodiscard]] std::size_t line() const { return line_; }

  /// What has arrived and is not yet consumed.
  [[nodiscard]] std::string_view pending() const { return {buffer_.get() + start_, end_ - start_}; }
  /// Waits for more. False at the end. Refuses to hold more than the limit on bytes.
  bool fetch();
  void consume(std::size_t count);
  /// Refuses an instance of this many bytes, if that is past the limit.
  void check_size(std::size_t bytes) const { limits_.check_bytes(bytes, name_); }

  /// Consumes white space. False if nothing else follows.
  bool skip_blanks();
  /// The offset of the first character that is not white space, without consuming anything.
  std::optional<std::size_t> first_non_blank();
  /// The line that starts at `offset`, without its ending. Does not consume it.
  std::string_view line_at(std::size_t offset);

  /// All the rest, as UTF-8 with "\n" for each line ending. Text that is not UTF-8 is in the encoding that it
  /// declares as XML, or else Windows-1252, with a note; binary data is refused.
  std::string take_text();

 private:
  struct Free {
    void operator()(char* bytes) const { std::free(bytes); }
  };

  std::unique_ptr<Source> source_;
  std::string name_;
  Limits limits_;
  Notes notes_;
  std::unique_ptr<char, Free> buffer_;  ///< Grown by realloc, which moves a large block without copying.
  std::size_t capacity_ = 0;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t line_ = 1;
  bool was_filled_ = false;
  bool ended_ = false;
};

/// Appends to a string that may become very long. It grows by four times, so that little is copied. Memory
/// that is only reserved costs nothing.
void append_generously(std::string& text, std::string_view more);

/// The number of the line of `text` that holds `offset`, from 1.
std::size_t line_of(std::string_view text, std::size_t offset);

}  // namespace ptolemaic
