#include "files/io/json_reader.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/support/text.hpp"
#include "files/io/encoding.hpp"

// RapidJSON names the handlers' methods.
// NOLINTBEGIN(readability-identifier-naming)

namespace ptolemaic {
namespace {

using Member = JsonValue::Member;
using rapidjson::SizeType;

/// Numbers come as text: RapidJSON's own conversion is inexact or slow.
constexpr unsigned parse_flags = rapidjson::kParseNanAndInfFlag | rapidjson::kParseNumbersAsStringsFlag;

/// RapidJSON works on copies of its own streams, whose positions then lag. It does not copy this one.
struct Stream : rapidjson::MemoryStream {
  explicit Stream(std::string_view text) : MemoryStream(text.data(), text.size()) {}
};

template <typename Handler>
void parse(Stream& stream, Handler& handler) {
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<parse_flags>(stream, handler);
  if (!result.IsError()) return;
  const bool at_end = result.Offset() >= stream.size_;
  throw JsonSyntaxError(
      at_end ? "the JSON is cut short" : fmt::format("not valid JSON: {}", GetParseError_En(result.Code())),
      result.Offset());
}

std::string child_path(const std::string& path, std::string_view key) {
  return path.empty() ? label_as_word(key) : fmt::format("{}.{}", path, label_as_word(key));
}

/// Reports the text of each value down to depth `reported`, the outermost value's children being depth 1.
template <typename Report>
class Splitter : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Splitter<Report>> {
 public:
  Splitter(std::string_view text, std::size_t reported, std::size_t nesting, Report report)
      : text_(text), stream_(text), reported_(reported), nesting_(nesting), report_(report) {
    parse(stream_, *this);
  }

  bool Default() { return depth_ > reported_ || end_value(); }
  bool Key(const char* text, SizeType size, bool /*copy*/) {
    if (depth_ <= reported_) levels_[depth_] = {std::string(text, size), stream_.Tell(), true};
    return true;
  }
  bool StartObject() { return StartArray(); }
  bool StartArray() {
    if (++depth_ > nesting_) {
      throw JsonSyntaxError(
          fmt::format("nests deeper than the limit of {}; raise it with --max-nesting", nesting_),
          stream_.Tell());
    }
    if (depth_ <= reported_) levels_[depth_] = {{}, stream_.Tell(), false};
    return true;
  }
  bool EndObject(SizeType size) { return EndArray(size); }
  bool EndArray(SizeType /*size*/) { return --depth_ > reported_ || end_value(); }

 private:
  struct Level {
    std::string key;
    std::size_t start = 0;
    bool in_object = false;
  };

  bool end_value() {
    Level& level = levels_[depth_];
    if (depth_ == 0 || (depth_ == 2 && !level.in_object)) return true;
    std::string_view value = text_.substr(level.start, stream_.Tell() - level.start);
    value.remove_prefix(value.find_first_not_of(" \t\r\n:,"));
    level.start = stream_.Tell();
    report_(depth_, levels_[1].key, level.key, value);
    return true;
  }

  std::string_view text_;
  Stream stream_;
  std::size_t reported_;
  std::size_t nesting_;
  Report report_;
  std::size_t depth_ = 0;
  std::array<Level, 3> levels_;
};

void refuse_repeated_keys(const std::vector<Member>& members) {
  std::set<std::string_view> keys;
  for (const Member& member : members) {
    if (!keys.insert(member.key).second) refuse("{}: the key appears twice", member.value.path());
  }
}

/// Reads a list whose items all lie at `item_depth`. `Item` returns false to refuse one.
template <typename Item, typename EndRow>
class ListHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, ListHandler<Item, EndRow>> {
 public:
  ListHandler(const JsonValue& list, std::size_t item_depth, std::string_view expected, Item item,
              EndRow end_row)
      : list_(list), item_depth_(item_depth), expected_(expected), item_(item), end_row_(end_row) {
    if (!list.is_array()) list.must_be("a list");
    Stream stream(list.text());
    parse(stream, *this);
  }

  [[noreturn]] bool Default() { refuse_item("this"); }
  bool RawNumber(const char* text, SizeType size, bool /*copy*/) { return take({text, size}, false); }
  bool String(const char* text, SizeType size, bool /*copy*/) { return take({text, size}, true); }
  bool StartArray() {
    if (depth_ == item_depth_) Default();
    ++depth_;
    return true;
  }
  bool EndArray(SizeType /*size*/) {
    if (--depth_ == 1) end_row_();
    ++position_;
    return true;
  }

 private:
  bool take(std::string_view text, bool is_string) {
    if (depth_ != item_depth_ || !item_(text, is_string))
      refuse_item(is_string ? excerpt(text) : std::string(text.substr(0, 40)));
    if (depth_ == 1) ++position_;
    return true;
  }

  [[noreturn]] void refuse_item(const std::string& found) const {
    refuse("{}[{}]: {} is not {}", list_.path(), position_, found,
           depth_ < item_depth_ ? "a list" : expected_);
  }

