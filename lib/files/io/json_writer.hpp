#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <type_traits>

#include "core/support/jagged.hpp"
#include "core/support/text.hpp"

namespace ptolemaic {

/// Appends a number, in the fewest digits that read back the same.
template <typename Number>
void append_number(std::string& text, Number number) {
  if constexpr (std::is_floating_point_v<Number>) {
    if (number == std::floor(number) && std::abs(number) < 1e15)
      return append_number(text, static_cast<std::int64_t>(number));
    fmt::format_to(std::back_inserter(text), "{}", number);
  } else {
    const fmt::format_int digits(static_cast<std::int64_t>(number));
    text.append(digits.data(), digits.size());
  }
}

/// Appends a list whose items `write_items` passes, one by one, to a function that puts the comma before
/// each.
template <typename WriteItems>
void append_list(std::string& text, WriteItems write_items) {
  text += '[';
  const std::size_t start = text.size();
  write_items([&]() -> std::string& { return text.size() == start ? text : text += ','; });
  text += ']';
}

template <typename Range>
void append_numbers(std::string& text, const Range& numbers) {
  append_list(text, [&](auto next) {
    for (const auto number : numbers) append_number(next(), number);
  });
}

/// Builds the text of one JSON object.
class JsonObject {
 public:
  JsonObject& raw(std::string_view key, std::string_view json) {
    start(key) += json;
    return *this;
  }
  JsonObject& string(std::string_view key, std::string_view value) { return raw(key, json_quoted(value)); }
  JsonObject& boolean(std::string_view key, bool value) { return raw(key, value ? "true" : "false"); }
  template <typename Number>
  JsonObject& number(std::string_view key, Number value) {
    append_number(start(key), value);
    return *this;
  }
  template <typename WriteItems>
  JsonObject& list(std::string_view key, WriteItems write_items) {
    append_list(start(key), write_items);
    return *this;
  }
  template <typename Range>
  JsonObject& numbers(std::string_view key, const Range& values) {
    append_numbers(start(key), values);
    return *this;
  }
  template <typename T>
  JsonObject& number_lists(std::string_view key, const Jagged<T>& lists) {
    return list(key, [&](auto next) {
      for (std::size_t i = 0; i < lists.size(); ++i) append_numbers(next(), lists[i]);
    });
  }

  std::string finish() { return std::move(text_ += '}'); }

 private:
  std::string& start(std::string_view key) {
    if (text_.size() > 1) text_ += ',';
    return (text_ += json_quoted(key)) += ':';
  }

  std::string text_ = "{";
};

}  // namespace ptolemaic
