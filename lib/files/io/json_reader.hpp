// Reads JSON without building a tree, since an artifact may hold tens of millions of numbers. One pass of the
// scanner checks an object and finds its members' text; a member is parsed only when it is needed.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/support/jagged.hpp"
#include "files/io/json_scanner.hpp"

namespace ptolemaic {

/// A value within text that has been checked. Every getter refuses another type, and names the `path`.
class JsonValue {
 public:
  struct Member;

  JsonValue() = default;
  JsonValue(std::string_view text, std::string path) : text_(text), path_(std::move(path)) {}

  /// Checks that `text` is one object, nested at most `nesting` deep, and lists its members and theirs.
  static std::vector<Member> parse_object(std::string_view text, std::size_t nesting,
                                          const std::string& path = {});

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] bool is_object() const { return text_.starts_with('{'); }
  [[nodiscard]] bool is_array() const { return text_.starts_with('['); }
  [[nodiscard]] bool is_string() const { return text_.starts_with('"'); }
  [[nodiscard]] bool is_null() const { return text_ == "null"; }

  [[nodiscard]] double number() const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] std::string string() const;
  [[nodiscard]] std::vector<Member> members() const;
  void for_each_element(const std::function<void(const JsonValue&)>& visit) const;

  // Lists that may be very long. These are in json_lists.cpp.
  [[nodiscard]] std::vector<double> numbers() const;
  void for_each_string(const std::function<void(std::string_view)>& visit) const;
  /// Whole numbers below `limit`, which is the number of `things`.
  [[nodiscard]] std::vector<std::uint32_t> indices(std::size_t limit, std::string_view things) const;
  [[nodiscard]] Jagged<std::uint32_t> index_lists(std::size_t limit, std::string_view things) const;
  [[nodiscard]] std::vector<std::pair<std::uint32_t, std::uint32_t>> index_pairs(
      std::size_t limit, std::string_view things) const;

  /// Refuses this value for not being what `expected` says.
  [[noreturn]] void must_be(std::string_view expected) const;

 private:
  std::string_view text_;
  std::string path_;
};

struct JsonValue::Member {
  std::string key;
  JsonValue value;
  std::vector<Member> members;  ///< If the value is an object, and came from `parse_object`.
};

/// The value under `key`, or null.
const JsonValue* find_member(const std::vector<JsonValue::Member>& members, std::string_view key);

void refuse_repeated_keys(const std::vector<JsonValue::Member>& members);

/// Whether `text` begins as a JSON object does. A line of graph6, or a label, may begin with a brace too.
bool starts_json_object(std::string_view text);

/// `text`, which is JSON, without white space between its tokens.
std::string compact_json(std::string_view text);

}  // namespace ptolemaic
