#include "files/formats/document.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace ptolemaic {

std::string_view weight_fault(double weight) {
  if (!std::isfinite(weight)) return "is not finite; weights must be numbers of 0 or more";
  if (weight < 0) return "is negative; weights must be 0 or more";
  if (weight > 1e200) return "is too large; weights must be 1e200 or less, so that their sums are finite";
  return {};
}

bool loses_digits(std::string_view number) {
  constexpr std::size_t safe_digits = 15;
  if (number.size() <= safe_digits || !std::ranges::all_of(number, is_digit)) return false;
  number.remove_prefix(std::min(number.size(), number.find_first_not_of('0')));
  const double value = parse_number(number).value_or(0);
  const std::size_t digits = number.find_last_not_of('0') + 1;
  return digits > safe_digits && fmt::format("{:.0f}", value) != number;
}

double Document::weight(std::string_view word, std::size_t line) const {
  const auto value = parse_number(trimmed(word));
  if (!value) refuse(line, "weight {} is not a number; write weights like 2, 0.5 or 1e6", excerpt(word));
  if (const auto fault = weight_fault(*value); !fault.empty())
    refuse(line, "weight {} {}", excerpt(word), fault);
  if (loses_digits(trimmed(word)))
    note(line, "weight {} has more digits than are kept, and is rounded to {}", excerpt(word), *value);
  return std::abs(*value);  // Not -0.
}

bool Document::has_extension(std::string_view extension) const {
  const std::string lower = lowercase(name);
  return std::ranges::any_of(std::array{"", ".gz", ".xz", ".bz2", ".zst"}, [&](const char* packing) {
    return lower.ends_with(std::string(extension) + packing);
  });
}

bool Lines::next() {
  if (rest_.empty()) return false;
  line_ = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
  ++number_;
  document_->check_line_length(line_.size(), number_);
  return true;
}

bool Lines::next_content(std::string_view comment_marks) {
  while (next()) {
    line_ = trimmed(line_);
    if (!line_.empty() && comment_marks.find(line_.front()) == std::string_view::npos) return true;
  }
  return false;
}

std::vector<std::string_view> words_of(std::string_view text, std::size_t most) {
  std::vector<std::string_view> words;
  for (auto word = take_word(text); !word.empty() && words.size() < most; word = take_word(text))
    words.push_back(word);
  return words;
}

}  // namespace ptolemaic
