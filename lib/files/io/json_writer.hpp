#pragma once

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <string>
#include <type_traits>

#include "core/support/error.hpp"
#include "core/support/jagged.hpp"
#include "core/support/text.hpp"
#include "files/io/digits.hpp"

namespace ptolemaic {

/// Appends a number, in the fewest digits that read back the same.
template <typename Number>
void append_number(std::string& text, Number number) {
  if constexpr (std::is_floating_point_v<Number>) {
    if (!std::isfinite(number)) fail("internal error: {} is no number that JSON can hold", number);
    if (number == std::floor(number) && std::abs(number) < 0x1p53)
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

/// Appends long lists of numbers to a string, through a buffer that spares each character a check for room.
class NumberLists {
 public:
  explicit NumberLists(std::string& text) : text_(text) {}
  NumberLists(const NumberLists&) = delete;
  NumberLists& operator=(const NumberLists&) = delete;

  /// Each item is written with a comma after it, and `close` takes back the last.
  void open() {
    make_room();
    *at_++ = '[';
  }
  template <typename Number>
  void add(Number number) {
    make_room();
    if constexpr (std::is_floating_point_v<Number>) {
      if (!(number >= 0 && number <= UINT32_MAX) || number != static_cast<std::uint32_t>(number)) {
        flush();
        append_number(text_, number);
        *at_++ = ',';
        return;
      }
    }
    at_ = put_digits(at_, static_cast<std::uint32_t>(number));
    *at_++ = ',';
  }
  void close() {
    if (at_[-1] == ',') --at_;
    *at_++ = ']';
    *at_++ = ',';
  }
  template <typename Range>
  void add_list(const Range& numbers) {
    open();
    for (const auto number : numbers) add(number);
    close();
  }
  /// Call it once the outermost list is closed.
  void finish() {
    --at_;
    flush();
  }

 private:
  void make_room() {
    constexpr std::ptrdiff_t longest_item = 24;  // With the brackets that may close after it.
    if (buffer_.end() - at_ < longest_item) flush();
  }
  void flush() {
    text_.append(buffer_.data(), at_);
    at_ = buffer_.data();
  }

  std::string& text_;
  std::array<char, 4096> buffer_;
  char* at_ = buffer_.data();
};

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
    NumberLists lists(start(key));
    lists.add_list(values);
    lists.finish();
    return *this;
  }
  template <typename T>
  JsonObject& number_lists(std::string_view key, const Jagged<T>& rows) {
    return nested(key, [&](NumberLists& lists) {
      for (std::size_t i = 0; i < rows.size(); ++i) lists.add_list(rows[i]);
    });
  }
  /// `emit(put)` calls `put(first, second)` for each of about `count` pairs of indices.
  template <typename Emit>
  JsonObject& pairs(std::string_view key, std::size_t count, Emit emit) {
    text_.reserve(text_.size() + count * std::string_view("[10000000,10000000],").size());
    return nested(key, [&](NumberLists& lists) {
      emit([&](std::uint32_t first, std::uint32_t second) { lists.add_list(std::array{first, second}); });
    });
  }

  std::string finish() { return std::move(text_ += '}'); }

 private:
  template <typename AddLists>
  JsonObject& nested(std::string_view key, AddLists add_lists) {
    NumberLists lists(start(key));
    lists.open();
    add_lists(lists);
    lists.close();
    lists.finish();
    return *this;
  }

  std::string& start(std::string_view key) {
    if (text_.size() > 1) text_ += ',';
    return (text_ += json_quoted(key)) += ':';
  }

  std::string text_ = "{";
};

}  // namespace ptolemaic
