// Values as Python, Sage and Mathematica print them, as a tree. It knows brackets, calls, strings and a few
// operators, and nothing of graphs.
#pragma once

#include "files/formats/document.hpp"

namespace ptolemaic {

struct PrintedValue {
  enum class Kind : std::uint8_t { word, string, group };
  /// How a value is tied to the one before it in its group.
  enum class Tie : std::uint8_t { none, colon, equals, line, arrow, back_arrow };

  Kind kind = Kind::word;
  Tie tie = Tie::none;
  char bracket = 0;            ///< That opens a group.
  std::string_view name = {};  ///< Before the bracket, as in `Graph[...]`.
  std::string_view text = {};  ///< All of it, as it is written.
  std::vector<PrintedValue> items = {};

  [[nodiscard]] bool is_group() const { return kind == Kind::group; }
};

/// The text without the prompts of a session before it, such as `Out[1]=`, or a line that begins with `>>>`.
std::string_view past_prompts(std::string_view text);

/// The values of the whole document, in order. Refuses brackets and quotes that do not match.
std::vector<PrintedValue> parse_printed(const Document& document);

/// If `text` begins with an arrow or another sign for an edge: which, and its length.
std::optional<std::pair<PrintedValue::Tie, std::size_t>> edge_sign_at(std::string_view text);

/// What stands between the quotes of a string.
std::string unquoted(std::string_view string);

}  // namespace ptolemaic
