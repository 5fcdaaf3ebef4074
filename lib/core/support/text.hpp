#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ptolemaic {

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// ASCII letters only.
std::string lowercase(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);
/// What stands between the commas of a flag's value, trimmed. Empty items count.
std::vector<std::string_view> comma_separated(std::string_view list);

/// Digits alone. Too many of them give the largest value, which every limit refuses.
std::optional<std::uint64_t> parse_count(std::string_view text);
/// A decimal number, or a spelling of infinity or NaN.
std::optional<double> parse_number(std::string_view text);

/// A JSON string, with every control character escaped.
std::string json_quoted(std::string_view text);
void append_json_quoted(std::string& result, std::string_view text);
/// The longest start of UTF-8 `text` that fits in `bytes` and ends between two characters.
std::string_view first_characters(std::string_view text, std::size_t bytes);
/// Users' text for a message: quoted, and cut if it is long.
std::string excerpt(std::string_view text);
/// A label that must stay one line: as it is, or as a JSON string where that would be misread.
std::string label_as_line(std::string_view label);
/// The same for a label that must stay one word.
std::string label_as_word(std::string_view label);

/// "1 vertex", "2 vertices". The plural defaults to an added "s".
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});
}  // namespace ptolemaic
