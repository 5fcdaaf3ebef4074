#include "files/formats/dot_tokens.hpp"

#include <algorithm>

namespace ptolemaic {
namespace {

using Kind = DotToken::Kind;

bool is_letter(char c) {
  return ((c | ' ') >= 'a' && (c | ' ') <= 'z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

std::string_view DotTokens::take(std::size_t count) {
  const std::string_view taken = rest_.substr(0, count);
  line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
  rest_.remove_prefix(taken.size());
  return taken;
}

/// False at one that never ends.
bool DotTokens::skip_comments() {
  while (!rest_.empty()) {
    if (rest_.starts_with("/*")) {
      const std::size_t close = rest_.find("*/", 2);
      if (close == std::string_view::npos) return false;
      take(close + 2);
    } else if (rest_.starts_with("//") || rest_.starts_with('#')) {
      take(rest_.find('\n'));
    } else if (is_blank(rest_[0])) {
      take(1);
    } else {
      break;
    }
  }
  return true;
}

DotToken DotTokens::next() {
  if (!skip_comments()) return {Kind::unclosed, "a comment", line_};
  if (rest_.empty()) return {Kind::end, {}, line_};
  if (rest_[0] == '"') return take_quoted();
  if (rest_[0] == '<') return take_html();

  std::size_t length = number_length();
  if (length > 0 && length < rest_.size() && (is_letter(rest_[length]) || rest_[length] == '.') &&
      split_number_line_ == 0)
    split_number_line_ = line_;
  if (is_letter(rest_[0])) {
    while (length < rest_.size() && (is_letter(rest_[length]) || is_digit(rest_[length]))) ++length;
  }
  if (length > 0) return {Kind::word, std::string(take(length)), line_};
  return {Kind::symbol, std::string(take(rest_.starts_with("--") || rest_.starts_with("->") ? 2 : 1)), line_};
}

/// 0 if no number comes next.
std::size_t DotTokens::number_length() const {
  bool has_point = false;
  bool has_digit = false;
  std::size_t length = rest_[0] == '-' ? 1 : 0;
  for (; length < rest_.size() && (is_digit(rest_[length]) || (rest_[length] == '.' && !has_point));
       ++length) {
    (rest_[length] == '.' ? has_point : has_digit) = true;
  }
  return has_digit ? length : 0;
}

/// A backslash escapes a quote, and joins two lines. Any other stays.
DotToken DotTokens::take_quoted() {
  DotToken token{Kind::quoted, {}, line_};
  for (std::size_t at = 1; at < rest_.size(); ++at) {
    if (rest_[at] == '"') {
      take(at + 1);
      return token;
    }
    if (rest_[at] == '\\' && at + 1 < rest_.size()) {
      if (rest_[++at] == '\n') continue;
      if (rest_[at] != '"') token.text += '\\';
    }
    token.text += rest_[at];
  }
  return {Kind::unclosed, "a quote", line_};
}

DotToken DotTokens::take_html() {
  const std::size_t line = line_;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < rest_.size(); ++at) {
    if (rest_[at] == '<') ++depth;
    if (rest_[at] == '>' && --depth == 0)
      return {Kind::quoted, std::string(take(at + 1).substr(1, at - 1)), line};
  }
  return {Kind::unclosed, "an angle bracket", line};
}

}  // namespace ptolemaic