  const JsonValue& list_;
  std::size_t item_depth_;
  std::string_view expected_;
  Item item_;
  EndRow end_row_;
  std::size_t depth_ = 0;
  std::size_t position_ = 0;
};

/// Also "3.0", as some writers put it. `limit` if it is no index.
std::uint64_t index_from(std::string_view text, std::size_t limit) {
  if (const auto whole = parse_count(text)) return *whole;
  const double value = parse_number(text).value_or(-1);
  return value >= 0 && value < static_cast<double>(limit) && value == std::floor(value)
             ? static_cast<std::uint64_t>(value)
             : limit;
}

template <typename Put, typename EndRow>
void read_indices(const JsonValue& list, std::size_t depth, std::size_t limit, std::string_view things,
                  Put put, EndRow end_row) {
  const std::string expected =
      fmt::format("in range: an index must be a whole number below {}, the number of {}", limit, things);
  const auto item = [&](std::string_view text, bool is_string) {
    const std::uint64_t index = is_string ? limit : index_from(text, limit);
    put(static_cast<std::uint32_t>(index));
    return index < limit;
  };
  const ListHandler handler(list, depth, expected, item, end_row);
}

}  // namespace

std::vector<Member> JsonValue::parse_object(std::string_view text, std::size_t nesting,
                                            const std::string& path) {
  if (const std::size_t invalid = find_invalid_utf8(text); invalid != std::string_view::npos) {
    throw JsonSyntaxError("not valid JSON: the text is not UTF-8", invalid);
  }
  if (!trimmed(text).starts_with('{')) throw JsonSyntaxError("expected a JSON object", 0);
  std::vector<Member> members;
  std::vector<Member> inner;
  const Splitter splitter(
      text, 2, nesting,
      [&](std::size_t depth, const std::string& outer_key, const std::string& key, std::string_view value) {
        if (depth == 2)
          return inner.push_back({key, {value, child_path(child_path(path, outer_key), key)}, {}});
        refuse_repeated_keys(inner);
        members.push_back({key, {value, child_path(path, key)}, std::exchange(inner, {})});
      });
  refuse_repeated_keys(members);
  return members;
}

void JsonValue::must_be(std::string_view expected) const {
  refuse("{}: must be {}, not {}", path_, expected,
         text_.size() > 40 || is_object() || is_array() ? excerpt(text_) : std::string(text_));
}

double JsonValue::number() const {
  const auto value = parse_number(text_);
  if (!value) must_be("a number");
  return *value;
}

bool JsonValue::boolean() const {
  if (text_ != "true" && text_ != "false") must_be("true or false");
  return text_ == "true";
}

std::string JsonValue::string() const {
  if (!is_string()) must_be("a string");
  if (text_.find('\\') == std::string_view::npos) return std::string(text_.substr(1, text_.size() - 2));
  std::string value;
  const std::string list = fmt::format("[{}]", text_);
  JsonValue(list, path_).for_each_string([&](std::string_view item) { value = item; });
  return value;
}

std::vector<Member> JsonValue::members() const {
  if (!is_object()) must_be("an object");
  return parse_object(text_, SIZE_MAX, path_);
}

void JsonValue::for_each_element(const std::function<void(const JsonValue&)>& visit) const {
  if (!is_array()) must_be("a list");
  std::size_t position = 0;
  const Splitter splitter(text_, 1, SIZE_MAX,
                          [&](std::size_t /*depth*/, const std::string& /*outer_key*/,
                              const std::string& /*key*/, std::string_view value) {
                            visit({value, fmt::format("{}[{}]", path_, position++)});
                          });
}

std::vector<double> JsonValue::numbers() const {
  std::vector<double> values;
  const auto item = [&](std::string_view text, bool is_string) {
    values.push_back(text.size() == 1 ? text[0] - '0' : parse_number(text).value_or(NAN));
    return !is_string;
  };
  const ListHandler handler(*this, 1, "a number", item, [] {});
  return values;
}

void JsonValue::for_each_string(const std::function<void(std::string_view)>& visit) const {
  const auto item = [&](std::string_view text, bool is_string) {
    const bool valid =
        is_string && find_invalid_utf8(text) == std::string_view::npos;  // Half a surrogate pair is not.
    if (valid) visit(text);
    return valid;
  };
  const ListHandler handler(*this, 1, "a string of characters", item, [] {});
}

std::vector<std::uint32_t> JsonValue::indices(std::size_t limit, std::string_view things) const {
  std::vector<std::uint32_t> values;
  read_indices(
      *this, 1, limit, things, [&](std::uint32_t index) { values.push_back(index); }, [] {});
  return values;
}

Jagged<std::uint32_t> JsonValue::index_lists(std::size_t limit, std::string_view things) const {
  Jagged<std::uint32_t> lists;
  read_indices(
      *this, 2, limit, things, [&](std::uint32_t index) { lists.push(index); }, [&] { lists.close_row(); });
  return lists;
}

const JsonValue* find_member(const std::vector<Member>& members, std::string_view key) {
  const auto found = std::ranges::find(members, key, &Member::key);
  return found == members.end() ? nullptr : &found->value;
}

bool starts_json_object(std::string_view text) {
  text = trimmed(text);
  if (!text.starts_with('{')) return false;
  text = trimmed(text.substr(1));
  return text.empty() || text.starts_with('"') || text.starts_with('\'') || text == "}";
}

std::string compact_json(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (in_string || !is_blank(text[at])) result += text[at];
    if (in_string && text[at] == '\\') result += text[++at];
  }
  return result;
}

}  // namespace ptolemaic

// NOLINTEND(readability-identifier-naming)
