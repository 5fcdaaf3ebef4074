#include "files/io/json_reader.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/support/text.hpp"

namespace ptolemaic {
namespace {

using Member = JsonValue::Member;

std::string child_path(const std::string& path, std::string_view key) {
  return path.empty() ? label_as_word(key) : fmt::format("{}.{}", path, label_as_word(key));
}

/// Calls `report(depth, keys, text)` at the end of each inner value that the scanner reports, where `keys[d]`
/// is the key, as JSON, at depth d.
template <typename Report>
void split(std::string_view text, std::size_t nesting, Report report) {
  JsonScanner scanner(nesting);
  std::array<std::string, 3> keys;
  std::array<std::size_t, 3> starts{};
  std::string_view rest = text;
  while (true) {
    const bool begins = scanner.advance(rest, /*last=*/true) == JsonScanner::Event::value_begins;
    const std::size_t depth = scanner.depth();
    if (begins) {
      keys[depth] = scanner.key();
      starts[depth] = scanner.offset();
    } else if (depth > 0) {
      report(depth, keys, text.substr(starts[depth], scanner.offset() - starts[depth]));
    } else {
      break;
    }
  }
  if (!trimmed(rest).empty()) throw JsonSyntaxError("not valid JSON: text follows the end", scanner.offset());
}

}  // namespace

void refuse_repeated_keys(const std::vector<Member>& members) {
  std::set<std::string_view> keys;
  for (const Member& member : members) {
    if (!keys.insert(member.key).second) refuse("{}: the key appears twice", member.value.path());
  }
}

std::vector<Member> JsonValue::parse_object(std::string_view text, std::size_t nesting,
                                            const std::string& path) {
  if (!trimmed(text).starts_with('{')) throw JsonSyntaxError("expected a JSON object", 0);
  std::vector<Member> members;
  std::vector<Member> inner;
  split(text, nesting, [&](std::size_t depth, const auto& keys, std::string_view value) {
    const auto key_at = [&](std::size_t level) { return JsonValue(keys[level], "a key").string(); };
    const std::string key = key_at(depth);
    if (depth == 2) return inner.push_back({key, {value, child_path(child_path(path, key_at(1)), key)}, {}});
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
  split(text_, SIZE_MAX, [&](std::size_t /*depth*/, const auto& /*keys*/, std::string_view value) {
    visit({value, fmt::format("{}[{}]", path_, position++)});
  });
}

const JsonValue* find_member(const std::vector<Member>& members, std::string_view key) {
  const auto found = std::ranges::find(members, key, &Member::key);
  return found == members.end() ? nullptr : &found->value;
}

bool starts_json_object(std::string_view text) {
  text = trimmed(text);
  if (!text.starts_with('{')) return false;
  text = trimmed(text.substr(1));
  return text.empty() || text.starts_with('"') || text == "}";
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
