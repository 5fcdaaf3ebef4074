// Checks JSON as it arrives, and says where its outer values begin and end.
//
// A stage reads few of an artifact's sections, yet must not pass on damaged ones. So this keeps nothing but
// the open brackets, can stop anywhere and go on with the next text, and checks lists of whole numbers, which
// are nearly all of a large artifact, 64 bytes at a time.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/support/error.hpp"

namespace ptolemaic {

/// Text that is not JSON. The caller knows the file, and turns the offset into a place.
class JsonSyntaxError : public Refusal {
 public:
  JsonSyntaxError(const std::string& cause, std::size_t offset) : Refusal(cause), offset(offset) {}
  std::size_t offset;
};

/// Python's NaN and Infinity pass, so that whoever reads the number can say what is wrong with it.
class JsonScanner {
 public:
  enum class Event : std::uint8_t { needs_text, value_begins, value_ends };

  explicit JsonScanner(std::size_t nesting) : nesting_(nesting) {}

  /// Takes text off the front of `text` up to the next event. Those are reported for the outermost value, for
  /// its children, and, if both are objects, for theirs. What it leaves with `needs_text` must be offered
  /// again, with more; `last` says that there is no more. Throws JsonSyntaxError.
  Event advance(std::string_view& text, bool last);

  /// Of the value that has just begun or ended. The outermost has depth 0.
  [[nodiscard]] std::size_t depth() const { return open_.size(); }
  /// The key of the member that has just begun, as JSON.
  [[nodiscard]] const std::string& key() const { return key_; }
  /// How much text has been taken, how many line feeds were in it, and where its last line began.
  [[nodiscard]] std::size_t offset() const { return offset_; }
  [[nodiscard]] std::size_t line_feeds() const { return line_feeds_; }
  [[nodiscard]] std::size_t line_start() const { return line_start_; }

 private:
  enum class Expect : std::uint8_t {
    value,
    value_or_close,
    value_proper,
    key,
    key_or_close,
    colon,
    comma_or_close,
    rest_of_key,
    rest_of_string
  };
  /// What one step came to.
  enum class Step : std::uint8_t { goes_on, needs_text, value_begins, value_ends };

  [[nodiscard]] bool is_reported() const {
    return open_.size() < 2 || (open_.size() == 2 && open_[0] == '{' && open_[1] == '{');
  }
  Step step();
  Step take_value();
  Step take_word();
  Step take_string();
  std::size_t special_character_length();
  Step close();
  Step end_value();
  bool skip_whole_numbers();
  [[noreturn]] void refuse_here(std::string_view cause) const;

  std::size_t nesting_;
  std::string open_;  ///< The brackets that are open.
  Expect expect_ = Expect::value;
  std::string key_;
  std::size_t offset_ = 0;
  std::size_t line_feeds_ = 0;
  std::size_t line_start_ = 0;

  // During `advance`.
  const char* start_ = nullptr;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  bool last_ = false;
};

}  // namespace ptolemaic
