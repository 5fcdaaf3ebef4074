// Long lists. Each is first read in the plain spelling that the tools write, by a loop that gives up at
// anything else. RapidJSON then reads it from the start, in any spelling, or says what is wrong and where.
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <cmath>

#include "core/support/text.hpp"
#include "files/io/digits.hpp"
#include "files/io/encoding.hpp"
#include "files/io/json_reader.hpp"

// RapidJSON names the handlers' methods.
// NOLINTBEGIN(readability-identifier-naming)

namespace ptolemaic {
namespace {

using rapidjson::SizeType;

/// Numbers come as text: RapidJSON's own conversion is inexact or slow.
constexpr unsigned parse_flags = rapidjson::kParseNanAndInfFlag | rapidjson::kParseNumbersAsStringsFlag;

/// Reads a list whose items all lie at `item_depth`. `Item` returns false to refuse one.
template <typename Item, typename EndRow>
class ListHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, ListHandler<Item, EndRow>> {
 public:
  ListHandler(const JsonValue& list, std::size_t item_depth, std::string_view expected, Item item,
              EndRow end_row)
      : list_(list), item_depth_(item_depth), expected_(expected), item_(item), end_row_(end_row) {
    if (!list.is_array()) list.must_be("a list");
    rapidjson::MemoryStream stream(list.text().data(), list.text().size());
    const rapidjson::ParseResult result = rapidjson::Reader().Parse<parse_flags>(stream, *this);
    if (result.IsError()) refuse("{}[{}]: {}", list.path(), position_, GetParseError_En(result.Code()));
  }

  [[noreturn]] bool Default() { refuse_item("this"); }
  bool RawNumber(const char* text, SizeType size, bool /*copy*/) {
    return take({text, size}, /*is_string=*/false);
  }
  bool String(const char* text, SizeType size, bool /*copy*/) {
    return take({text, size}, /*is_string=*/true);
  }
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

/// A place in the text of a list, which the scanner has checked. Each method is false if it gives up.
class PlainList {
 public:
  explicit PlainList(const JsonValue& list) : at_(list.text().data()), end_(at_ + list.text().size()) {}

  bool take(char c) { return *at_ == c && (++at_, true); }
  bool take_index(std::size_t limit, std::uint32_t& index) {
    return take_digits(at_, end_, index) && index < limit;
  }
  bool take_string(std::string_view& text) {
    if (!take('"')) return false;
    const char* const start = at_;
    while (*at_ != '"' && *at_ != '\\') ++at_;
    text = {start, at_};
    return take('"');
  }
  template <typename TakeItem>
  bool take_list(TakeItem take_item) {
    if (!take('[')) return false;
    if (take(']')) return true;
    do {
      if (!take_item()) return false;
    } while (take(','));
    return take(']');
  }
  template <typename Put>
  bool take_indices(std::size_t limit, Put put) {
    return take_list([&] {
      std::uint32_t index = 0;
      if (!take_index(limit, index)) return false;
      put(index);
      return true;
    });
  }

 private:
  const char* at_;
  const char* end_;
};

}  // namespace

std::vector<double> JsonValue::numbers() const {
  std::vector<double> values;
  values.reserve(text_.size() / 2);
  if (PlainList(*this).take_indices(SIZE_MAX, [&](std::uint32_t value) { values.push_back(value); }))
    return values;
  values = {};
  const auto item = [&](std::string_view text, bool is_string) {
    values.push_back(text.size() == 1 ? text[0] - '0' : parse_number(text).value_or(NAN));
    return !is_string;
  };
  const ListHandler handler(*this, 1, "a number", item, [] {});
  return values;
}

void JsonValue::for_each_string(const std::function<void(std::string_view)>& visit) const {
  std::size_t visited = 0;
  PlainList plain(*this);
  const auto take_item = [&] {
    std::string_view text;
    return plain.take_string(text) && (visit(text), ++visited, true);
  };
  if (plain.take_list(take_item)) return;
  std::size_t position = 0;
  const auto item = [&](std::string_view text, bool is_string) {
    const bool valid =
        is_string && find_invalid_utf8(text) == std::string_view::npos;  // Half a surrogate pair is not.
    if (valid && position++ >= visited) visit(text);
    return valid;
  };
  const ListHandler handler(*this, 1, "a string of characters", item, [] {});
}

std::vector<std::uint32_t> JsonValue::indices(std::size_t limit, std::string_view things) const {
  std::vector<std::uint32_t> values;
  const auto put = [&](std::uint32_t index) { values.push_back(index); };
  if (PlainList(*this).take_indices(limit, put)) return values;
  values.clear();
  read_indices(*this, 1, limit, things, put, [] {});
  return values;
}

Jagged<std::uint32_t> JsonValue::index_lists(std::size_t limit, std::string_view things) const {
  Jagged<std::uint32_t> lists;
  const auto put = [&](std::uint32_t index) { lists.push(index); };
  PlainList plain(*this);
  const auto take_row = [&] {
    if (!plain.take_indices(limit, put)) return false;
    lists.close_row();
    return true;
  };
  if (plain.take_list(take_row)) return lists;
  lists.clear();
  read_indices(*this, 2, limit, things, put, [&] { lists.close_row(); });
  return lists;
}

std::vector<std::pair<std::uint32_t, std::uint32_t>> JsonValue::index_pairs(std::size_t limit,
                                                                            std::string_view things) const {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;
  pairs.reserve(text_.size() / std::string_view("[100,100],").size());
  PlainList plain(*this);
  const auto take_pair = [&] {
    auto& [first, second] = pairs.emplace_back();
    return plain.take('[') && plain.take_index(limit, first) && plain.take(',') &&
           plain.take_index(limit, second) && plain.take(']');
  };
  if (plain.take_list(take_pair)) return pairs;
  pairs.clear();
  const Jagged<std::uint32_t> rows = index_lists(limit, things);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != 2)
      refuse("{}[{}]: must be a pair, but has {}", path_, i, counted(rows[i].size(), "entry", "entries"));
    pairs.emplace_back(rows[i][0], rows[i][1]);
  }
  return pairs;
}

}  // namespace ptolemaic

// NOLINTEND(readability-identifier-naming)
