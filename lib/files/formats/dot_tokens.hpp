#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "files/formats/document.hpp"

namespace ptolemaic {

struct DotToken {
  enum class Kind : std::uint8_t { word, quoted, symbol, end, unclosed };

  Kind kind = Kind::end;
  std::string text;  ///< Of a quoted name, without the quotes; of an edge operator, both characters.
  std::size_t line = 1;

  [[nodiscard]] bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  [[nodiscard]] bool is_keyword(std::string_view word) const {
    return kind == Kind::word && equal_ignoring_case(text, word);
  }
};

/// The tokens of DOT, without its comments. It refuses nothing, so that it can look at any text.
class DotTokens {
 public:
  explicit DotTokens(std::string_view text) : rest_(text) {}

  DotToken next();

  /// The line on which a number first ran into a letter, as in 2a, which DOT reads as two names; or 0.
  [[nodiscard]] std::size_t split_number_line() const { return split_number_line_; }

 private:
  std::string_view take(std::size_t count);
  bool skip_comments();
  DotToken take_quoted();
  DotToken take_html();
  [[nodiscard]] std::size_t number_length() const;

  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t split_number_line_ = 0;
};

}  // namespace ptolemaic
